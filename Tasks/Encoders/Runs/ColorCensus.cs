using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Runs;

/// <summary>Numbers the colours of an image, from 1. Once it has as many as a palette can hold, any other colour is 0.</summary>
internal sealed class ColorCensus
{
    // The colour in the upper half of a slot, and its number in the lower. At most a quarter of the slots are in use.
    private ulong[] slots = new ulong[1 << 10];
    private int shift = 32 - 10;
    private int[] uses = new int[1 << 10];
    private uint[] colors = new uint[1 << 10];

    public int Count { get; private set; }

    /// <summary>For each number, how often it was given.</summary>
    public ReadOnlySpan<int> Uses => uses.AsSpan(0, Count + 1);

    public uint ColorOf(int number) => colors[number];

    [MethodImpl(Compile.Hot)]
    public void Number(ReadOnlySpan<uint> values, Span<int> numbers)
    {
        if (Count > slots.Length / 4)
        {
            Grow();
        }

        (ulong[] table, int[] counts, int hashShift) = (slots, uses, shift);
        for (int i = 0; i < values.Length; i++)
        {
            ref ulong slot = ref Find(table, hashShift, values[i]);
            if (slot == 0 && Count < Surface.MostColors)
            {
                slot = ((ulong)values[i] << 32) | (uint)++Count;
                colors[Count] = values[i];
            }

            counts[numbers[i] = (int)slot]++;
        }
    }

    [MethodImpl(Compile.Inline)]
    private static ref ulong Find(ulong[] table, int shift, uint color)
    {
        int at = (int)(((color ^ (color >> 15)) * 0x9E3779B1) >> shift);
        while (table[at] >> 32 != color && table[at] != 0)
        {
            at = (at + 1) & (table.Length - 1);
        }

        return ref table[at];
    }

    [MethodImpl(Compile.Hot)]
    private void Grow()
    {
        (slots, shift) = (new ulong[slots.Length * 4], shift - 2);
        Array.Resize(ref uses, (slots.Length / 4) + BlockHeader.Texels + 1);
        Array.Resize(ref colors, uses.Length);
        for (int number = 1; number <= Count; number++)
        {
            Find(slots, shift, colors[number]) = ((ulong)colors[number] << 32) | (uint)number;
        }
    }
}
