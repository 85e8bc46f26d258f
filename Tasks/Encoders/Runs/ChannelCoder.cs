using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Runs;

/// <summary>How a block holds its values without the palette.</summary>
/// <param name="Base">What is taken from each value, as a word.</param>
/// <param name="Widths">A byte for each channel.</param>
/// <param name="Bits">The size of the whole block.</param>
/// <param name="Kind">Anything but <see cref="ValueKind.Palette"/>.</param>
internal readonly record struct ChannelCoding(uint Base, uint Widths, ushort Bits, ValueKind Kind);

/// <summary>Codes values by their channels, in as few bits as each block's range needs. Words keep their lanes until they are packed.</summary>
internal sealed class ChannelCoder
{
    private readonly int depth, headBits, baseBits;
    private readonly bool isReduced;

    // In each lane: the format's bits; of red and blue alone; and half their range, which keeps small differences from wrapping.
    private readonly uint kept, redAndBlue, halves;

    public ChannelCoder(ColorFormat format)
    {
        (Format, depth, baseBits, isReduced) = (format, format.Depth, format.Bits, format.IsReduced);
        headBits = BlockHeader.Bits + (format.Channels * BlockHeader.WidthBits);
        for (int channel = 0; channel < format.Lanes; channel++)
        {
            kept |= ((1u << format.Width(channel)) - 1) << (channel * depth);
            halves |= channel % 2 == 0 ? (1u << format.Width(channel) >> 1) << (channel * depth) : 0;
        }

        redAndBlue = depth == 8 ? kept & 0x00FF00FF : kept & 0xFFFF;
    }

    public ColorFormat Format { get; }

    [MethodImpl(Compile.Inline)]
    public static int Sum(uint widths) => (int)((widths * 0x01010101) >> 24);

    public ChannelCoding Choose(ReadOnlySpan<uint> values, int runs) => depth == 8 ? Choose<byte>(values, runs) : Choose<ushort>(values, runs);

    /// <summary>A block's values as they are stored.</summary>
    [MethodImpl(Compile.Hot)]
    public void Code(ReadOnlySpan<uint> values, in ChannelCoding coding, Span<uint> coded)
    {
        (bool lessGreen, uint least, uint widths) = (coding.Kind == ValueKind.GreenOffset, coding.Base, coding.Widths);
        for (int i = 0; i < values.Length; i++)
        {
            uint word = Reduce(values[i]);
            coded[i] = Pack((lessGreen ? LessGreen(word) : word) - least, widths);
        }
    }

    /// <summary>A base as it is stored, with the halves taken out again.</summary>
    public uint StoredBase(in ChannelCoding coding) => Pack(coding.Base ^ (coding.Kind == ValueKind.GreenOffset ? halves : 0), Format.Widths);

    [MethodImpl(Compile.Hot)]
    private ChannelCoding Choose<TChannel>(ReadOnlySpan<uint> values, int runs)
    {
        var range = new ChannelRange(Both(values[0]));
        foreach (uint value in values)
        {
            range.Add<TChannel>(Both(value));
        }

        ulong spread = range.Greatest - range.Least;
        (uint direct, uint offset, uint green) = (Widths((uint)range.Greatest), Widths((uint)spread), Widths((uint)(spread >> 32)));
        (ValueKind kind, uint least, uint widths) = Sum(green) < Sum(offset)
            ? (ValueKind.GreenOffset, (uint)(range.Least >> 32), green)
            : (ValueKind.Offset, (uint)range.Least, offset);
        int directBits = BlockForm.Cost(runs, values.Length, Sum(direct)), offsetBits = baseBits + BlockForm.Cost(runs, values.Length, Sum(widths));

        // One value goes in the base, which comes with the header and spares a lookup.
        return directBits < offsetBits && runs > 1
            ? new(0, direct, (ushort)(headBits + directBits), ValueKind.Direct)
            : new(least, widths, (ushort)(headBits + offsetBits), kind);
    }

    [MethodImpl(Compile.Inline)]
    private ulong Both(uint value)
    {
        uint word = Reduce(value);
        return word | ((ulong)LessGreen(word) << 32);
    }

    [MethodImpl(Compile.Inline)]
    private uint Widths(uint greatest) => (uint)(depth == 8
        ? BlockForm.BitsFor((byte)greatest) | (BlockForm.BitsFor((byte)(greatest >> 8)) << 8)
            | (BlockForm.BitsFor((byte)(greatest >> 16)) << 16) | (BlockForm.BitsFor(greatest >> 24) << 24)
        : BlockForm.WidthFor((ushort)greatest) | (BlockForm.WidthFor(greatest >> 16) << 8));

    [MethodImpl(Compile.Inline)]
    private uint Reduce(uint word) => isReduced ? DropLowBits(word) : word & kept;

    private uint DropLowBits(uint word)
    {
        uint reduced = 0;
        for (int channel = 0, at = 0; at < 32; channel++, at += depth)
        {
            reduced |= (((word >> at) & ((1u << depth) - 1)) >> (depth - Format.Width(channel))) << at;
        }

        return reduced;
    }

    // The 1 above each lane takes its borrow.
    [MethodImpl(Compile.Inline)]
    private uint LessGreen(uint word) => (word & ~redAndBlue) | (redAndBlue & (halves ^ (depth == 8
        ? (word | 0x01000100) - (((word >> 8) & 0xFF) * 0x00010001)
        : word - (word >> 16))));

    [MethodImpl(Compile.Inline)]
    private uint Pack(uint word, uint widths)
    {
        if (depth == 16)
        {
            return (ushort)word | (word >> 16 << (int)widths);
        }

        // Each byte becomes the sum of the widths up to it, and a shift reads only the low five bits of its count.
        int ends = (int)(widths * 0x010101);
        return (byte)word | ((uint)(byte)(word >> 8) << ends) | ((uint)(byte)(word >> 16) << (ends >> 8)) | (word >> 24 << (ends >> 16));
    }
}
