using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AssetPipeline.Codecs;
using AssetPipeline.Codecs.Quilt;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Quilt.Storage;

/// <summary>Writes a quilt's words.</summary>
internal sealed class QuiltPacker(QuiltPlan plan, Recipe recipe)
{
    /// <summary>The words that come first, and are the same in every format, with one to spare for a decoder to read.</summary>
    public byte[] Patches { get; } = PackPatches(plan, recipe);

    public byte[] Pack(QuiltLayout layout, IReadOnlyList<MipChain> levels, EncodeSettings settings)
    {
        byte[] data = new byte[(4 * layout.DataHeight) << layout.RowShift];
        Patches.CopyTo(data, 0);
        int[] tiles = layout.Slots == 0 ? [] : [.. Enumerable.Range(0, layout.TileCount).Where(tile => plan.UsedTiles[tile])];
        for (int slot = 0; slot < tiles.Length; slot++)
        {
            MemoryMarshal.Cast<byte, int>(data.AsSpan())[(int)layout.TilesStart + tiles[slot]] = slot;
        }

        for (int level = 0; level < layout.LevelCount; level++)
        {
            ReadOnlySpan<byte> units = Units(layout, levels[level], settings);
            Span<byte> stored = data.AsSpan(4 * (int)layout.Start(level));
            if (layout.Slots == 0)
            {
                units.CopyTo(stored);
            }

            int side = layout.Units(level).Width, tileBytes = side * layout.UnitBytes;
            int rowBytes = (layout with { Slots = 0 }).Units(level).Width * layout.UnitBytes;
            for (int row = 0; row < tiles.Length * side; row++)
            {
                (int down, int across) = Math.DivRem(tiles[row / side], layout.TilesAcross);
                int start = ((down * side) + (row % side)) * rowBytes, left = across * tileBytes;
                if (start < units.Length)
                {
                    units.Slice(start + left, Math.Min(tileBytes, rowBytes - left)).CopyTo(stored[(row * tileBytes)..]);
                }
            }
        }

        return data;
    }

    private static byte[] PackPatches(QuiltPlan plan, Recipe recipe)
    {
        QuiltLayout layout = plan.Layout;
        byte[] bytes = new byte[4 * (layout.TilesStart + 1)];
        Span<uint> words = MemoryMarshal.Cast<byte, uint>(bytes.AsSpan());
        for (int i = 0; i < recipe.Origins.Length; i++)
        {
            int x = (recipe.Origins[i].X - plan.Corner.X) / recipe.Alignment,
                y = (recipe.Origins[i].Y - plan.Corner.Y) / recipe.Alignment, at = i * layout.PatchBits;
            ulong origin = (ulong)(x | (y << layout.XBits)) << (at & 31);
            words[at >> 5] |= (uint)origin;
            words[(at >> 5) + 1] |= (uint)(origin >> 32);
            if (layout.Seams == Seams.Cut)
            {
                (int row, int column) = Math.DivRem(i, recipe.Columns);
                PackCut(recipe.TopCut(column, row), words[((at >> 5) + 1)..]);
                PackCut(recipe.LeftCut(column, row), words[((at >> 5) + 1 + layout.TopWords)..]);
            }
        }

        return bytes;
    }

    [MethodImpl(Compile.Hot)]
    private static void PackCut(ReadOnlySpan<byte> cut, Span<uint> words)
    {
        // A word starts with a position of 8 bits. Each step after it, of -1, 0 or 1, is two bits of which 0, 1 or 2 are set.
        ReadOnlySpan<byte> pairs = [0b00, 0b01, 0b11];
        for (int i = 0; i < cut.Length; i++)
        {
            (int word, int step) = Math.DivRem(i, QuiltLayout.CutsPerWord);
            words[word] |= step == 0 ? cut[i] : (uint)pairs[cut[i] - cut[i - 1] + 1] << (6 + (2 * step));
        }
    }

    /// <summary>All of a level's texels or blocks, row by row.</summary>
    private static ReadOnlySpan<byte> Units(QuiltLayout layout, MipChain level, EncodeSettings settings)
    {
        Raster raster = level.Levels[0];
        int[] channels = layout.Info.Channels == Channels.GreyAlpha ? [0, 3] : [.. Enumerable.Range(0, (int)layout.Info.Channels)];
        return layout.Format switch
        {
            SampleFormat.Bytes => Pick<byte>(raster.To8Bit(), channels),
            SampleFormat.Shorts => Pick<ushort>(raster, channels),
            SampleFormat.ChannelBlocks => ChannelBlocks(level, channels, settings),
            _ => TextureEncoder.Encode(layout.Info.HasAlpha ? Compression.BC3 : Compression.BC1, level, settings).Pixels!.Levels[0].Span,
        };
    }

    private static Span<byte> ChannelBlocks(MipChain level, int[] channels, EncodeSettings settings)
    {
        Raster raster = level.Levels[0].To8Bit();
        var info = new TextureInfo(raster.Width, raster.Height, 1) { Usage = Usage.Data, Channels = Channels.Grey, Alpha = AlphaMode.Data };
        ulong[] blocks = new ulong[PlaneFormat.Bc4.LevelBytes(raster.Width, raster.Height) / 8 * channels.Length];
        for (int c = 0; c < channels.Length; c++)
        {
            var grey = new Raster(raster.Width, raster.Height, 8, Pick<byte>(raster, [channels[c], channels[c], channels[c], 3]));
            ReadOnlySpan<ulong> own = MemoryMarshal.Cast<byte, ulong>(
                TextureEncoder.Encode(Compression.BC4, new(info, [grey]), settings).Pixels!.Levels[0].Span);
            for (int i = 0; i < own.Length; i++)
            {
                blocks[(i * channels.Length) + c] = own[i];
            }
        }

        return MemoryMarshal.AsBytes(blocks.AsSpan());
    }

    [MethodImpl(Compile.Hot)]
    private static byte[] Pick<T>(Raster raster, int[] channels)
        where T : unmanaged
    {
        byte[] bytes = new byte[raster.Bytes.Length / 4 * channels.Length];
        Span<T> from = MemoryMarshal.Cast<uint, T>(raster.Texels), to = MemoryMarshal.Cast<byte, T>(bytes.AsSpan());
        for (int texel = 0, at = 0; texel < from.Length; texel += 4)
        {
            foreach (int channel in channels)
            {
                to[at++] = from[texel + channel];
            }
        }

        return bytes;
    }
}
