using AssetPipeline.Generators.Glsl.Preprocessing;

namespace AssetPipeline.Generators.Glsl.Parsing;

/// <summary>One entry of <c>layout(...)</c>, its name in lower case.</summary>
internal sealed record LayoutEntry(string Name, int? Value);

/// <summary>What precedes a type. Where layout entries conflict, the later one holds.</summary>
internal sealed record Qualifiers(List<string> Words, List<LayoutEntry> Layout)
{
    /// <summary><c>std140</c>, <c>std430</c>, <c>shared</c> or <c>packed</c>, or null for none.</summary>
    public string? Packing => Layout.FindLast(entry => entry.Name is "std140" or "std430" or "shared" or "packed")?.Name;

    public bool? RowMajor =>
        Layout.FindLast(entry => entry.Name is "row_major" or "column_major") is { } order ? order.Name == "row_major" : null;

    public bool Has(string word) => Words.Contains(word);

    public int? LayoutValue(string name) => Layout.FindLast(entry => entry.Name == name)?.Value;
}

/// <summary>A global variable, or a member of a struct or a block.</summary>
internal sealed record Variable(string Name, GlslType Type, Qualifiers Qualifiers, bool HasInitializer, Place Place);

/// <summary>An interface block. Its layout starts with the defaults that were in force where it stands.</summary>
internal sealed record InterfaceBlock(string Name, Qualifiers Qualifiers, List<Variable> Members, Variable? Instance, Place Place);

/// <summary>A parameter, and the index of the comma or bracket that ends it. A prototype's may have no name.</summary>
internal sealed record Parameter(string Name, GlslType Type, int End);

/// <summary>A function, with the indices of its name and of its body's braces. A prototype's body is empty.</summary>
internal sealed record Function(string Name, Qualifiers Qualifiers, List<Parameter> Parameters, int NameIndex, int BodyStart, int BodyEnd);

/// <summary>The global declarations of one stage. Every index counts in <see cref="Code"/>.</summary>
internal sealed record StageDeclarations(string Stage, PreprocessedStage Source, TokenReader Code)
{
    public List<Variable> Variables { get; } = [];

    public List<InterfaceBlock> Blocks { get; } = [];

    public List<Function> Functions { get; } = [];

    public Dictionary<string, StructType> Structs { get; } = [];

    public Dictionary<string, Constant> Constants { get; } = [];

    /// <summary>The constants, structs and blocks whose definitions depend on the driver's own macros.</summary>
    public HashSet<string> DriverNames { get; } = [];

    public Constant? Evaluate(int start, int end) => ConstantExpression.Evaluate(Code.Range(start, end), LookUp);

    private Constant? LookUp(string name) => Constants.TryGetValue(name, out Constant? value) ? value : null;
}
