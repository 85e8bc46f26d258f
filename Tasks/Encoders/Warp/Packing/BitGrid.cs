using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Warp.Packing;

/// <summary>A bit for each cell of a strip that has a fixed width and no last row.</summary>
internal sealed class BitGrid(int width, int rows)
{
    // At least one bit past the width, which stays clear and so ends every scan.
    private readonly int stride = (width / 64) + 1;
    private ulong[] words = new ulong[((width / 64) + 1) * rows];

    public int Width => width;

    public void Reserve(int count)
    {
        if (words.Length < count * stride)
        {
            Array.Resize(ref words, 2 * count * stride);
        }
    }

    [MethodImpl(Compile.Inline)]
    public void Set(int y, int start, int end)
    {
        for (int word = start >> 6; word << 6 < end; word++)
        {
            words[(y * stride) + word] |= Bits(word, start, end);
        }
    }

    /// <summary>The last set cell of a range, or -1.</summary>
    [MethodImpl(Compile.Inline)]
    public int LastSet(int y, int start, int end)
    {
        for (int word = (end - 1) >> 6; word >= start >> 6; word--)
        {
            ulong bits = words[(y * stride) + word] & Bits(word, start, end);
            if (bits != 0)
            {
                return (word << 6) + BitOperations.Log2(bits);
            }
        }

        return -1;
    }

    /// <summary>The first cell from <paramref name="x"/> on that is set, or that is clear; or else the width.</summary>
    [MethodImpl(Compile.Inline)]
    public int Next(int y, int x, bool set)
    {
        ulong wanted = ulong.MaxValue << x;
        for (int word = x >> 6; word < stride; word++, wanted = ulong.MaxValue)
        {
            ulong bits = (set ? words[(y * stride) + word] : ~words[(y * stride) + word]) & wanted;
            if (bits != 0)
            {
                return (word << 6) + BitOperations.TrailingZeroCount(bits);
            }
        }

        return width;
    }

    [MethodImpl(Compile.Inline)]
    private static ulong Bits(int word, int start, int end) =>
        (ulong.MaxValue << Math.Max(start - (word << 6), 0)) & (ulong.MaxValue >> Math.Max(((word + 1) << 6) - end, 0));
}
