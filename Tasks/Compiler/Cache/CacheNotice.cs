namespace AssetPipeline.Compiler.Cache;

/// <summary>Trouble with a cache, which never fails a build. A run gives each code at most once.</summary>
internal sealed record CacheNotice(string Code, string Message)
{
    public const string TeamCache = "AP1017";
    public const string Folder = "AP1018";

    /// <summary>A folder that cannot be written may be meant that way, and must not fail a build whose warnings are errors.</summary>
    public string Severity => Code == TeamCache ? "warning" : "info";
}
