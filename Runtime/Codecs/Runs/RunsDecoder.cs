using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace AssetPipeline.Codecs.Runs;

/// <summary>
/// Decodes one surface, by the steps of runs.glsl. Every read is clamped to the plane and every width to its channel, so any
/// content decodes to something.
/// </summary>
internal readonly ref struct RunsDecoder(ReadOnlySpan<byte> data, Surface surface)
{
    // A build may end before tiering would optimise any of this.
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization, Inline = MethodImplOptions.AggressiveInlining;

    private readonly ReadOnlySpan<byte> data = data;
    private readonly ColorFormat format = surface.Format;
    private readonly uint absent = surface.Format.Absent;
    private readonly bool isReduced = surface.Format.IsReduced;

    /// <summary>Writes the word of each texel, row by row, to every <paramref name="step"/>th element.</summary>
    [MethodImpl(Hot)]
    public void Decode(int width, int height, Span<uint> words, int step)
    {
        if (surface.IsFlat)
        {
            for (int y = 0; y < height; y++)
            {
                int row = (surface.Start * Surface.CellBytes) + (y * surface.Stride);
                for (int x = 0; x < width; x++)
                {
                    words[((y * width) + x) * step] = Color(Read(row, x * format.Bits, format.Bits), format, 0, ValueKind.Direct);
                }
            }

            return;
        }

        Span<int> offsets = stackalloc int[BlockHeader.Texels];
        ReadOnlySpan<byte> texels = HilbertOrder.Texels;
        for (int position = 0; position < offsets.Length; position++)
        {
            offsets[position] = (((texels[position] >> 3) * width) + (texels[position] & 7)) * step;
        }

        for (int top = 0; top < height; top += BlockHeader.Side)
        {
            for (int left = 0; left < width; left += BlockHeader.Side)
            {
                Block block = OpenBlock(left / BlockHeader.Side, top / BlockHeader.Side);
                Span<uint> corner = words[(((top * width) + left) * step)..];
                bool isWhole = left + BlockHeader.Side <= width && top + BlockHeader.Side <= height;
                ulong starts = block.Starts;
                for (int position = 0, run = 0; position < offsets.Length; run++, starts &= starts - 1)
                {
                    uint word = Value(block, run);
                    for (int end = BitOperations.TrailingZeroCount(starts); position < end; position++)
                    {
                        if (isWhole || (left + (texels[position] & 7) < width && top + (texels[position] >> 3) < height))
                        {
                            corner[offsets[position]] = word;
                        }
                    }
                }
            }
        }
    }

    [MethodImpl(Hot)]
    public Block OpenBlock(int column, int row)
    {
        int cell = (surface.Start + (row * surface.Stride) + (column / surface.EntriesPerCell)) * Surface.CellBytes;
        int entry = (int)Read(cell, column % surface.EntriesPerCell * surface.EntryBits, surface.EntryBits);
        if (entry < surface.ConstantEnd)
        {
            return new() { Base = (uint)entry, IsInIndex = true };
        }

        int metaIndex = entry < surface.SharedEnd ? 0 : (int)Read(cell, surface.EntriesPerCell * surface.EntryBits, surface.MetaIndexBits);
        return ReadHead(unchecked(surface.Origin + metaIndex + entry));
    }

    [MethodImpl(Hot)]
    private Block ReadHead(int address)
    {
        var header = BlockHeader.Unpack(Read(address, 0, BlockHeader.Bits));
        bool paletted = header.Kind == ValueKind.Palette;
        int bit = BlockHeader.Bits;
        uint widths = 0;
        for (int channel = 0; channel < (paletted ? 1 : format.Channels); channel++, bit += BlockHeader.WidthBits)
        {
            int width = BlockHeader.Width(Read(address, bit, BlockHeader.WidthBits));
            widths |= (uint)(paletted ? width : Math.Min(width, format.Width(channel))) << (8 * channel);
        }

        int baseBits = header.Kind >= ValueKind.Offset ? format.Bits : 0;
        return new()
        {
            Address = address,
            Header = header,
            Widths = format with { Widths = widths },
            Base = Read(address, bit, baseBits),
            Starts = RunStarts(header.Runs, address, bit + baseBits),
            Selectors = bit + baseBits + header.RunBits,
        };
    }

    [MethodImpl(Hot)]
    private ulong RunStarts(int runs, int address, int bit)
    {
        if (runs >= BlockHeader.Bitmask)
        {
            return runs == BlockHeader.Bitmask ? ((ulong)Read(address, bit + 31, 32) << 32) | (Read(address, bit, 31) << 1) : ~1ul;
        }

        ulong starts = 0;
        for (int i = 0; i < runs; i++)
        {
            starts |= 1ul << (int)Read(address, bit + (i * BlockHeader.LengthBits), BlockHeader.LengthBits);
        }

        return starts & ~1ul;
    }

    [MethodImpl(Inline)]
    private uint Value(in Block block, int run) => block.Header.Kind == ValueKind.Palette
        ? PaletteEntry((int)(block.Base + ReadValue(block, run)))
        : Color(ReadValue(block, run), block.Widths, block.Base, block.Header.Kind);

    [MethodImpl(Inline)]
    private uint ReadValue(in Block block, int run)
    {
        (int selectorBits, int valueBits) = (block.Header.SelectorBits, block.Widths.Bits);
        int slot = selectorBits == 0 ? run : (int)Read(block.Address, block.Selectors + (run * selectorBits), selectorBits);
        return Read(block.Address, -(slot + 1) * valueBits, valueBits);
    }

    [MethodImpl(Inline)]
    private uint PaletteEntry(int entry) => Read(unchecked(surface.Palette * Surface.CellBytes), entry * 32, 32);

    [MethodImpl(Hot)]
    private uint Color(uint bits, ColorFormat widths, uint baseBits, ValueKind kind)
    {
        uint green = kind == ValueKind.GreenOffset ? Low(bits >> widths.Width(0), widths.Width(1)) + (baseBits >> format.Width(0)) : 0;
        green = Low(green, format.Width(1));
        uint word = absent;
        for (int channel = 0, channels = format.Channels; channel < channels; channel++)
        {
            int width = format.Width(channel);
            uint value = Low(Low(bits, widths.Width(channel)) + baseBits + (channel % 2 == 0 ? green : 0), width);
            word |= (isReduced ? ColorFormat.Expand(value, width, format.Depth) : value) << (channel * format.Depth);
            bits >>= widths.Width(channel);
            baseBits >>= width;
        }

        return word;
    }

    /// <summary>Up to 32 bits, from a bit that counts either way from a byte.</summary>
    [MethodImpl(Inline)]
    private uint Read(int address, int bit, int width)
    {
        long at = (long)address + (bit >> 3);
        ulong bytes = at >= 0 && at + sizeof(ulong) <= data.Length
            ? BinaryPrimitives.ReadUInt64LittleEndian(data.Slice((int)at, sizeof(ulong)))
            : ReadClamped(at);
        return Low((uint)(bytes >> (bit & 7)), width);
    }

    private ulong ReadClamped(long at)
    {
        ulong bytes = 0;
        for (int i = 0; i < sizeof(ulong); i++, at++)
        {
            long cell = Math.Min((uint)(at >> 4), (data.Length >> 4) - 1);
            bytes |= (ulong)data[(int)((cell << 4) | (at & 15))] << (8 * i);
        }

        return bytes;
    }

    [MethodImpl(Inline)]
    private static uint Low(uint bits, int width) => (uint)(bits & ((1ul << width) - 1));

    /// <summary>All that a block's index entry and head say.</summary>
    internal readonly record struct Block
    {
        public bool IsInIndex { get; init; }

        /// <summary>The byte of the header. Values lie below it, the first nearest.</summary>
        public int Address { get; init; }

        public BlockHeader Header { get; init; }

        /// <summary>The bits of each channel of a value.</summary>
        public ColorFormat Widths { get; init; }

        public uint Base { get; init; }

        /// <summary>A bit for each position on the curve at which a run starts, but for the first.</summary>
        public ulong Starts { get; init; }

        /// <summary>The bit of the first selector, from <see cref="Address"/>.</summary>
        public int Selectors { get; init; }
    }
}
