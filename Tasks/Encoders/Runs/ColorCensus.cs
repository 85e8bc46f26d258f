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

    public int Count { get; private set; }

    [MethodImpl(Compile.Hot)]
    public void Number(ReadOnlySpan<uint> colors, Span<int> numbers)
    {
        if (Count > slots.Length / 4)
        {
            Grow();
        }

        ulong[] table = slots;
        for (int i = 0; i < colors.Length; i++)
        {
            ref ulong slot = ref Find(table, shift, colors[i]);
            if (slot == 0 && Count < Surface.MostColors)
            {
                slot = ((ulong)colors[i] << 32) | (uint)++Count;
            }

            numbers[i] = (int)slot;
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
        ulong[] old = slots;
        (slots, shift) = (new ulong[old.Length * 4], shift - 2);
        foreach (ulong slot in old)
        {
            if (slot != 0)
            {
                Find(slots, shift, (uint)(slot >> 32)) = slot;
            }
        }
    }
}
