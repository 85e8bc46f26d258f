using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Quilt;

/// <summary>Quilt: a sample, and the recipe that makes a large surface of it.</summary>
internal static class QuiltEncoder
{
    public static StoredTexture Encode(MipChain sample, Raster guide, QuiltOptions options, EncodeSettings settings) =>
        throw new NotSupportedException("This version cannot store a quilt.");
}
