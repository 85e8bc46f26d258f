using AssetPipeline.Codecs;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>BC1: four bits a texel, opaque or with cut-out alpha.</summary>
internal static class Bc1Encoder
{
    public static StoredTexture Encode(MipChain chain, EncodeSettings settings) =>
        new(chain.Info, Compression.BC1, EncodePlane(chain.Levels, chain.Info is { HasAlpha: true, Usage: not Usage.Normal }, settings));

    public static TexturePlane EncodePlane(IReadOnlyList<Raster> levels, bool cutOut, EncodeSettings settings)
    {
        var encoded = new ReadOnlyMemory<byte>[levels.Count];
        for (int i = 0; i < encoded.Length; i++)
        {
            encoded[i] = EncodeLevel(levels[i], cutOut, settings);
        }

        return new(cutOut ? PlaneFormat.Bc1Alpha : PlaneFormat.Bc1, levels[0].Width, levels[0].Height, encoded);
    }

    /// <summary>One image's blocks, row by row. With <paramref name="cutOut"/>, a texel whose alpha is under half is transparent.</summary>
    public static byte[] EncodeLevel(Raster level, bool cutOut, EncodeSettings settings) =>
        BlockRows.Encode(level, new Bc1Kernel(settings.Quality, cutOut ? Bc1Mode.CutOut : Bc1Mode.Opaque), settings);
}
