#nullable enable

using System.Runtime.InteropServices;
using OpenTK;
using OpenTK.Graphics;

namespace SampleGame.Platform;

/// <summary>An OpenGL 3.3 core context with no window. On Linux it needs no display either.</summary>
internal static partial class HeadlessContext
{
    private const string Egl = "libEGL.so.1";

    /// <summary>Makes a new context current on this thread. It lasts until the process ends.</summary>
    /// <returns>The object that keeps the context alive.</returns>
    public static IDisposable MakeCurrent()
    {
        NativeLibraries.Register();
        if (!OperatingSystem.IsLinux())
        {
            return new GameWindow(
                16, 16, GraphicsMode.Default, "", GameWindowFlags.Default,
                DisplayDevice.Default, 3, 3, GraphicsContextFlags.ForwardCompatible);
        }

        // Otherwise OpenTK starts SDL, which looks for a display and prints an error.
        Toolkit.Init(new ToolkitOptions { Backend = PlatformBackend.PreferNative });
        var handle = new ContextHandle(MakeSurfacelessCurrent());
        var context = new GraphicsContext(handle, GetProcAddress, () => handle);
        context.LoadAll();
        return context;
    }

    private static nint MakeSurfacelessCurrent()
    {
        const int Surfaceless = 0x31DD, OpenGLApi = 0x30A2, Major = 0x3098, Minor = 0x30FB, Profile = 0x30FD, Core = 1, End = 0x3038;

        nint display = NativeLibrary.TryLoad(Egl, out _) ? GetPlatformDisplay(Surfaceless, 0, 0) : 0;
        nint context = display != 0 && Initialize(display, 0, 0) != 0 && BindApi(OpenGLApi) != 0
            ? CreateContext(display, 0, 0, [Major, 3, Minor, 3, Profile, Core, End])
            : 0;
        return context != 0 && MakeCurrent(display, 0, 0, context) != 0
            ? context
            : throw new PlatformNotSupportedException("No OpenGL 3.3 driver answered through EGL. Install Mesa: build/setup.sh does.");
    }

    [LibraryImport(Egl, EntryPoint = "eglGetPlatformDisplay")]
    private static partial nint GetPlatformDisplay(int platform, nint nativeDisplay, nint attributes);

    [LibraryImport(Egl, EntryPoint = "eglInitialize")]
    private static partial int Initialize(nint display, nint major, nint minor);

    [LibraryImport(Egl, EntryPoint = "eglBindAPI")]
    private static partial int BindApi(int api);

    [LibraryImport(Egl, EntryPoint = "eglCreateContext")]
    private static partial nint CreateContext(nint display, nint config, nint shared, int[] attributes);

    [LibraryImport(Egl, EntryPoint = "eglMakeCurrent")]
    private static partial int MakeCurrent(nint display, nint draw, nint read, nint context);

    [LibraryImport(Egl, EntryPoint = "eglGetProcAddress", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint GetProcAddress(string name);
}
