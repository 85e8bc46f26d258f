using AssetPipeline.Codecs;
using AssetPipeline.Shaders.Uniforms;

namespace AssetPipeline.Shaders.Linking;

/// <summary>The GL programs that one source has been linked into, one for each combination of decoders.</summary>
internal sealed class VariantCache
{
    private readonly GraphicsBackend graphics;
    private readonly ShaderSource source;
    private readonly IReadOnlyList<ValueShadow> values;
    private readonly IReadOnlyDictionary<string, int> blockBindings;
    private readonly Dictionary<string, DeclaredBlock> blocks;
    private Variant latest;

    /// <summary>Links the variant without decoders, which shows the game's own errors and which samplers the driver keeps.</summary>
    /// <exception cref="InvalidDataException">The driver refused the code.</exception>
    public VariantCache(
        GraphicsBackend graphics,
        ShaderSource source,
        IReadOnlyList<ValueShadow> values,
        IReadOnlyList<SamplerShadow> samplers,
        IReadOnlyDictionary<string, int> blockBindings)
    {
        (this.graphics, this.source, this.values, this.blockBindings) = (graphics, source, values, blockBindings);
        blocks = source.Blocks.DistinctBy(block => block.Name).ToDictionary(block => block.Name);
        latest = Link(new GlslDecoder?[source.SlotCount]);
        Samplers = new SamplerUnits(graphics, source, samplers, latest.Name);
    }

    /// <summary>The first has no decoders.</summary>
    public List<Variant> Variants { get; } = [];

    public SamplerUnits Samplers { get; }

    /// <summary>The variant for the textures that are assigned now, linked if it is new.</summary>
    /// <exception cref="InvalidDataException">The driver refused the code.</exception>
    public Variant Select()
    {
        Variant variant = Find(Samplers.ChooseDecoders());
        variant.WasSelected = true;
        return variant;
    }

    /// <summary>
    /// Links what the game will ask for: each variant that it used of an earlier source, and the one for the textures of now.
    /// </summary>
    /// <exception cref="InvalidDataException">The driver refused one.</exception>
    public void LinkLike(VariantCache earlier)
    {
        List<string> names = [.. earlier.source.SlotNames];
        int[] earlierSlots = [.. source.SlotNames.Select(name => names.IndexOf(name))];
        foreach (Variant variant in earlier.Variants.Where(variant => variant.WasSelected))
        {
            Find(Samplers.Allow(slot => earlierSlots[slot] < 0 ? null : variant.Decoders[earlierSlots[slot]]));
        }

        Select();
    }

    public void Delete() => Variants.ForEach(variant => graphics.DeleteProgram(variant.Name));

    public DeclaredBlock? FindBlock(string name) => blocks.GetValueOrDefault(name);

    private Variant Find(ReadOnlySpan<GlslDecoder?> decoders)
    {
        for (int i = 0; !latest.Has(decoders); i++)
        {
            latest = i < Variants.Count ? Variants[i] : Link(decoders.ToArray());
        }

        return latest;
    }

    private Variant Link(GlslDecoder?[] decoders)
    {
        var variant = new Variant(graphics, ProgramLinker.Link(graphics, source, decoders), source, decoders, values);
        Variants.Add(variant);
        foreach (DeclaredBlock block in blocks.Values.Where(block => blockBindings.ContainsKey(block.Name)))
        {
            variant.BindBlock(block, blockBindings[block.Name]);
        }

        return variant;
    }
}
