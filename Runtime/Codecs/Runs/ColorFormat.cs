using System.Numerics;
using System.Runtime.CompilerServices;

namespace AssetPipeline.Codecs.Runs;

/// <summary>
/// How many bits a surface keeps of each channel of a word, which is four channels of 8 bits or two of 16. Fewer bits than the
/// depth are reduced colour, and a channel with none is always at its maximum.
/// </summary>
/// <param name="Depth">The bits of a decoded channel.</param>
/// <param name="Widths">A byte for each channel, the first lowest.</param>
internal readonly record struct ColorFormat(int Depth, uint Widths)
{
    public int Lanes => 32 / Depth;

    /// <summary>The channels up to the last that has any bits.</summary>
    public int Channels => (39 - BitOperations.LeadingZeroCount(Widths)) / 8;

    public int Bits => Width(0) + Width(1) + Width(2) + Width(3);

    /// <summary>A word with the channels that have no bits at their maximum, and the others at zero.</summary>
    public uint Absent => AbsentLane(0) | AbsentLane(1) | AbsentLane(2) | AbsentLane(3);

    public bool IsReduced => IsNarrow(0) || IsNarrow(1) || IsNarrow(2) || IsNarrow(3);

    public bool IsValid => Channels <= Lanes && Math.Max(Math.Max(Width(0), Width(1)), Math.Max(Width(2), Width(3))) <= Depth;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Width(int channel) => (int)(Widths >> (8 * channel)) & 255;

    /// <summary>Widens a channel by repeating its bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Expand(uint value, int width, int depth)
    {
        if (width == 0)
        {
            return (1u << depth) - 1;
        }

        value <<= depth - width;
        for (; width < depth; width *= 2)
        {
            value |= value >> width;
        }

        return value;
    }

    private uint AbsentLane(int channel) => channel < Lanes && Width(channel) == 0 ? Expand(0, 0, Depth) << (channel * Depth) : 0;

    private bool IsNarrow(int channel) => Width(channel) != 0 && Width(channel) != Depth;
}
