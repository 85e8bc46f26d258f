namespace AssetPipeline.Compiler;

/// <summary>Gives each file one name, however it is reached.</summary>
internal static class RealPath
{
    private const int MostLinks = 40;

    private static readonly StringComparison Comparison = IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    public static bool IgnoresCase => OperatingSystem.IsWindows() || OperatingSystem.IsMacOS();

    public static StringComparer Comparer => StringComparer.FromComparison(Comparison);

    /// <summary>The full path with its links followed. The file need not exist.</summary>
    public static string Of(string path)
    {
        int links = 0;
        return Follow(Path.GetFullPath(path));

        string Follow(string full)
        {
            full = Path.TrimEndingDirectorySeparator(full);
            if (Path.GetDirectoryName(full) is not string folder)
            {
                return full;
            }

            folder = Follow(folder);
            full = Path.Join(folder, Path.GetFileName(full));
            return LinkTarget(full) is string target && links++ < MostLinks ? Follow(Path.GetFullPath(target, folder)) : full;
        }
    }

    /// <summary>Whether one real path is a folder, or lies within it.</summary>
    public static bool IsWithin(string path, string folder) =>
        path.StartsWith(folder, Comparison)
        && (path.Length == folder.Length || Path.EndsInDirectorySeparator(folder) || path[folder.Length] == Path.DirectorySeparatorChar);

    // Whoever opens the file will report why it is out of reach.
    private static string? LinkTarget(string path)
    {
        try
        {
            return new FileInfo(path).LinkTarget;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
