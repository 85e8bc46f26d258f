namespace AssetPipeline.Compiler.Cache;

/// <summary>File access in the cache's folder, where nothing that goes wrong may fail a build.</summary>
internal static class CacheFiles
{
    public const string Extension = ".apcache";

    /// <summary>A name for a file in the making, which a trim deletes if its process is killed.</summary>
    public static string TemporaryIn(string folder) =>
        Path.Combine(folder, $"{Random.Shared.NextInt64():x16}{Extension}{AtomicFile.Suffix}");

    public static bool IsFault(Exception e) => e is IOException or UnauthorizedAccessException;

    /// <summary>False if the file system refuses.</summary>
    public static bool Try(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception e) when (IsFault(e))
        {
            return false;
        }
    }
}
