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

    public static ReadOnlySpan<float> LastCode => [31, 63, 31];

    public static ReadOnlySpan<float> Widen => [Widen5, Widen6, Widen5];

    /// <summary>Least squares on the 5:6:5 grid, for texels of the given count and sum, in the given groups.</summary>
    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    public static void Fit<T>(in T count, in Rgb<T> sum, in Bc1Groups<T> groups, ref Bc1Candidate<T> result, int channels = 3)
        where T : unmanaged, ILanes<T>
    {
        T steps = groups.Steps, cross = (steps * groups.StepSum) - groups.StepSquares;
        T fromWeight = (steps * ((steps * count) - groups.StepSum)) - cross + Tension, toWeight = groups.StepSquares + Tension;

        // Decoding rounds the blends down, so they aim that much higher on average.
        T lift = cross * steps * 0.25f;
        cross -= Tension;
        T perDeterminant = (T)1 / T.Max((fromWeight * toWeight) - (cross * cross), Tension);
        T perFrom = (T)1 / fromWeight, perTo = (T)1 / toWeight;
        result.Steps = steps;
        for (int channel = 0; channel < channels; channel++)
        {
            T widen = Widen[channel], last = LastCode[channel], narrow = last * (1 / 255f), toScale = perTo * narrow;
            T moment = groups.Moment.Channel(channel);
            T fromPull = (steps * ((steps * sum.Channel(channel)) - moment)) + lift, toPull = (steps * moment) + lift;
            T idealTo = Lanes.Clamp(((fromWeight * toPull) - (cross * fromPull)) * perDeterminant, default, 255);
            T low = T.Floor(Lanes.Clamp((fromPull - (cross * idealTo)) * (perFrom * narrow), default, last - 1)), high = low + 1;

            // For each way to round the first endpoint, the second makes up for it, which rounding each alone would not.
            T lowFrom = T.Floor(low * widen), lowRest = toPull - (cross * lowFrom);
            T highFrom = T.Floor(high * widen), highRest = toPull - (cross * highFrom);
            T lowTo = T.Round(Lanes.Clamp(lowRest * toScale, default, last)),
                highTo = T.Round(Lanes.Clamp(highRest * toScale, default, last));
            T higher = T.Less(
                Cost(highFrom, fromWeight, fromPull) + Cost(T.Floor(highTo * widen), toWeight, highRest),
                Cost(lowFrom, fromWeight, fromPull) + Cost(T.Floor(lowTo * widen), toWeight, lowRest));
            result.From.Channel(channel) = low + (higher & 1);
            result.To.Channel(channel) = T.Select(higher, highTo, lowTo);
        }
    }

    /// <summary>The endpoints whose first blend is nearest to the block's mean, in the lanes of a mask.</summary>
    [MethodImpl(Compile.Hot)]
    public static void MatchMean<T>(in T count, in Rgb<T> sum, T mask, ref Bc1Candidate<T> candidate, int channels = 3)
        where T : unmanaged, ILanes<T>
    {
        T divisor = T.Max(count, 1), page = T.Less(candidate.Steps, 3) & Bc1BlendTable.ThreeColors;
        for (int channel = 0; channel < channels; channel++)
        {
            T mean = T.Round(sum.Channel(channel) / divisor);
            T codes = Lanes.Gather(channel == 1 ? Bc1BlendTable.SixBits : Bc1BlendTable.FiveBits, T.ToInteger(mean + page));
            candidate.From.Channel(channel) = T.Select(mask, T.ToFloat(codes & T.Bits(255)), candidate.From.Channel(channel));
            candidate.To.Channel(channel) = T.Select(mask, T.ToFloat(codes >>> 8), candidate.To.Channel(channel));
        }
    }

    [MethodImpl(Compile.Inline)]
    private static T Cost<T>(T endpoint, T weight, T pull)
        where T : unmanaged, ILanes<T> => endpoint * ((weight * endpoint) - (pull + pull));
}
