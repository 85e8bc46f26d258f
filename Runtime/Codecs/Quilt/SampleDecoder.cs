using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AssetPipeline.Codecs.Hardware;
using AssetPipeline.Textures;

namespace AssetPipeline.Codecs.Quilt;

/// <summary>Unpacks one level of a quilt's sample.</summary>
internal static class SampleDecoder
{
    public static Raster Decode(QuiltLayout layout, ReadOnlySpan<byte> data, int level)
    {
        (int across, int down) = layout.Units(level);
        ReadOnlySpan<byte> bytes = data.Slice(4 * (int)layout.Start(level), across * down * layout.UnitBytes);
        var stored = new Raster(across << layout.UnitShift, down << layout.UnitShift, layout.BitDepth);
        Channels channels = layout.Info.Channels;
        switch (layout.Format)
        {
            case SampleFormat.Bytes:
                PlaneDecoder.Spread(bytes, channels, stored.Bytes.AsSpan());
                break;
            case SampleFormat.Shorts:
                PlaneDecoder.Spread(MemoryMarshal.Cast<byte, ushort>(bytes), channels, stored.Samples16);
                break;
            case SampleFormat.ChannelBlocks:
                PlaneDecoder.Spread(DecodeChannels(bytes, (int)channels, stored), channels, stored.Bytes.AsSpan());
                break;
            default:
                PlaneDecoder.Decode(layout.Info.HasAlpha ? PlaneFormat.Bc3 : PlaneFormat.Bc1, bytes, stored);
                break;
        }

        return Arrange(layout, MemoryMarshal.Cast<byte, uint>(data)[(int)layout.TilesStart..], stored, level);
    }

    private static Raster Arrange(QuiltLayout layout, ReadOnlySpan<uint> slots, Raster stored, int level)
    {
        (int width, int height) = layout.Grid(level);
        var grid = new Raster(width, height, stored.BitDepth);
        (int side, int texelBytes) = (stored.Width, stored.BitDepth / 2);
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x += side)
            {
                int row = layout.Slots == 0
                    ? y
                    : ((int)Math.Min(slots[(y / side * layout.TilesAcross) + (x / side)], (uint)layout.Slots - 1) * side) + (y % side);
                stored.Rows(row, 1)[..(Math.Min(side, width - x) * texelBytes)].CopyTo(grid.Rows(y, 1)[(x * texelBytes)..]);
            }
        }

        return grid;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static byte[] DecodeChannels(ReadOnlySpan<byte> bytes, int count, Raster scratch)
    {
        ReadOnlySpan<ulong> blocks = MemoryMarshal.Cast<byte, ulong>(bytes);
        ReadOnlySpan<uint> texels = scratch.Texels;
        ulong[] own = new ulong[blocks.Length / count];
        byte[] values = new byte[texels.Length * count];
        for (int channel = 0; channel < count; channel++)
        {
            for (int i = 0; i < own.Length; i++)
            {
                own[i] = blocks[(i * count) + channel];
            }

            PlaneDecoder.Decode(PlaneFormat.Bc4, MemoryMarshal.AsBytes(own.AsSpan()), scratch);
            for (int i = 0; i < texels.Length; i++)
            {
                values[(i * count) + channel] = (byte)texels[i];
            }
        }

        return values;
    }
}
