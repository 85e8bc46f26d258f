using AssetPipeline.Codecs;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>YCoCg-BC3: opaque colour at eight bits a texel, on any driver that has BC3.</summary>
internal static class YCoCgEncoder
{
    public static StoredTexture Encode(MipChain chain, EncodeSettings settings) =>
        new(chain.Info, Compression.YCoCg, EncodePlane(chain.Levels, settings));

    /// <summary>Mip levels as a BC3 plane. Alpha is ignored.</summary>
    public static TexturePlane EncodePlane(IReadOnlyList<Raster> levels, EncodeSettings settings) =>
        BlockRows.EncodePlane(PlaneFormat.Bc3, levels, new YCoCgKernel(settings.Quality), settings);
}
