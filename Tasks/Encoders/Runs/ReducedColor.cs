using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Runs;

/// <summary>
/// Finds the fewest bits that hold each channel of an image exactly, as for 5:6:5 art, a cut-out or 8 bits widened to 16.
/// </summary>
internal static class ReducedColor
{
    private static readonly Lazy<int[]> Exact8 = new(() => ExactWidths(8)), Exact16 = new(() => ExactWidths(16));

    [MethodImpl(Compile.Hot)]
    public static ColorFormat Of(BlockSet blocks, int depth)
    {
        int[] exact = (depth == 8 ? Exact8 : Exact16).Value;
        uint laneMask = (1u << depth) - 1, widths = 0, common = uint.MaxValue;
        foreach (BlockBatch batch in blocks.Batches)
        {
            foreach (uint word in batch.Values.AsSpan(0, batch.ValueCount))
            {
                common &= word;
            }
        }

        for (int channel = 0, at = 0; at < 32; channel++, at += depth)
        {
            // Most channels are always at their maximum, or show within a few values that they need every bit.
            int possible = -1;
            foreach (BlockBatch batch in ((common >> at) & laneMask) == laneMask ? [] : blocks.Batches)
            {
                for (int i = 0; i < batch.ValueCount && possible != 1 << depth; i++)
                {
                    possible &= exact[(batch.Values[i] >> at) & laneMask];
                }
            }

            widths |= (uint)BitOperations.TrailingZeroCount(possible) << (8 * channel);
        }

        return new(depth, widths);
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
