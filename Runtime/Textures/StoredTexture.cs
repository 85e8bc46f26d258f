using AssetPipeline.Codecs;

namespace AssetPipeline.Textures;

/// <summary>
/// An encoded texture: what an encoder returns, an <c>.atex</c> file holds and the loader uploads. Every codec has the
/// same three pieces, so neither the file nor the loader knows one codec from another.
/// </summary>
/// <param name="Info">The texture as the game sees it.</param>
/// <param name="Compression">The codec that gives the pieces their meaning.</param>
/// <param name="Pixels">What the hardware decodes and filters. It is bound to the game's own sampler.</param>
/// <param name="Data">The integers that a GLSL decoder reads, in one level.</param>
internal sealed record StoredTexture(TextureInfo Info, Compression Compression, TexturePlane? Pixels, TexturePlane? Data = null)
{
    /// <summary>The codec's few numbers, which its GLSL decoder gets as uniforms. Their count is a multiple of four.</summary>
    public int[] Parameters { get; init; } = [];

    /// <summary>Level 0 against the image that entered the encoder, in dB. Infinite when they are equal.</summary>
    public double Psnr { get; init; } = double.PositiveInfinity;

    /// <summary>What <c>Smallest</c> tried, in the order of the codecs' numbers. Empty for any other <c>Compression</c>.</summary>
    public IReadOnlyList<CodecTrial> Trials { get; init; } = [];

    public long GpuBytes => (Pixels?.GpuBytes ?? 0) + (Data?.GpuBytes ?? 0) + (Parameters.Length * sizeof(int));

    public double BitsPerTexel => GpuBytes * 8.0 / Info.TexelCount;

    public Codec Codec => Codec.Of(Compression);

    public Raster Decode(int level = 0) => Codec.Decode(this, level);
}
