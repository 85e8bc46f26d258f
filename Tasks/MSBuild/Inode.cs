using System.Runtime.InteropServices;

namespace AssetPipeline.MSBuild;

/// <summary>A regular file as Unix describes it. Times are UTC ticks.</summary>
/// <param name="Number">Differs once the file has been replaced.</param>
/// <param name="Length">In bytes.</param>
/// <param name="Written">The time that a tool can set.</param>
/// <param name="Changed">The time that none can.</param>
internal readonly record struct Inode(long Number, long Length, long Written, long Changed)
{
    private const long UnixEpoch = 621355968000000000;

    /// <summary>False on Windows, and on a runtime that lacks the call.</summary>
    public static bool IsReadable { get; } = Path.DirectorySeparatorChar == '/' && CanStat();

    /// <summary>Follows symbolic links. Null if there is no regular file.</summary>
    public static unsafe Inode? Of(string file)
    {
        const int SizeAt = 2, WrittenAt = 5, ChangedAt = 7, NumberAt = 13, TypeMask = 0xF000, Regular = 0x8000;

        long* status = stackalloc long[64];
        fixed (byte* path = Fields.Utf8.GetBytes(file + "\0"))
        {
            return Stat(path, status) == 0 && (((int*)status)[1] & TypeMask) == Regular
                ? new(status[NumberAt], status[SizeAt], Ticks(status + WrittenAt), Ticks(status + ChangedAt))
                : null;
        }

        static long Ticks(long* time) => UnixEpoch + (time[0] * TimeSpan.TicksPerSecond) + (time[1] / 100);
    }

    private static bool CanStat()
    {
        try
        {
            _ = Of("/");
            return true;
        }
        catch (Exception e) when (e is DllNotFoundException or EntryPointNotFoundException)
        {
            return false;
        }
    }

    // .NET has no public way to the change time, but its own portable stat gives it, in one layout for Linux and macOS.
    [DllImport("libSystem.Native", EntryPoint = "SystemNative_Stat")]
    private static extern unsafe int Stat(byte* path, long* status);
}
