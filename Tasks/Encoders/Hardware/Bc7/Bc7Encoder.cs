using AssetPipeline.Codecs;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Hardware.Bc7;

/// <summary>BC7: eight bits a texel, with or without alpha.</summary>
internal static class Bc7Encoder
{
    public static StoredTexture Encode(MipChain chain, EncodeSettings settings)
    {
        AlphaRole role = !chain.AlphaHidesColor ? AlphaRole.Data
            : chain.Info.Alpha == AlphaMode.Premultiply ? AlphaRole.Premultiplied
            : AlphaRole.Straight;
        var alpha = new AlphaRule(role, chain.AlphaCutoff is { } cutoff ? AlphaTest.At(cutoff).LeastAlpha : 0);
        return new(
            chain.Info,
            Compression.BC7,
            BlockRows.EncodePlane(PlaneFormat.Bc7, chain.Levels, new Bc7Kernel(settings.Quality, alpha), settings));
    }
}
