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

    /// <summary>
    /// In the record: the full path of every file that the last build read or looked for, with its <see cref="MSBuild.ContentHash"/>
    /// then, or an empty one if that is not known. Beside the sources these are GLSL includes, a Recipe and a model's files.
    /// </summary>
    public Dictionary<string, string> Inputs { get; } = [];

    /// <summary>In the record: what the last build made, or null if it failed on this asset.</summary>
    public BuildOutcome? Outcome { get; set; }

    /// <summary>The file that an error names, unless it has one of its own.</summary>
    public string File => Sources[0].File;
}

/// <param name="Hash">The output's <see cref="MSBuild.ContentHash"/>.</param>
/// <param name="GpuBytes">What the loaded asset takes.</param>
/// <param name="EncodeTime">For an output from a cache, the time of the encode that filled the cache.</param>
internal sealed record BuildOutcome(string Hash, long GpuBytes, TimeSpan EncodeTime);
