using System.Collections.Concurrent;

namespace AssetPipeline.Compiler.Watching;

/// <summary>
/// Counts the system's notices for each file. Windows needs them to see a save that keeps a file's size and times. Unix has the
/// change time for that, and so spends no inotify instance.
/// </summary>
internal sealed class ChangeNotices : IDisposable
{
    // Only files that have been looked at, so that those under obj and .git cost nothing.
    private static readonly ConcurrentDictionary<string, int> Counts = new(StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<string, FileSystemWatcher?> folders = new(StringComparer.OrdinalIgnoreCase);

    public static int Count(string file) => Counts.GetOrAdd(file, 0);

    /// <summary>Listens under a folder, if the system lets it. Looking at the files finds every other kind of save regardless.</summary>
    public void Cover(string folder)
    {
        for (string? above = folder; above is not null; above = Path.GetDirectoryName(above))
        {
            if (folders.ContainsKey(above))
            {
                return;
            }
        }

        try
        {
            var watcher = new FileSystemWatcher(folder)
            {
                IncludeSubdirectories = true,
                NotifyFilter = NotifyFilters.FileName | NotifyFilters.LastWrite,
            };
            folders[folder] = watcher;
            watcher.Changed += Note;
            watcher.Created += Note;
            watcher.Renamed += Note;
            watcher.EnableRaisingEvents = true;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException or PlatformNotSupportedException)
        {
            folders.TryAdd(folder, null);
        }
    }

    public void Dispose()
    {
        foreach (FileSystemWatcher? watcher in folders.Values)
        {
            watcher?.Dispose();
        }
    }

    private static void Note(object sender, FileSystemEventArgs change)
    {
        if (Counts.ContainsKey(change.FullPath))
        {
            Counts.AddOrUpdate(change.FullPath, 1, (_, count) => count + 1);
        }
    }
}
