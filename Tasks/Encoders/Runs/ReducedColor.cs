using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Runs;

/// <summary>Finds the fewest bits that hold each channel of an image exactly, as for 5:6:5 art, a cut-out or 8 bits widened to 16.</summary>
internal static class ReducedColor
{
    private static readonly Lazy<int[]> Exact8 = new(() => ExactWidths(8)), Exact16 = new(() => ExactWidths(16));

    [MethodImpl(Compile.Hot)]
    public static ColorFormat Of(BlockSet blocks, int depth)
    {
        int[] exact = (depth == 8 ? Exact8 : Exact16).Value;
        (int first, int second, int third, int fourth) = (-1, -1, -1, -1);
        foreach (BlockBatch batch in blocks.Batches)
        {
            foreach (uint word in batch.Values.AsSpan(0, batch.ValueCount))
            {
                if (depth == 8)
                {
                    first &= exact[(byte)word];
                    second &= exact[(byte)(word >> 8)];
                    third &= exact[(byte)(word >> 16)];
                    fourth &= exact[word >> 24];
                }
                else
                {
                    first &= exact[(ushort)word];
                    second &= exact[word >> 16];
                }
            }
        }

        return new(depth, Fewest(first) | (Fewest(second) << 8) | (Fewest(third) << 16) | (Fewest(fourth) << 24));

        static uint Fewest(int widths) => (uint)BitOperations.TrailingZeroCount(widths);
    }

    // For each value, a bit for each width that can give it. A header cannot name a width of 15.
    private static int[] ExactWidths(int depth)
    {
        int[] widths = new int[1 << depth];
        Array.Fill(widths, 1 << depth);
        for (int width = 0; width < Math.Min(depth, 15); width++)
        {
            for (uint value = 0; value < 1 << width; value++)
            {
                widths[ColorFormat.Expand(value, width, depth)] |= 1 << width;
            }
        }

        return widths;
    }
}
