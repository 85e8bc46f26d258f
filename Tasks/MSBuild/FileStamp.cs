namespace AssetPipeline.MSBuild;

/// <summary>What the file system says about a file. While it stays the same, so does the content. Times are UTC ticks.</summary>
/// <param name="Changed">On Unix the inode's change time, which no tool can set back. On Windows the creation time.</param>
internal readonly record struct FileStamp(long Length, long Written, long Changed)
{
    /// <summary>Follows symbolic links. Null if there is no regular file.</summary>
    public static FileStamp? Of(string file)
    {
        if (Inode.IsReadable)
        {
            return Inode.Of(file) is { } inode ? new(inode.Length, inode.Written, inode.Changed) : null;
        }

        var info = new FileInfo(file);
        if (!info.Exists)
        {
            return null;
        }

        // A link's own times say nothing of its target, so it always counts as just changed.
        return (info.Attributes & FileAttributes.ReparsePoint) != 0
            ? new(Math.Max(info.Length, 1), 0, DateTime.UtcNow.Ticks)
            : new(info.Length, info.LastWriteTimeUtc.Ticks, info.CreationTimeUtc.Ticks);
    }

    /// <summary>
    /// False while another write could still land in the same tick of the file system's clock, which on FAT is two seconds.
    /// </summary>
    public bool IsSettled(DateTime now)
    {
        long latest = Inode.IsReadable ? Changed : Math.Max(Written, Changed);
        bool coarse = latest % (10 * TimeSpan.TicksPerMillisecond) == 0;
        return now.Ticks - latest > (coarse ? 2000 : 20) * TimeSpan.TicksPerMillisecond;
    }
}
