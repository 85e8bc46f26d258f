using AssetPipeline.Codecs;
using AssetPipeline.Encoders.Uncompressed;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders;

/// <summary>The formats that <c>Auto</c> stands for.</summary>
internal static class AutoFormats
{
    /// <summary>The format when there is no target.</summary>
    public static Compression Default(TextureInfo info, Quality quality) => info switch
    {
        { Sampling.MagFilter: Filter.Nearest } => Compression.None,
        { Usage: Usage.Normal } => Compression.BC5,
        { Usage: Usage.Data } => info.Channels == Channels.Grey ? Compression.BC4 : Compression.BC7,
        _ when quality == Quality.Best => Compression.BC7,
        _ => info.HasAlpha ? Compression.BC3 : Compression.BC1,
    };

    /// <summary>
    /// The formats that may win under a target, smallest first, and the likelier first among equals. BC3 has no more to offer an
    /// opaque image than BC1, nor BC1 a grey one than BC4, and no block format beats exact texels of its own size.
    /// </summary>
    public static Compression[] Candidates(MipChain chain)
    {
        Compression[] blocks = chain.Info switch
        {
            { Usage: Usage.Normal } => [Compression.BC1, Compression.BC5, Compression.BC7],
            { Channels: Channels.Grey } => [Compression.BC4, Compression.BC7],
            { Channels: Channels.GreyAlpha } => [Compression.BC1, Compression.BC5, Compression.BC7],
            { Channels: Channels.Rgb } => [Compression.BC1, Compression.BC7],
            { Usage: Usage.Data } => [Compression.BC1, Compression.BC7, Compression.BC3],
            _ => [Compression.BC1, Compression.BC3, Compression.BC7],
        };
        return [.. blocks.Where(format => Bits(format, chain) < Bits(Compression.None, chain)), Compression.None];
    }

    /// <summary>The bits a texel of a format of fixed size, without the padding of blocks. Null for any other codec.</summary>
    public static int? Bits(Compression compression, MipChain chain) => compression switch
    {
        Compression.None => 8 * UncompressedEncoder.Format(chain).UnitBytes(),
        Compression.BC1 or Compression.BC4 => 4,
        < Compression.Runs => 8,
        _ => null,
    };

    /// <summary>The GPU bytes of a format of fixed size, with the padding of blocks. Null for any other codec.</summary>
    public static long? Bytes(Compression compression, MipChain chain) => Bits(compression, chain) is not int bits ? null
        : IsBlocks(compression)
            ? chain.Levels.Sum(level => (bits == 4 ? PlaneFormat.Bc1 : PlaneFormat.Bc3).LevelBytes(level.Width, level.Height))
        : chain.Info.TexelCount * bits / 8;

    public static bool IsBlocks(Compression compression) => compression is > Compression.None and < Compression.Runs;
}
