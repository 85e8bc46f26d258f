using AssetPipeline.MSBuild;

namespace AssetPipeline.Compiler.Watching;

/// <summary>What a look at a path shows. Any save alters it, whatever the editor does to sizes and times. Times are UTC ticks.</summary>
/// <param name="Length">In bytes.</param>
/// <param name="Written">The time that a tool can set.</param>
/// <param name="Changed">On Unix the inode's change time, which none can. On Windows the later of writing and creation.</param>
/// <param name="Identity">
/// On Unix the inode, which tells a replaced folder or a turned link. On Windows a count of the system's notices.
/// </param>
internal readonly record struct FileMark(long Length, long Written, long Changed, long Identity)
{
    /// <summary>On a clock as coarse as FAT's, a second save can hide behind the first. The mark alters once more when none can.</summary>
    public bool IsInDoubt { get; } = Changed % (10 * TimeSpan.TicksPerMillisecond) == 0
        && Math.Abs(DateTime.UtcNow.Ticks - Changed) < 2 * TimeSpan.TicksPerSecond;

    /// <summary>Follows symbolic links. Null if there is no regular file.</summary>
    public static FileMark? Of(string file) =>
        !Inode.IsReadable ? OfEntry(file)
        : Inode.Of(file) is { } inode ? new(inode.Length, inode.Written, inode.Changed, inode.Number)
        : null;

    /// <summary>The way that needs nothing of Unix.</summary>
    internal static FileMark? OfEntry(string file)
    {
        try
        {
            var entry = new FileInfo(file);
            if (entry.Exists && entry.Attributes.HasFlag(FileAttributes.ReparsePoint))
            {
                entry = entry.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? entry;
            }

            return entry.Exists
                ? new(
                    entry.Length,
                    entry.LastWriteTimeUtc.Ticks,
                    Math.Max(entry.LastWriteTimeUtc.Ticks, entry.CreationTimeUtc.Ticks),
                    ChangeNotices.Count(entry.FullName))
                : null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }
}
