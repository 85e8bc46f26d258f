namespace AssetPipeline.Compiler.Build;

/// <summary>The bytes of an output, and what the build should know about them.</summary>
internal sealed record BuildProduct(byte[] Bytes)
{
    /// <summary>Lines for the build log.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The full paths of files that were read beside the job's sources. A change to one makes the output stale.</summary>
    public IReadOnlyList<string> ExtraInputs { get; init; } = [];
}
