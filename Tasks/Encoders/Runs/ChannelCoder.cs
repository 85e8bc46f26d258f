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

/// <summary>
/// Codes values by their channels, in as few bits as each block's range needs. Words keep their lanes until they are packed.
/// </summary>
internal sealed class ChannelCoder
{
    private readonly int depth, headBits, baseBits;
    private readonly bool isReduced;
    private readonly GreenDifference lessGreen;
    private readonly Packing storedBase;

    // The bits of each lane that the format keeps, once they have been moved to its low end.
    private readonly uint kept;

    public ChannelCoder(ColorFormat format)
    {
        (Format, depth, baseBits, isReduced) = (format, format.Depth, format.Bits, format.IsReduced);
        headBits = BlockHeader.Bits + (format.Channels * BlockHeader.WidthBits);
        uint halves = 0;
        for (int channel = 0; channel < format.Lanes; channel++)
        {
            kept |= ((1u << format.Width(channel)) - 1) << (channel * depth);
            halves |= channel % 2 == 0 ? (1u << format.Width(channel) >> 1) << (channel * depth) : 0;
        }

        lessGreen = new(kept & (depth == 8 ? 0x00FF00FFu : 0xFFFF), halves);
        storedBase = new(format.Widths);
    }

    public ColorFormat Format { get; }

    [MethodImpl(Compile.Inline)]
    public static int Sum(uint widths) => (int)((widths * 0x01010101) >> 24);

    [MethodImpl(Compile.Inline)]
    public ChannelCoding Choose(ReadOnlySpan<uint> values, int runs) =>
        depth == 8 ? Choose<byte>(values, runs) : Choose<ushort>(values, runs);

    /// <summary>A block's values as they are stored. <paramref name="coded"/> has room for a whole number of fours.</summary>
    [MethodImpl(Compile.Inline)]
    public void Code(ReadOnlySpan<uint> values, in ChannelCoding coding, Span<uint> coded)
    {
        values = isReduced ? Reduce(values, coded) : values;
        if (depth == 8)
        {
            Code<byte>(values, coding, coded);
        }
        else
        {
            Code<ushort>(values, coding, coded);
        }
    }

    /// <summary>A base as it is stored, with the halves taken out again.</summary>
    [MethodImpl(Compile.Inline)]
    public uint StoredBase(in ChannelCoding coding)
    {
        uint word = coding.Base ^ (coding.Kind == ValueKind.GreenOffset ? lessGreen.Halves.First : 0);
        return (depth == 8 ? storedBase.Pack<byte>(word) : storedBase.Pack<ushort>(word)).First;
    }

    [MethodImpl(Compile.Inline)]
    private static uint Widths<TChannel>(uint greatest) => (uint)(typeof(TChannel) == typeof(byte)
        ? BlockForm.BitsFor((byte)greatest) | (BlockForm.BitsFor((byte)(greatest >> 8)) << 8)
            | (BlockForm.BitsFor((byte)(greatest >> 16)) << 16) | (BlockForm.BitsFor(greatest >> 24) << 24)
        : BlockForm.WidthFor((ushort)greatest) | (BlockForm.WidthFor(greatest >> 16) << 8));

    [MethodImpl(Compile.Hot)]
    private void Code<TChannel>(ReadOnlySpan<uint> values, in ChannelCoding coding, Span<uint> coded)
    {
        GreenDifference difference = coding.Kind == ValueKind.GreenOffset ? lessGreen : default;
        FourWords least = coding.Base, mask = kept;
        var packing = new Packing(coding.Widths);
        for (int i = 0; i < values.Length; i += FourWords.Count)
        {
            packing.Pack<TChannel>(difference.Of<TChannel>(FourWords.Load(values[i..]) & mask) - least).Store(coded[i..]);
        }
    }

    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    private ChannelCoding Choose<TChannel>(scoped ReadOnlySpan<uint> values, int runs)
    {
        Span<uint> reduced = stackalloc uint[BlockHeader.Texels];
        values = isReduced ? Reduce(values, reduced) : values;
        (GreenDifference difference, FourWords mask) = (lessGreen, kept);
        ChannelRange<TChannel> plain = new(), differences = new();
        for (int i = 0; i < values.Length; i += FourWords.Count)
        {
            FourWords words = FourWords.Load(values[i..]) & mask;
            plain.Add(words);
            differences.Add(difference.Of<TChannel>(words));
        }

        (uint lowest, uint highest, uint lowestDifference) = (plain.Least(), plain.Greatest(), differences.Least());
        (uint direct, uint offset, uint green) =
            (Widths<TChannel>(highest), Widths<TChannel>(highest - lowest), Widths<TChannel>(differences.Greatest() - lowestDifference));
        (ValueKind kind, uint least, uint widths) = Sum(green) < Sum(offset)
            ? (ValueKind.GreenOffset, lowestDifference, green)
            : (ValueKind.Offset, lowest, offset);
        int directBits = BlockForm.Cost(runs, values.Length, Sum(direct)),
            offsetBits = baseBits + BlockForm.Cost(runs, values.Length, Sum(widths));

        // One value goes in the base, which comes with the header and spares a lookup.
        return directBits < offsetBits && runs > 1
            ? new(0, direct, (ushort)(headBits + directBits), ValueKind.Direct)
            : new(least, widths, (ushort)(headBits + offsetBits), kind);
    }

    [MethodImpl(Compile.Hot)]
    private Span<uint> Reduce(ReadOnlySpan<uint> values, Span<uint> reduced)
    {
        reduced[..values.Length].Clear();
        for (int channel = 0, at = 0; at < 32; channel++, at += depth)
        {
            (uint lane, int dropped) = (kept & (((1u << depth) - 1) << at), depth - Format.Width(channel));
            for (int i = 0; i < values.Length; i++)
            {
                reduced[i] |= (values[i] >> dropped) & lane;
            }
        }

        return reduced[..values.Length];
    }

    /// <summary>
    /// Takes green from red and blue, and adds half their range so that small differences do not wrap. The default does nothing.
    /// </summary>
    private readonly record struct GreenDifference(FourWords RedAndBlue, FourWords Halves)
    {
        // The 1 above each lane takes its borrow.
        [MethodImpl(Compile.Inline)]
        public FourWords Of<TChannel>(FourWords word) => word ^ (RedAndBlue & (word ^ Halves ^ (typeof(TChannel) == typeof(byte)
            ? (word | 0x01000100) - ((word >> 8) & 0xFF) - ((word << 8) & 0xFF0000)
            : word - (word >> 16))));
    }

    /// <summary>Closes the gaps between a word's channels.</summary>
    private readonly struct Packing(uint widths)
    {
        private readonly int second = (byte)widths, third = Sum(widths & 0xFFFF), fourth = Sum(widths & 0xFFFFFF);

        [MethodImpl(Compile.Inline)]
        public FourWords Pack<TChannel>(FourWords word) => typeof(TChannel) == typeof(byte)
            ? (word & 0xFF) | (((word >> 8) & 0xFF) << second) | (((word >> 16) & 0xFF) << third) | (word >> 24 << fourth)
            : (word & 0xFFFF) | (word >> 16 << second);
    }
}
