using System.Runtime.InteropServices;

namespace AssetPipeline.MSBuild;

/// <summary>What the file system says about a file. While it stays the same, so does the content. Times are UTC ticks.</summary>
/// <param name="Changed">On Unix the inode's change time, which no tool can set back. On Windows the creation time.</param>
internal readonly record struct FileStamp(long Length, long Written, long Changed)
{
    private const long UnixEpoch = 621355968000000000;

    private static bool hasStat = Path.DirectorySeparatorChar == '/';

    /// <summary>Follows symbolic links. Null if there is no regular file.</summary>
    public static FileStamp? Of(string file)
    {
        if (hasStat)
        {
            try
            {
                return OfUnixFile(file);
            }
            catch (Exception e) when (e is DllNotFoundException or EntryPointNotFoundException)
            {
                hasStat = false;
            }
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

    /// <summary>False while another write could still land in the same tick of the file system's clock, which on FAT is two seconds.</summary>
    public bool IsSettled(DateTime now)
    {
        long latest = hasStat ? Changed : Math.Max(Written, Changed);
        bool coarse = latest % (10 * TimeSpan.TicksPerMillisecond) == 0;
        return now.Ticks - latest > (coarse ? 2000 : 20) * TimeSpan.TicksPerMillisecond;
    }

    // .NET has no public way to the change time, but its own portable stat gives it, in one layout for Linux and macOS.
    private static unsafe FileStamp? OfUnixFile(string file)
    {
        const int Size = 2, WriteTime = 5, ChangeTime = 7, TypeMask = 0xF000, Regular = 0x8000;

        long* status = stackalloc long[64];
        fixed (byte* path = Fields.Utf8.GetBytes(file + "\0"))
        {
            return Stat(path, status) == 0 && (((int*)status)[1] & TypeMask) == Regular
                ? new(status[Size], Ticks(status + WriteTime), Ticks(status + ChangeTime))
                : null;
        }

        static long Ticks(long* time) => UnixEpoch + (time[0] * TimeSpan.TicksPerSecond) + (time[1] / 100);
    }

    [DllImport("libSystem.Native", EntryPoint = "SystemNative_Stat")]
    private static extern unsafe int Stat(byte* path, long* status);
}
