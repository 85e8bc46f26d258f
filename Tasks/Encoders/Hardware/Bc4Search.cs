using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>The search for one channel's endpoints, which BC3, BC4, BC5 and YCoCg share.</summary>
internal struct Bc4Search<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>From 0 to 255, in 256ths at the finest, which keeps every sum exact.</summary>
    public Sixteen<T> Values;

    private Bc4Channel channel;
    private Bc4Candidate<T> best, trial;
    private T min, max, sum;

    // With seven steps, an extreme that must stay exact holds its endpoint.
    private T lowCeiling, highFloor;

    // Pairs of how far each end of the palette starts inside the block's extremes, as a share of their distance.
    private static ReadOnlySpan<float> FastInsets => [0.02f, 0.02f];

    private static ReadOnlySpan<float> NormalInsets => [0.045f, -0.01f, -0.01f, 0.045f];

    private static ReadOnlySpan<float> BestInsets => [0.08f, 0.03f, -0.02f, -0.08f, -0.18f];

    private static ReadOnlySpan<float> FiveStepInsets => [0.06f, -0.06f];

    [MethodImpl(Compile.Hot)]
    public void Load(in Sixteen<T> texels, in Bc4Channel from)
    {
        T mask = T.Bits(from.Wide ? 0xFFFF : 0xFF), least = 255, greatest = default, total = default;
        (int shift, bool wide) = (from.Shift, from.Wide);
        for (int i = 0; i < 16; i++)
        {
            T value = T.ToFloat((texels[i] >>> shift) & mask);
            if (wide)
            {
                value = T.Round(value * (256 / 257f)) * (1 / 256f);
            }

            Values[i] = value;
            least = T.Min(least, value);
            greatest = T.Max(greatest, value);
            total += value;
        }

        channel = from;
        min = least;
        max = greatest;
        sum = total;
    }

    /// <summary>Takes <see cref="Values"/> as the caller has filled them.</summary>
    [MethodImpl(Compile.Hot)]
    public void Load()
    {
        T least = 255, greatest = default, total = default;
        for (int i = 0; i < 16; i++)
        {
            least = T.Min(least, Values[i]);
            greatest = T.Max(greatest, Values[i]);
            total += Values[i];
        }

        channel = default;
        min = least;
        max = greatest;
        sum = total;
    }

    /// <summary>Writes the block's two words.</summary>
    [MethodImpl(Compile.Hot)]
    public void Encode(Quality quality, Span<T> words)
    {
        T keeps = T.Bits(channel.KeepsExtremes ? -1 : 0);
        lowCeiling = ~(keeps & T.Less(min, 1 / 512f)) & 254;
        highFloor = keeps & T.Less(255 - (1 / 512f), max) & 255;
        T open = Enclose(ref best);
        bool tested = channel.LeastPassing > 0;
        if (!T.Any(open) && !tested)
        {
            Bc4Indices<T>.Assign(Values, ref best);
            best.Pack(words);
            return;
        }

        FitSpans(quality == Quality.Fast ? FastInsets : NormalInsets, open, ref best);

        // Five steps pay where the constants 0 and 255 can take texels, and sometimes by luck, which only Best looks for.
        T reach = ((max - min) * (1 / 16f)) + 0.5f;
        T five = open & (T.Less(min, reach) | T.Less((T)255 - reach, max) | (channel.Wide ? T.Less(max - min, 1) : default));
        if (quality == Quality.Best || tested || T.Any(five))
        {
            Refine(quality, open, quality == Quality.Best ? open : five, reach);
        }
        else
        {
            Bc4Indices<T>.Assign(Values, ref best);
        }

        best.Pack(words);
    }

    /// <summary>Endpoints around all the values. Seven steps of one hold a narrow block exactly, however a driver rounds.</summary>
    /// <returns>The mask of the lanes where others may be better.</returns>
    [MethodImpl(Compile.Inline)]
    private readonly T Enclose(ref Bc4Candidate<T> result)
    {
        T narrowest = channel.Wide ? 1 : 7;
        T low = channel.Wide ? T.Floor(min) : T.Round(min), high = channel.Wide ? (T)255 - T.Floor((T)255 - max) : T.Round(max);
        result.Steps = 7;
        result.Low = T.Min(low, (T)255 - narrowest);
        result.High = T.Max(high, result.Low + narrowest);
        return T.Less(channel.Wide ? 0 : 7, high - low);
    }

    // Spreads seven steps over each span, and fits endpoints to those groups. The sums give the error too, so nothing is scored.
    [MethodImpl(Compile.Hot)]
    private readonly void FitSpans(ReadOnlySpan<float> insets, T allowed, ref Bc4Candidate<T> result)
    {
        T length = T.Max(max - min, 1 / 256f), perLength = (T)7 / length, leastCost = 1e9f, seven = 7;
        for (int pair = 0; pair < insets.Length; pair += 2)
        {
            T start = min + (length * insets[pair]), scale = perLength * (1 / (1 - insets[pair] - insets[pair + 1]));
            T steps = default, squares = default, moment = default;
            for (int i = 0; i < 16; i++)
            {
                T step = T.Round(T.Min(T.Max((Values[i] - start) * scale, default), seven));
                steps += step;
                squares = T.MultiplyAddExact(step, step, squares);
                moment = T.MultiplyAddExact(step, Values[i], moment);
            }

            // Measured from the least value, the sums stay small enough for a float to tell close costs apart.
            T total = sum - (min * 16);
            moment -= min * steps;
            T ideal = ((total * squares) - (moment * steps)) / T.Max((squares * 16) - (steps * steps), 1);
            T low = Lanes.Clamp(T.Round(min + ideal), default, lowCeiling), offset = low - min, rest = moment - (offset * steps);
            T high = Lanes.Clamp(T.Round(low + (rest * (seven / T.Max(squares, 1)))), T.Max(low + 1, highFloor), 255);
            T stride = (high - low) * (1 / 7f),
                cost = (offset * ((offset * 16) - (total + total))) + (stride * ((stride * squares) - (rest + rest)));
            T better = T.Less(cost, leastCost) & allowed;
            leastCost = T.Min(cost, leastCost);
            result.Low = T.Select(better, low, result.Low);
            result.High = T.Select(better, high, result.High);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Refine(Quality quality, T open, T five, T reach)
    {
        Bc4Indices<T>.Score(Values, channel, ref best);
        if (channel.LeastPassing > 0 || quality == Quality.Best)
        {
            // These always have a value on each side of a test.
            Enclose(ref trial);
            Score(open);
        }

        if (T.Any(five))
        {
            EncloseInner(reach);
            Score(five);
            if (quality != Quality.Fast)
            {
                FitRanks(trial);
                Score(five);
            }
        }

        if (quality == Quality.Best)
        {
            SearchWidely(open);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void SearchWidely(T open)
    {
        foreach (float low in BestInsets)
        {
            foreach (float high in BestInsets)
            {
                trial.Steps = 7;
                FitSpans([low, high], T.Bits(-1), ref trial);
                Score(open);
            }
        }

        foreach (float low in FiveStepInsets)
        {
            foreach (float high in FiveStepInsets)
            {
                SetTrial(T.Round(min + ((max - min) * low)), T.Round(max - ((max - min) * high)), 5);
                Score(open);
                FitRanks(trial);
                Score(open);
            }
        }

        for (int round = 0; round < 2; round++)
        {
            FitRanks(best);
            Score(open);
            T low = best.Low, high = best.High;
            for (int move = 0; move < 9; move++)
            {
                if (move != 4)
                {
                    SetTrial(low + ((move / 3) - 1), high + ((move % 3) - 1), best.Steps);
                    Score(open);
                }
            }
        }
    }

    // Five steps around the values that are further than the reach from both constants.
    [MethodImpl(Compile.Hot)]
    private void EncloseInner(T reach)
    {
        T low = 255, high = default, top = (T)255 - reach;
        for (int i = 0; i < 16; i++)
        {
            T value = Values[i];
            low = T.Min(low, T.Select(T.Less(value, reach), 255, value));
            high = T.Max(high, T.Less(value, top) & value);
        }

        low = channel.Wide ? T.Floor(low) : T.Round(low);
        SetTrial(low, T.Max(T.Round(high), low + (channel.Wide ? 1 : 5)), 5);
    }

    // Least squares for a scored candidate's ranks. The texels that the constants took have no say.
    [MethodImpl(Compile.Hot)]
    private void FitRanks(in Bc4Candidate<T> candidate)
    {
        T last = candidate.Steps, seven = T.Less(5, last), ranks = T.ToInteger(candidate.UpperRanks);
        T count = default, total = default, steps = default, squares = default, moment = default;
        for (int i = 0; i < 16; i++, ranks = i == 8 ? T.ToInteger(candidate.LowerRanks) : ranks >>> 3)
        {
            T rank = T.ToFloat(ranks & T.Bits(7)),
                blended = seven | T.Less(rank, Bc4Candidate<T>.ZeroRank) | T.Less(Bc4Candidate<T>.FullRank, rank);
            T step = T.Min(rank, last) & blended, value = (Values[i] - min) & blended;
            count += blended & 1;
            total += value;
            steps += step;
            squares = T.MultiplyAddExact(step, step, squares);
            moment = T.MultiplyAddExact(step, value, moment);
        }

        T ideal = ((total * squares) - (moment * steps)) / T.Max((squares * count) - (steps * steps), 1);
        T low = Lanes.Clamp(T.Round(min + ideal), default, 254);
        SetTrial(low, T.Round(low + (last * (moment - ((low - min) * steps)) / T.Max(squares, 1))), last);
    }

    [MethodImpl(Compile.Inline)]
    private void SetTrial(T low, T high, T steps)
    {
        T seven = T.Less(5, steps);
        trial.Steps = steps;
        trial.Low = Lanes.Clamp(low, default, T.Select(seven, lowCeiling, 254));
        trial.High = Lanes.Clamp(high, T.Max(trial.Low + 1, seven & highFloor), 255);
    }

    [MethodImpl(Compile.Hot)]
    private void Score(T allowed)
    {
        Bc4Indices<T>.Score(Values, channel, ref trial);
        best.Take(T.Less(trial.Error, best.Error) & allowed, trial);
    }
}
