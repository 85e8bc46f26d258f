using AssetPipeline.Generators.Glsl.Parsing;

namespace AssetPipeline.Generators.Glsl;

/// <summary>An input of the vertex stage. Its location is fixed by the build, so that one vertex array serves every variant.</summary>
internal sealed record VertexAttribute(string Name, int Location)
{
    // Both are far above any driver's limit, and only bound the search for free locations.
    private const int MaxInputs = 256, MaxWidth = 64;

    /// <summary>Inputs without a <c>location</c> take the lowest free ones, in the order of their declarations.</summary>
    public static List<VertexAttribute> Locate(IEnumerable<Variable> variables)
    {
        var attributes = new List<VertexAttribute>();
        var taken = new HashSet<int>();
        IEnumerable<Variable> inputs = variables
            .Where(variable => variable.Qualifiers.Has("in") || variable.Qualifiers.Has("attribute"))
            .Where(input => !input.Name.StartsWith("gl_", StringComparison.Ordinal))
            .GroupBy(input => input.Name, (_, same) => same.First())
            .Take(MaxInputs);
        foreach (Variable input in inputs.OrderBy(input => input.Qualifiers.LayoutValue("location") is null))
        {
            int width = (int)Math.Min(input.Type.Elements * Columns(input.Type), MaxWidth);
            int location = input.Qualifiers.LayoutValue("location") ?? FirstGap(taken, width);
            taken.UnionWith(Enumerable.Range(0, width).Select(i => location + i));
            attributes.Add(new(input.Name, location));
        }

        return attributes;
    }

    private static int FirstGap(HashSet<int> taken, int width) =>
        Enumerable.Range(0, int.MaxValue).First(at => !Enumerable.Range(at, width).Any(taken.Contains));

    private static int Columns(GlslType type) => type is ArrayType array ? Columns(array.Element) : (type as BasicType)?.Columns ?? 1;
}
