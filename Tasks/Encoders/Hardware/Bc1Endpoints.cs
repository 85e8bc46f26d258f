using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>Chooses endpoints for given indices.</summary>
internal static class Bc1Endpoints
{
    /// <summary>A code times this, rounded down, is the code with its high bits repeated to make eight.</summary>
    public const float Widen5 = 8.25f, Widen6 = 4.0625f;

    // A slight pull between the endpoints, which gives the equations an answer when every texel has the same index.
    private const float Tension = 1 / 256f;

    /// <summary>Least squares on the 5:6:5 grid, for the sums in <paramref name="sums"/>, which may be the result too.</summary>
    /// <param name="reach">How many codes are tried on each side of the ideal first endpoint.</param>
    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    public static void Fit<T>(in ColorBlock<T> block, in Bc1Candidate<T> sums, int reach, ref Bc1Candidate<T> result)
        where T : unmanaged, ILanes<T>
    {
        T steps = sums.Steps, cross = (steps * sums.StepSum) - sums.StepSquares;
        T fromWeight = (steps * ((steps * block.Count) - sums.StepSum)) - cross + Tension, toWeight = sums.StepSquares + Tension;

        // Decoding rounds the blends down, so they aim that much higher on average.
        T lift = cross * steps * 0.25f;
        cross -= Tension;
        T perDeterminant = (T)1 / T.Max((fromWeight * toWeight) - (cross * cross), Tension);
        T perFrom = (T)1 / fromWeight, perTo = (T)1 / toWeight;
        result.Steps = steps;
        for (int channel = 0; channel < 3; channel++)
        {
            T widen = channel == 1 ? Widen6 : Widen5, narrow = channel == 1 ? 63 / 255f : 31 / 255f, last = channel == 1 ? 63 : 31;
            T moment = sums.Moment.Channel(channel);
            T fromPull = (steps * ((steps * block.Sum.Channel(channel)) - moment)) + lift, toPull = (steps * moment) + lift;
            T idealTo = Lanes.Clamp(((fromWeight * toPull) - (cross * fromPull)) * perDeterminant, default, 255);
            T code = T.Floor((fromPull - (cross * idealTo)) * perFrom * narrow) - (reach - 1);
            T least = float.MaxValue, bestFrom = default, bestTo = default;

            // The second endpoint makes up for the rounding of the first, which rounding each alone would not.
            for (int i = 0; i < 2 * reach; i++, code += 1)
            {
                T fromCode = Lanes.Clamp(code, default, last), from = T.Floor(fromCode * widen), rest = toPull - (cross * from);
                T toCode = T.Round(Lanes.Clamp(rest * (perTo * narrow), default, last)), to = T.Floor(toCode * widen);
                T error = (from * ((fromWeight * from) - (fromPull + fromPull))) + (to * ((toWeight * to) - (rest + rest)));
                T better = T.Less(error, least);
                least = T.Min(error, least);
                bestFrom = T.Select(better, fromCode, bestFrom);
                bestTo = T.Select(better, toCode, bestTo);
            }

            result.From.Channel(channel) = bestFrom;
            result.To.Channel(channel) = bestTo;
        }
    }

    /// <summary>The endpoints whose first blend is nearest to the block's mean, for the candidate's steps.</summary>
    [MethodImpl(Compile.Hot)]
    public static void MatchMean<T>(in ColorBlock<T> block, ref Bc1Candidate<T> candidate)
        where T : unmanaged, ILanes<T>
    {
        T count = T.Max(block.Count, 1), page = T.Less(candidate.Steps, 3) & Bc1BlendTable.ThreeColors;
        for (int channel = 0; channel < 3; channel++)
        {
            T mean = T.Round(block.Sum.Channel(channel) / count);
            T codes = Lanes.Gather(channel == 1 ? Bc1BlendTable.SixBits : Bc1BlendTable.FiveBits, T.ToInteger(mean + page));
            candidate.From.Channel(channel) = T.ToFloat(codes & T.Bits(255));
            candidate.To.Channel(channel) = T.ToFloat(codes >>> 8);
        }
    }
}
