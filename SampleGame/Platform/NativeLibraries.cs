#nullable enable

using System.Reflection;
using System.Runtime.InteropServices;
using OpenTK.Graphics.OpenGL4;

namespace SampleGame.Platform;

/// <summary>OpenTK 2.0 names its native libraries as Mono did. OpenTK 4 needs none of this.</summary>
internal static class NativeLibraries
{
    private static readonly Dictionary<string, string> Linux = new()
    {
        ["opengl32.dll"] = "libGL.so.1",
        ["libEGL.dll"] = "libEGL.so.1",
        ["SDL2.dll"] = "libSDL2-2.0.so.0",
        ["libX11"] = "libX11.so.6",
        ["libXi"] = "libXi.so.6",
        ["libXinerama"] = "libXinerama.so.1",
    };

    private static readonly Dictionary<string, string> MacOS = new()
    {
        ["opengl32.dll"] = "/System/Library/Frameworks/OpenGL.framework/OpenGL",
        ["SDL2.dll"] = "libSDL2-2.0.0.dylib",
    };

    private static int registered;

    public static void Register()
    {
        if (!OperatingSystem.IsWindows() && Interlocked.Exchange(ref registered, 1) == 0)
        {
            NativeLibrary.SetDllImportResolver(typeof(GL).Assembly, Resolve);
        }
    }

    private static nint Resolve(string name, Assembly assembly, DllImportSearchPath? path) =>
        (OperatingSystem.IsMacOS() ? MacOS : Linux).TryGetValue(name, out string? file)
            && NativeLibrary.TryLoad(file, assembly, path, out nint library)
            ? library
            : 0;
}
