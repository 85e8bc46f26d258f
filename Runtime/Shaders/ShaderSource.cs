namespace AssetPipeline.Shaders;

/// <summary>A built program: what an <c>.ashader</c> file holds.</summary>
/// <param name="Prefix">Starts every name that the linker adds, and none of the game's.</param>
/// <param name="Files">The GLSL files, relative to the project.</param>
/// <param name="Uniforms">Each <c>sampler2D</c> element among them is a slot. Slots are numbered from 0 in this order.</param>
/// <param name="ExpandedSlots">The slots that have a use which cannot be rewritten, and so never get a decoder.</param>
/// <param name="Attributes">The vertex stage's inputs.</param>
/// <param name="Blocks">The uniform and storage blocks.</param>
/// <param name="Stages">The code.</param>
internal sealed record ShaderSource(
    string Prefix,
    string[] Files,
    DeclaredUniform[] Uniforms,
    int[] ExpandedSlots,
    DeclaredAttribute[] Attributes,
    DeclaredBlock[] Blocks,
    StageSource[] Stages)
{
    public const int MaxSlots = 1024;

    public int SlotCount => Uniforms.Where(uniform => uniform.HasSlots).Sum(uniform => uniform.Length);

    public IEnumerable<string> SlotNames =>
        Uniforms.Where(uniform => uniform.HasSlots).SelectMany(uniform => Enumerable.Range(0, uniform.Length).Select(uniform.ElementName));
}

/// <summary>A value of a basic type or an array of them, by its full name, such as <c>lights[1].color</c>.</summary>
/// <param name="Name">The name, without the index of the array itself.</param>
/// <param name="Type">The GLSL type of one element.</param>
/// <param name="Length">1 if it is no array.</param>
/// <param name="Binding">The first element's <c>layout(binding)</c>, or -1.</param>
internal sealed record DeclaredUniform(string Name, string Type, int Length, int Binding)
{
    public bool IsSampler => Type.Contains("sampler", StringComparison.Ordinal);

    public bool HasSlots => Type == "sampler2D";

    public static string Indexed(string name, int index) => $"{name}[{index}]";

    /// <summary>The name that GL knows an element by. An array's own name stands for its first.</summary>
    public string ElementName(int index) => Length == 1 ? Name : Indexed(Name, index);
}

internal sealed record DeclaredAttribute(string Name, int Location);

/// <summary>A block, and the names that GL knows it by: its own, or one for each element of an array.</summary>
internal sealed record DeclaredBlock(string Name, bool IsStorage, string[] GLNames);

/// <summary>One stage after preprocessing. Its tokens as they are form the variant without decoders.</summary>
/// <param name="Stage">Which stage it is.</param>
/// <param name="Tokens">The code. A directive is one token.</param>
/// <param name="HeaderEnd">The token that decoders go before.</param>
/// <param name="Reads">The macros that edits call.</param>
/// <param name="Edits">What changes when slots get decoders. No two are for the same token.</param>
internal sealed record StageSource(ShaderStage Stage, SourceToken[] Tokens, int HeaderEnd, SamplerRead[] Reads, TokenEdit[] Edits);

/// <summary>A token and its place, with the file as an index into <see cref="ShaderSource.Files"/>.</summary>
internal readonly record struct SourceToken(string Text, int File, int Line, int Column);

/// <summary>Replaces one token by a text, in the variants in which any of the slots has a decoder.</summary>
internal sealed record TokenEdit(int Token, string Text, int[] Slots);

/// <summary>
/// A built-in function, called with so many arguments on a sampler that is one of the slots. It becomes a macro with the
/// same arguments, before which comes the slot's number if there are several.
/// </summary>
internal sealed record SamplerRead(string Function, int Arguments, int[] Slots)
{
    public static string MacroName(string prefix, int index) => $"{prefix}read{index}";
}

/// <summary>The numbers are stored in files.</summary>
internal enum ShaderStage : byte { Vertex, TessControl, TessEvaluation, Geometry, Fragment, Compute }
