using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Runs;

/// <summary>Sizes and writes blocks, each in its cheapest form.</summary>
internal sealed class BlockWriter(ChannelCoder coder)
{
    private const int MostBytes = 512;

    private readonly int channels = coder.Format.Channels, colorBits = coder.Format.Bits;

    [MethodImpl(Compile.Hot)]
    public void Measure(BlockBatch batch)
    {
        foreach (ref Block block in batch.Blocks)
        {
            if (block.Uses > 0 && !block.IsInIndex)
            {
                int valueBits = ValueBits(block);
                var form = BlockForm.Cheapest(block.RunCount, block.ValueCount, valueBits);
                int headBits = BlockHeader.Bits + (WidthCount(block) * BlockHeader.WidthBits) + BaseBits(block);
                block.ValueBytes = (ushort)(((form.Values * valueBits) + 7) / 8);
                block.Bytes = (ushort)(block.ValueBytes + ((headBits + form.MapBits + 7) / 8));
            }
        }
    }

    /// <summary>Puts each of a batch's blocks at its address.</summary>
    [MethodImpl(Compile.Hot)]
    public void Write(BlockBatch batch, Span<byte> blocks)
    {
        // Written apart first, since the slack would run into a block that another thread writes.
        Span<byte> staged = stackalloc byte[MostBytes], everyTexel = stackalloc byte[BlockHeader.Texels];
        Span<uint> coded = stackalloc uint[BlockHeader.Texels];
        foreach (ref Block block in batch.Blocks)
        {
            if (block.Bytes == 0)
            {
                continue;
            }

            var form = BlockForm.Cheapest(block.RunCount, block.ValueCount, ValueBits(block));
            ReadOnlySpan<byte> selectors = form.Runs == BlockHeader.NoRuns
                ? Spread(batch.SelectorsOf(block), block.Starts, everyTexel)
                : batch.SelectorsOf(block);
            if (!block.IsPaletted)
            {
                coder.Code(batch.ValuesOf(block), block.Channels, coded);
            }

            WriteValues(block, form, block.IsPaletted ? MemoryMarshal.Cast<int, uint>(batch.ColorsOf(block)) : coded, selectors, staged);
            WriteHead(block, form, selectors, staged[block.ValueBytes..]);
            staged[..block.Bytes].CopyTo(blocks[(block.Address - block.ValueBytes)..]);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static int ValueBits(in Block block) => block.IsPaletted ? block.EntryBits : ChannelCoder.Sum(block.Channels.Widths);

    [MethodImpl(Compile.Hot)]
    private static Span<byte> Spread(ReadOnlySpan<byte> selectors, ulong starts, Span<byte> everyTexel)
    {
        for (int position = 0, run = 0; position < everyTexel.Length; position++, starts >>= 1)
        {
            everyTexel[position] = selectors[run += (int)starts & 1];
        }

        return everyTexel;
    }

    // The last comes first, so that a decoder finds any value from the header without knowing their count.
    [MethodImpl(Compile.Hot)]
    private static void WriteValues(
        in Block block, in BlockForm form, ReadOnlySpan<uint> coded, ReadOnlySpan<byte> selectors, Span<byte> bytes)
    {
        var writer = new BitWriter(bytes);
        int valueBits = ValueBits(block);
        writer.Write(0, (block.ValueBytes * 8) - (form.Values * valueBits));
        if (form.SelectorBits > 0)
        {
            for (int slot = form.Values - 1; slot >= 0; slot--)
            {
                writer.Write(coded[slot], valueBits);
            }

            return;
        }

        int run = selectors.Length - 1;
        for (; run > 0 && 2 * valueBits <= BitWriter.MostBits; run -= 2)
        {
            writer.Write(coded[selectors[run]] | ((ulong)coded[selectors[run - 1]] << valueBits), 2 * valueBits);
        }

        for (; run >= 0; run--)
        {
            writer.Write(coded[selectors[run]], valueBits);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void WriteHead(in Block block, in BlockForm form, ReadOnlySpan<byte> selectors, Span<byte> bytes)
    {
        var writer = new BitWriter(bytes);
        writer.Write(
            new BlockHeader(form.Runs, block.IsPaletted ? ValueKind.Palette : block.Channels.Kind, form.SelectorBits).Packed,
            BlockHeader.Bits);

        // A width of 16 has the code 15.
        uint widths = block.IsPaletted ? block.EntryBits : block.Channels.Widths;
        widths -= (widths >> 4) & 0x01010101;
        widths = (widths | (widths >> 4)) & 0x00FF00FF;
        writer.Write((ushort)(widths | (widths >> 8)), WidthCount(block) * BlockHeader.WidthBits);
        if (BaseBits(block) > 0)
        {
            writer.Write(coder.StoredBase(block.Channels), colorBits);
        }

        if (form.Runs == BlockHeader.Bitmask)
        {
            writer.Write((uint)block.Starts >> 1, 31);
            writer.Write(block.Starts >> 32, 32);
        }

        for (ulong rest = form.Runs <= BlockHeader.MostLengths ? block.Starts : 0; rest != 0; rest &= rest - 1)
        {
            writer.Write((uint)BitOperations.TrailingZeroCount(rest), BlockHeader.LengthBits);
        }

        int bits = form.SelectorBits, i = 0;
        for (; bits > 0 && i + 4 <= selectors.Length; i += 4)
        {
            writer.Write(
                (uint)(selectors[i] | (selectors[i + 1] << bits) | ((selectors[i + 2] | (selectors[i + 3] << bits)) << (2 * bits))),
                4 * bits);
        }

        for (; bits > 0 && i < selectors.Length; i++)
        {
            writer.Write(selectors[i], bits);
        }
    }

    [MethodImpl(Compile.Inline)]
    private int WidthCount(in Block block) => block.IsPaletted ? 1 : channels;

    [MethodImpl(Compile.Inline)]
    private int BaseBits(in Block block) => !block.IsPaletted && block.Channels.Kind >= ValueKind.Offset ? colorBits : 0;
}
