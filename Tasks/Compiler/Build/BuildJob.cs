namespace AssetPipeline.Compiler.Build;

/// <summary>One output that the MSBuild task asks for.</summary>
/// <param name="Id">What the answers call this job.</param>
/// <param name="Kind"><c>texture</c>, <c>program</c> or <c>model</c>.</param>
/// <param name="Name">The asset's name in its project.</param>
/// <param name="Output">The full path to write.</param>
/// <param name="KeyOfOutput">If not empty, the output is good as it is for options that have this key.</param>
internal sealed record BuildJob(string Id, string Kind, string Name, string Output, string KeyOfOutput)
{
    /// <summary>Full paths, each with a shader's stage, <c>image</c> or <c>model</c>. There is at least one.</summary>
    public List<(string Role, string File)> Sources { get; } = [];

    public Dictionary<string, string> Metadata { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The file that an error names, unless it has one of its own.</summary>
    public string File => Sources[0].File;
}
