using AssetPipeline.Codecs;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>BC1: four bits a texel, opaque or with cut-out alpha.</summary>
internal static class Bc1Encoder
{
    public static StoredTexture Encode(MipChain chain, EncodeSettings settings)
    {
        AlphaTest? test = chain.Info is { HasAlpha: true, Usage: not Usage.Normal }
            ? AlphaTest.At(chain.AlphaCutoff ?? 0.5, chain.Info.Alpha == AlphaMode.Premultiply)
            : null;
        return new(chain.Info, Compression.BC1, EncodePlane(chain.Levels, test, settings));
    }

    /// <summary>With <paramref name="cutOut"/>, a texel whose alpha is under half is transparent.</summary>
    public static TexturePlane EncodePlane(IReadOnlyList<Raster> levels, bool cutOut, EncodeSettings settings) =>
        EncodePlane(levels, cutOut ? AlphaTest.At(0.5) : null, settings);

    /// <summary>One image's blocks, row by row.</summary>
    public static byte[] EncodeLevel(Raster level, bool cutOut, EncodeSettings settings) =>
        BlockRows.Encode(level, new Bc1Kernel(settings.Quality, cutOut ? AlphaTest.At(0.5) : null), settings);

    private static TexturePlane EncodePlane(IReadOnlyList<Raster> levels, AlphaTest? test, EncodeSettings settings) =>
        BlockRows.EncodePlane(
            test is null ? PlaneFormat.Bc1 : PlaneFormat.Bc1Alpha, levels, new Bc1Kernel(settings.Quality, test), settings);
}
