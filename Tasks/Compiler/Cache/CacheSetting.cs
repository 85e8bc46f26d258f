namespace AssetPipeline.Compiler.Cache;

/// <summary>The one declaration of a cache setting. The project's property or the flag wins over the variable.</summary>
/// <param name="Value">What help calls the value, or null for a switch.</param>
internal sealed record CacheSetting(string Property, string Flag, string Variable, string? Value, string Meaning)
{
    public static readonly CacheSetting Enabled = new(
        "AssetPipelineCache", "--cache", "ASSETPIPE_CACHE", null, "Whether to use any cache, as is the default.");

    public static readonly CacheSetting Folder = new(
        "AssetPipelineCacheDir", "--cache-dir", "ASSETPIPE_CACHE_DIR", "folder", "The cache's folder.");

    public static readonly CacheSetting Size = new(
        "AssetPipelineCacheSize", "--cache-size", "ASSETPIPE_CACHE_SIZE", "size", "The folder's limit, such as 500MB.");

    public static readonly CacheSetting Url = new(
        "AssetPipelineCacheUrl",
        "--cache-url",
        "ASSETPIPE_CACHE_URL",
        "url",
        $"The team cache. Its token comes from {CacheSettings.TokenVariable}.");

    public static readonly CacheSetting ReadOnly = new(
        "AssetPipelineCacheReadOnly", "--cache-read-only", "ASSETPIPE_CACHE_READ_ONLY", null, "Upload nothing to the team cache.");

    public static readonly CacheSetting[] All = [Enabled, Folder, Size, Url, ReadOnly];
}
