using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>Chooses ranks for given endpoints.</summary>
internal static class Bc4Indices<T>
    where T : unmanaged, ILanes<T>
{
    private const float Forbidden = 1e7f;

    /// <summary>The ranks that <see cref="Score"/> gives for seven steps and no alpha test, without the error.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Assign(in Sixteen<T> values, ref Bc4Candidate<T> candidate)
    {
        T low = candidate.Low, scale = (T)7 / (candidate.High - low), upper = default, lower = default, seven = 7, eight = 8;
        for (int i = 7; i >= 0; i--)
        {
            upper = T.MultiplyAddExact(upper, eight, T.Round(Lanes.Clamp((values[i] - low) * scale, default, seven)));
            lower = T.MultiplyAddExact(lower, eight, T.Round(Lanes.Clamp((values[i + 8] - low) * scale, default, seven)));
        }

        candidate.UpperRanks = upper;
        candidate.LowerRanks = lower;
    }

    /// <summary>Gives each texel the nearest value that it may take, and fills in the squared error.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Score(in Sixteen<T> values, in Bc4Channel channel, ref Bc4Candidate<T> candidate)
    {
        T low = candidate.Low, steps = candidate.Steps, scale = steps / (candidate.High - low), stride = (candidate.High - low) / steps;
        T five = T.Less(steps, 7), ranks = default, error = default;
        bool anyFive = T.Any(five), tested = channel.LeastPassing > 0, wide = channel.Wide;
        Sides sides = tested ? new(candidate, channel.LeastPassing) : default;
        for (int i = 15; i >= 0; i--)
        {
            T value = values[i], above = value - low, rank = T.Round(Lanes.Clamp(above * scale, default, steps)), penalty = default;
            T full = T.Less(tested ? channel.LeastPassing - 0.5f : 127.5f, value);
            if (tested)
            {
                rank = T.Select(full, T.Max(rank, sides.FirstPassing), T.Min(rank, sides.LastFailing));
                penalty = T.Select(full, sides.NonePasses, sides.NoneFails) & Forbidden;
            }

            T blend = rank * stride, miss = above - (wide ? blend : T.Round(blend)), square = (miss * miss) + penalty;
            if (anyFive)
            {
                T gap = value - (full & 255), constant = five & T.Less(gap * gap, square);
                rank = T.Select(T.Less(rank, steps), rank, Bc4Candidate<T>.HighRank);
                rank = T.Select(constant, T.Select(full, Bc4Candidate<T>.FullRank, Bc4Candidate<T>.ZeroRank), rank);
                square = T.Select(constant, gap * gap, square);
            }

            error += square;
            ranks = T.MultiplyAddExact(ranks, 8, rank);
            if (i == 8)
            {
                candidate.LowerRanks = ranks;
                ranks = default;
            }
        }

        candidate.UpperRanks = ranks;
        candidate.Error = error;
    }

    /// <summary>The steps on each side of an alpha test. Drivers differ in their blends, so a blend must clear it by one more.</summary>
    private readonly struct Sides
    {
        public readonly T FirstPassing, LastFailing, NonePasses, NoneFails;

        [MethodImpl(Compile.Hot)]
        public Sides(in Bc4Candidate<T> candidate, float least)
        {
            T scale = candidate.Steps / (candidate.High - candidate.Low);
            NonePasses = T.Less(candidate.High, least);
            NoneFails = T.Less(least - 1, candidate.Low);
            FirstPassing = ~NoneFails & T.Min(T.Floor((((T)(least + 1) - candidate.Low) * scale) + 0.999f), candidate.Steps);
            LastFailing = T.Select(NonePasses, candidate.Steps, T.Max(T.Floor(((T)(least - 2) - candidate.Low) * scale), default));
        }
    }
}
