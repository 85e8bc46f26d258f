using System.Runtime.InteropServices;
using AssetPipeline.Compiler.Shaders;
using Microsoft.Win32.SafeHandles;

namespace AssetPipeline.Compiler.Watching;

/// <summary>Signs that an editor has not finished with a file.</summary>
internal static class Saving
{
    // About one statement. An edit that takes out more only has its error reported later.
    private const int UsualShrinkage = 32;

    /// <summary>Whether a program has the file open for writing. False where the system does not say, as on macOS.</summary>
    public static bool IsOpenForWriting(string file)
    {
        const int SetSignal = 10, SetLease = 1024, ReadLease = 0, Urgent = 23, TryAgain = 11, SharingViolation = unchecked((int)0x80070020);

        try
        {
            if (FileMark.Of(file) is null)
            {
                return false;
            }

            // Linux grants a read lease only while there is no writer, and closing gives it back. A writer that came in between
            // would raise a signal, so that is made one which is ignored.
            using SafeFileHandle handle = File.OpenHandle(
                file, share: (OperatingSystem.IsWindows() ? FileShare.Read : FileShare.ReadWrite) | FileShare.Delete);
            int descriptor = (int)handle.DangerousGetHandle();
            return OperatingSystem.IsLinux() && Control(descriptor, SetSignal, Urgent) == 0
                && Control(descriptor, SetLease, ReadLease) != 0 && Marshal.GetLastPInvokeError() == TryAgain;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or DllNotFoundException or EntryPointNotFoundException)
        {
            return e.HResult is SharingViolation or TryAgain;
        }
    }

    /// <summary>Whether GLSL reads like the start of a longer file.</summary>
    /// <param name="file">The file.</param>
    /// <param name="isStage">Otherwise it is an include.</param>
    /// <param name="earlierLength">Its bytes before this save.</param>
    public static bool LooksCutShort(string file, bool isStage, long earlierLength) =>
        FileMark.Of(file)?.Length < earlierLength - UsualShrinkage
        || ReadGlsl(file) is not [.., '\n' or '}' or ';'] text
        || text.AsSpan().Count('{') > text.AsSpan().Count('}')
        || (isStage && !text.Contains("main", StringComparison.Ordinal));

    /// <summary>Null if it cannot be read.</summary>
    public static string? ReadGlsl(string file) => FileMark.Of(file) is null ? null : ShaderCompiler.ReadText(file);

    [DllImport("libc", EntryPoint = "fcntl", SetLastError = true)]
    private static extern int Control(int descriptor, int command, int argument);
}
