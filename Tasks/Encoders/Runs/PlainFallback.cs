using AssetPipeline.Encoders.Uncompressed;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Runs;

/// <summary>Spares a tiny image the parameters and the padding of runs, where they would outweigh what runs save.</summary>
internal static class PlainFallback
{
    private const double MostOverPlain = 1.03;

    /// <summary>
    /// The texture as it is, or its texels in a plain plane. That is exact and smaller, so it meets any target that the runs meet.
    /// </summary>
    public static StoredTexture Apply(StoredTexture runs, MipChain chain)
    {
        // Data is stored with its own channels and all of its bits, unless it is sRGB.
        PlaneFormat format = UncompressedEncoder.Format(chain with { Info = chain.Info with { Usage = Usage.Data } });
        bool exact = !chain.Info.Srgb || chain.Levels[0].BitDepth == 8;
        return exact && runs.GpuBytes > MostOverPlain * format.UnitBytes() * chain.Info.TexelCount
            ? new(runs.Info, runs.Compression, UncompressedEncoder.Encode(format, chain.Levels))
            : runs;
    }
}
