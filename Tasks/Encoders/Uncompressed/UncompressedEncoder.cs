using AssetPipeline.Codecs;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Uncompressed;

/// <summary>Stores texels as they are. Data keeps its 16 bits and only the channels that it has; the rest is RGBA8.</summary>
internal static class UncompressedEncoder
{
    public static StoredTexture Encode(MipChain chain) => new(chain.Info, Compression.None, Encode(Format(chain), chain.Levels));

    public static PlaneFormat Format(MipChain chain) => (chain.Info, chain.Levels[0].BitDepth) switch
    {
        ({ Usage: not Usage.Data } or { Srgb: true }, _) => PlaneFormat.Rgba8,
        ({ Channels: Channels.Grey }, var bits) => bits == 8 ? PlaneFormat.R8 : PlaneFormat.R16,
        ({ Channels: Channels.GreyAlpha }, var bits) => bits == 8 ? PlaneFormat.Rg8 : PlaneFormat.Rg16,
        (_, var bits) => bits == 8 ? PlaneFormat.Rgba8 : PlaneFormat.Rgba16,
    };

    public static TexturePlane Encode(PlaneFormat format, IReadOnlyList<Raster> levels) =>
        new(format, levels[0].Width, levels[0].Height, [.. levels.Select(level => (ReadOnlyMemory<byte>)Pack(format, level))]);

    private static byte[] Pack(PlaneFormat format, Raster level)
    {
        Raster raster = format is PlaneFormat.R8 or PlaneFormat.Rg8 or PlaneFormat.Rgba8 ? level.To8Bit() : level;
        if (format is PlaneFormat.Rgba8 or PlaneFormat.Rgba16)
        {
            return raster.Bytes;
        }

        int sample = format is PlaneFormat.R8 or PlaneFormat.Rg8 ? 1 : 2;
        int texel = format.UnitBytes();
        byte[] packed = new byte[format.LevelBytes(level.Width, level.Height)];
        for (int y = 0, to = 0; y < raster.Height; y++)
        {
            ReadOnlySpan<byte> rgba = raster.Rows(y, 1);
            for (int from = 0; from < rgba.Length; from += 4 * sample, to += texel)
            {
                for (int i = 0; i < texel; i++)
                {
                    // Grey comes from red. What follows it is alpha, two channels further on.
                    packed[to + i] = rgba[from + (i < sample ? i : i + (2 * sample))];
                }
            }
        }

        return packed;
    }
}
