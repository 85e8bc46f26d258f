namespace AssetPipeline.Compiler.Batch;

/// <summary>One file to encode, with its paths as the user would write them.</summary>
internal sealed record Conversion(string Source, string Output)
{
    /// <summary>Whether a folder or a wildcard gave the source, and not its own name.</summary>
    public bool WasFound { get; init; }
}
