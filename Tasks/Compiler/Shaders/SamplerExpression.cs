using AssetPipeline.Generators.Glsl;

namespace AssetPipeline.Compiler.Shaders;

/// <summary>A uniform or a parameter that holds samplers. All overloads with the same type in the same position share one.</summary>
/// <param name="type">A <c>sampler2D</c>, or a struct or an array with some.</param>
/// <param name="position">Its position among the parameters, or <see cref="Uniform"/>.</param>
internal sealed class SamplerHolder(GlslType type, int position)
{
    public const int Uniform = -1;

    public GlslType Type { get; } = type;

    public int Position { get; } = position;

    /// <summary>The first slot of each value that it can have.</summary>
    public SortedSet<int> FirstSlots { get; } = [];

    public int[] Slots => new SamplerExpression(this, Type, 0, 0).Slots;

    /// <summary>Why not all that is passed to it can be followed, or null if it can.</summary>
    public (Place Place, string Reason)? Lost { get; set; }

    /// <summary>Whether the function must be told which slot it was passed.</summary>
    public bool NeedsSlotParameter => FirstSlots.Count > 1 && Lost is null;
}

/// <summary>An index that is not a constant: its tokens, and the slots and the number of the elements that it chooses from.</summary>
internal sealed record DynamicIndex(int Start, int End, int Stride, int Length);

/// <summary>A holder or a part of it, such as <c>materials[i].albedo</c>, from the token at Start to the one before End.</summary>
internal sealed record SamplerExpression(SamplerHolder Root, GlslType Type, int Start, int End)
{
    /// <summary>The slots between the root's first and its own, apart from the dynamic indices.</summary>
    public int Offset { get; init; }

    public IReadOnlyList<DynamicIndex> Indices { get; init; } = [];

    /// <summary>Why its slot cannot be computed, or null if it can.</summary>
    public string? Obstacle { get; init; }

    public IEnumerable<int> FirstSlots => Indices.Aggregate(
        Root.FirstSlots.Select(first => first + Offset),
        (slots, index) => slots.SelectMany(slot => Enumerable.Range(0, index.Length).Select(i => slot + (i * index.Stride))));

    public int[] Slots => [.. FirstSlots.SelectMany(first => Enumerable.Range(first, (int)Type.Slots)).Distinct().Order()];
}

/// <summary>A use that keeps slots from having decoders. The reason follows "because".</summary>
internal sealed record Fallback(int[] Slots, Place Place, string Reason);
