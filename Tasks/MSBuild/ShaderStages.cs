namespace AssetPipeline.MSBuild;

/// <summary>The stages in pipeline order, each with the extensions and <c>Stage</c> values that mean it.</summary>
internal static class ShaderStages
{
    public const string Valid = "Vertex, Fragment, Geometry, TessControl, TessEvaluation, Compute, or their extensions";

    private static readonly string[][] Names =
    [
        ["vert", "vertex", "vs", "vsh", "vshader", "glslv"],
        ["tesc", "tesscontrol", "tessellationcontrol", "tcs"],
        ["tese", "tessevaluation", "tessellationevaluation", "tesseval", "tes"],
        ["geom", "geometry", "gs", "gsh", "gshader", "glslg"],
        ["frag", "fragment", "fs", "fsh", "fshader", "glslf"],
        ["comp", "compute", "csh"],
    ];

    public static string? Parse(string name) =>
        Array.Find(Names, names => names.Contains(name.Trim(), StringComparer.OrdinalIgnoreCase))?[0];

    public static int Order(string stage) => Array.FindIndex(Names, names => names[0] == stage);

    /// <summary>Splits <c>sprite.vert</c> or <c>sprite.vert.glsl</c>. The stage is null if the extension names none.</summary>
    public static (string BaseName, string? Stage) Split(string name)
    {
        string stem = ProjectFolder.WithoutExtension(name);
        string extension = name.Substring(stem.Length).TrimStart('.');
        return extension.Equals("glsl", StringComparison.OrdinalIgnoreCase) && Split(stem) is { Stage: not null } inner
            ? inner
            : (stem, Parse(extension));
    }
}
