using System.ComponentModel;
using System.Runtime.InteropServices;
using AssetPipeline.Textures;

namespace AssetPipeline.Benchmarks;

/// <summary>
/// The native encoders in <c>peers.cpp</c>, compiled for this CPU at first use. They run on one thread, and those for BC1 ignore alpha.
/// </summary>
internal static class Peers
{
    private static readonly Lazy<nint> Library = new(Compile);

    /// <summary>stb_dxt in high-quality mode, whose speed is the unit of all the others.</summary>
    public static byte[] StbBc1(Raster image) => Encode("stb_bc1", PlaneFormat.Bc1, image);

    /// <summary>libsquish's cluster fit, with equal weights for the channels.</summary>
    public static byte[] SquishBc1(Raster image) => Encode("squish_bc1", PlaneFormat.Bc1, image);

    public static byte[] StbBc3(Raster image) => Encode("stb_bc3", PlaneFormat.Bc3, image);

    public static byte[] StbBc4(Raster image) => Encode("stb_bc4", PlaneFormat.Bc4, image);

    public static byte[] StbBc5(Raster image) => Encode("stb_bc5", PlaneFormat.Bc5, image);

    /// <summary>stb_dxt's BC3 of texels in YCoCg, with a scale of 1, 2 or 4 for each block.</summary>
    public static byte[] StbYCoCg(Raster image) => Encode("stb_ycocg", PlaneFormat.Bc3, image);

    /// <summary>The CPU seconds that <see cref="StbBc1"/> takes for an image.</summary>
    public static double StbSeconds(Raster image) => Timing.BestCpuSeconds(() => StbBc1(image));

    private static unsafe byte[] Encode(string function, PlaneFormat format, Raster image)
    {
        var encode = (delegate* unmanaged<byte*, int, int, byte*, void>)NativeLibrary.GetExport(Library.Value, function);
        byte[] blocks = GC.AllocateUninitializedArray<byte>((int)format.LevelBytes(image.Width, image.Height));
        fixed (byte* texels = image.To8Bit().Bytes, output = blocks)
        {
            encode(texels, image.Width, image.Height, output);
        }

        return blocks;
    }

    private static nint Compile()
    {
        using var folder = new ScratchFolder();
        string source = Checkout.PathOf("Tests/Benchmarks/peers.cpp"), library = folder.PathOf("peers.so");
        try
        {
            new Command("g++", "-O3", "-march=native", "-shared", "-fPIC", source, "-o", library, "-lsquish").Run().Succeeded();
        }
        catch (Exception e) when (e is Win32Exception or InvalidOperationException)
        {
            throw new PlatformNotSupportedException($"The native encoders need g++, libstb-dev and libsquish-dev. {e.Message}", e);
        }

        return NativeLibrary.Load(library);
    }
}
