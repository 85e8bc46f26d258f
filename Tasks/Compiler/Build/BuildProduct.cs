namespace AssetPipeline.Compiler.Build;

/// <summary>The bytes of an output, and what the build should know about them.</summary>
internal sealed record BuildProduct(byte[] Bytes)
{
    /// <summary>Lines for the build log. Those of a cached output are shown on other machines too, so they hold no path.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The full paths of files that were read beside the job's sources. A change to one makes the output stale.</summary>
    public IReadOnlyList<string> ExtraInputs { get; init; } = [];

    /// <summary>How long the encode took, wherever and whenever it ran.</summary>
    public TimeSpan EncodeTime { get; init; }

    public Origin Origin { get; init; }

    /// <summary>What a log calls the cache that this came from, or null if it was just encoded.</summary>
    public string? CacheName => Origin switch { Origin.Cache => "the cache", Origin.TeamCache => "the team cache", _ => null };
}
