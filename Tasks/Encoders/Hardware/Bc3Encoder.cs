using AssetPipeline.Codecs;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>BC3: colour and smooth alpha at eight bits a texel.</summary>
internal static class Bc3Encoder
{
    public static StoredTexture Encode(MipChain chain, EncodeSettings settings)
    {
        var kernel = new Bc3Kernel(
            settings.Quality, chain.AlphaCutoff, weighted: chain.AlphaHidesColor && chain.Info.Alpha == AlphaMode.Straight);
        return new(chain.Info, Compression.BC3, BlockRows.EncodePlane(PlaneFormat.Bc3, chain.Levels, kernel, settings));
    }
}
