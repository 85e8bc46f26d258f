using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware.Bc7;

/// <summary>Chooses endpoints for given indices, by least squares on a mode's grid.</summary>
internal static class Bc7Endpoints<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Fills in the endpoints of the channels from <paramref name="first"/> up to, but without, <paramref name="end"/>.</summary>
    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    public static void Fit(in LineSums<T> sums, in LineFormat format, int first, int end, ref Bc7Line<T> line)
    {
        Unsafe.SkipInit(out Problems problems);
        if (first < 3)
        {
            Solve(sums, sums.ColorCount, sums.ColorPlaces, sums.ColorSquares, 0, 3, ref problems);
        }

        if (end > 3)
        {
            Solve(sums, sums.AlphaCount, sums.AlphaPlaces, sums.AlphaSquares, 3, 4, ref problems);
        }

        // A code times "widen", rounded down, is the code with its high bits repeated to make eight.
        int stride = format.PBits == 0 ? 1 : 2, codes = stride << format.Bits;
        float widen = (256f / codes) + (256f / (codes * codes));
        T narrow = (codes - 1) / (255f * stride), last = (1 << format.Bits) - 1, pitch = widen * stride;
        T least = float.MaxValue, bestFrom = default, bestTo = default;
        for (int pBits = format.Opaque ? 3 : 0; pBits < 4; pBits += format.PBits == 0 ? 4 : format.PBits == 1 ? 3 : 1)
        {
            T fromShift = 0.5f * (pBits & 1), toShift = 0.5f * (pBits >> 1), fromBase = widen * (pBits & 1), toBase = widen * (pBits >> 1);
            T cost = default, from = default, to = default;
            for (int channel = first; channel < end; channel++)
            {
                // For each way to round the first endpoint, the second makes up for it, which rounding each alone would not.
                ref Problem p = ref problems[channel];
                T code = T.Floor(Lanes.Clamp((p.Aim * narrow) - fromShift, default, last - 1)),
                    unrounded = T.MultiplyAddExact(code, pitch, fromBase);
                T lowFrom = T.Floor(unrounded), lowMiss = lowFrom - p.From, lowAim = p.To - (p.Lever * lowMiss);
                T highFrom = T.Floor(unrounded + pitch), highMiss = highFrom - p.From, highAim = p.To - (p.Lever * highMiss);
                T lowTo = T.Floor(T.MultiplyAddExact(T.Round(Lanes.Clamp((lowAim * narrow) - toShift, default, last)), pitch, toBase));
                T highTo = T.Floor(T.MultiplyAddExact(T.Round(Lanes.Clamp((highAim * narrow) - toShift, default, last)), pitch, toBase));
                T lowRest = lowTo - lowAim, lowCost = (p.FromWeight * lowMiss * lowMiss) + (p.ToWeight * lowRest * lowRest);
                T highRest = highTo - highAim, highCost = (p.FromWeight * highMiss * highMiss) + (p.ToWeight * highRest * highRest);
                T higher = T.Less(highCost, lowCost);
                cost += T.Min(lowCost, highCost);
                from = (from >>> 8) | (T.ToInteger(T.Select(higher, highFrom, lowFrom)) << 24);
                to = (to >>> 8) | (T.ToInteger(T.Select(higher, highTo, lowTo)) << 24);
            }

            T better = T.Less(cost, least);
            least = T.Min(cost, least);
            bestFrom = T.Select(better, from, bestFrom);
            bestTo = T.Select(better, to, bestTo);
        }

        line.From = end == 4 ? bestFrom : bestFrom >>> 8;
        line.To = end == 4 ? bestTo : bestTo >>> 8;
    }

    // Solved about the mean, where rounding does the least harm. A slight pull between the endpoints gives the equations an
    // answer when every texel has the same index.
    [MethodImpl(Compile.Hot)]
    private static void Solve(in LineSums<T> sums, T count, T places, T squares, int first, int end, ref Problems problems)
    {
        T perCount = (T)1 / count, center = places * perCount, tension = count * (1f / (1 << 19));
        T spread = T.Max(squares - (places * center), default) + tension, perSpread = (T)1 / spread;
        T toWeight = spread + (places * center), cross = places - toWeight, lever = cross / toWeight;
        T backLever = cross / (spread + ((count - places) * ((T)1 - center))), fromWeight = count * spread / toWeight;
        for (int channel = first; channel < end; channel++)
        {
            ref Problem p = ref problems[channel];
            T mean = sums.Total.Channel(channel) * perCount, slope = (sums.Moment.Channel(channel) - (places * mean)) * perSpread;
            T from = mean - (slope * center), to = from + slope;
            p.From = from;
            p.To = to;
            p.Aim = from - (backLever * (Lanes.Clamp(to, default, 255) - to));
            p.Lever = lever;
            p.FromWeight = fromWeight;
            p.ToWeight = toWeight;
        }
    }

    // Moving the first endpoint by d from its ideal costs FromWeight × d², if the second moves by -Lever × d. Missing that by e
    // costs ToWeight × e² more. Aim is the best first endpoint once the second is held between 0 and 255.
    private struct Problem
    {
        public T From, To, Aim, Lever, FromWeight, ToWeight;
    }

    [InlineArray(4)]
    private struct Problems
    {
        private Problem first;
    }
}
