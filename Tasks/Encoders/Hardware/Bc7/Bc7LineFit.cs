using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware.Bc7;

/// <summary>How hard to work on one line.</summary>
/// <param name="Starts">The first sets of indices to try.</param>
/// <param name="Rounds">How often to fit endpoints to indices and indices to endpoints, from each start.</param>
/// <param name="Thorough">Whether a texel tries the steps on both its sides.</param>
internal readonly record struct LineEffort(int Starts, int Rounds, bool Thorough);

/// <summary>Fits a line to the block's chosen subset.</summary>
internal static class Bc7LineFit<T, TChannels>
    where T : unmanaged, ILanes<T>
    where TChannels : struct, IChannels
{
    // For the low end and the high, in steps. A negative inset leaves outer indices unused,
    // which lets an endpoint fall elsewhere on its grid.
    private static ReadOnlySpan<float> Insets =>
        [0, 0, -1, 0, 0, -1, 0.35f, 0.35f, -1, -1, -0.35f, -0.35f, 0.35f, -0.35f, -0.35f, 0.35f, -2, -2];

    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    public static void Fit(in Bc7Block<T> block, in LineFormat format, in LineEffort effort, out Bc7Line<T> best)
    {
        Unsafe.SkipInit(out Sixteen<T> positions);
        Unsafe.SkipInit(out Sixteen<T> places);
        Unsafe.SkipInit(out LineSums<T> sums);
        Unsafe.SkipInit(out Bc7Line<T> line);
        Unsafe.SkipInit(out best);
        best.Error = float.MaxValue;

        // Only the step on the other side may keep alpha within its bounds.
        bool thorough = effort.Thorough || (TChannels.Alpha && TChannels.Weighted);
        if (!TChannels.Color && TChannels.Weighted)
        {
            SpanExtremes(block, format, ref best);
            Bc7Indices<T, TChannels>.Assign(block, format.Steps, thorough, ref best, ref places);
        }

        Bc7Axis<T, TChannels>.Project(block, ref positions, ref sums);
        for (int start = 0; start < effort.Starts; start++)
        {
            Bc7Indices<T, TChannels>.Spread(positions, format.Steps, Insets[2 * start], Insets[(2 * start) + 1], ref places);
            for (int round = 0; round < effort.Rounds; round++)
            {
                Bc7Indices<T, TChannels>.Tally(block, places, ref sums);
                Bc7Endpoints<T>.Fit(sums, format, TChannels.Color ? 0 : 3, TChannels.Alpha ? 4 : 3, ref line);
                Bc7Indices<T, TChannels>.Assign(block, format.Steps, thorough, ref line, ref places);
                best.TakeIfBetter(line);
            }
        }
    }

    // With eight bits these are the least and the greatest alpha, so one candidate in mode 5 always keeps every bound.
    [MethodImpl(Compile.Hot)]
    private static void SpanExtremes(in Bc7Block<T> block, in LineFormat format, ref Bc7Line<T> line)
    {
        T low = 255, high = default;
        for (int i = 0; i < 16; i++)
        {
            low = T.Min(low, block.Texels[i].A);
            high = T.Max(high, block.Texels[i].A);
        }

        T kept = T.Bits(-1 << (32 - format.Bits)), from = (T.ToInteger(low) << 24) & kept, to = (T.ToInteger(high) << 24) & kept;
        line.From = (from | (from >>> format.Bits)) & T.Bits(-1 << 24);
        line.To = (to | (to >>> format.Bits)) & T.Bits(-1 << 24);
    }
}
