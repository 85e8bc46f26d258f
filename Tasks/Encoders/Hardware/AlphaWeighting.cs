using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>Moves a four-colour block's endpoints towards the texels that show most, where its alpha is uneven.</summary>
internal struct AlphaWeighting<T>
    where T : unmanaged, ILanes<T>
{
    // Filtering blends a hidden texel's colour into its neighbours, so it keeps a small say.
    private const float LeastWeight = 1 / 64f;

    private Sixteen<T> weights;
    private T count;
    private Rgb<T> sum;
    private Bc1Groups<T> groups;
    private Bc1Candidate<T> trial;

    [MethodImpl(Compile.Hot)]
    public void Improve(in Sixteen<T> texels, in ColorBlock<T> block, Quality quality, ref Bc1Candidate<T> best)
    {
        T least = 255, greatest = default;
        for (int i = 0; i < 16; i++)
        {
            T alpha = weights[i] = T.ToFloat(texels[i] >>> 24);
            least = T.Min(least, alpha);
            greatest = T.Max(greatest, alpha);
        }

        T uneven = T.Less(least, greatest * 0.9f) & T.Less(0, block.Variance);
        if (!T.Any(uneven))
        {
            return;
        }

        Weigh(block, (T)1 / T.Max(greatest * greatest, 1));
        best.Error = Error(block, best);
        Refit(block, best, uneven, ref best);
        if (quality == Quality.Fast)
        {
            return;
        }

        // A second start, for when faint texels have stretched the palette far beyond the others.
        SpreadOverStrongest(block);
        Refit(block, trial, uneven, ref best);
        for (int round = quality == Quality.Best ? 3 : 1; round > 0; round--)
        {
            Refit(block, best, uneven, ref best);
        }

        trial.Steps = 3;
        Bc1Endpoints.MatchMean(count, sum, T.Bits(-1), ref trial);
        Score(block, uneven, ref best);
        for (int move = 0; quality == Quality.Best && move < Bc1Candidate<T>.Moves; move++)
        {
            trial.Move(best, move);
            Score(block, uneven, ref best);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Weigh(in ColorBlock<T> block, T scale)
    {
        count = default;
        sum = default;
        for (int i = 0; i < 16; i++)
        {
            T weight = weights[i] = T.Max(weights[i] * weights[i] * scale, LeastWeight);
            count += weight;
            sum.R += weight * block.Colors[i].R;
            sum.G += weight * block.Colors[i].G;
            sum.B += weight * block.Colors[i].B;
        }
    }

    [MethodImpl(Compile.Hot)]
    private void SpreadOverStrongest(in ColorBlock<T> block)
    {
        T low = block.High, high = block.Low, indices = default;
        for (int i = 0; i < 16; i++)
        {
            T strong = T.Less(0.2f, weights[i]);
            low = T.Select(strong, T.Min(low, block.Positions[i]), low);
            high = T.Select(strong, T.Max(high, block.Positions[i]), high);
        }

        T scale = (T)3 / T.Max(high - low, 1);
        for (int i = 0; i < 16; i++)
        {
            indices = (indices >>> 2) | (T.ToInteger(T.Round(Lanes.Clamp((block.Positions[i] - low) * scale, default, 3))) << 30);
        }

        trial.Indices = indices;
    }

    [MethodImpl(Compile.Hot)]
    private void Refit(in ColorBlock<T> block, in Bc1Candidate<T> from, T allowed, ref Bc1Candidate<T> best)
    {
        T indices = from.Indices;
        groups = default;
        groups.Steps = 3;
        for (int i = 0; i < 16; i++, indices >>>= 2)
        {
            T step = T.ToFloat(indices & T.Bits(3)), pull = step * weights[i];
            groups.StepSum += pull;
            groups.StepSquares += pull * step;
            groups.Moment.R += pull * block.Colors[i].R;
            groups.Moment.G += pull * block.Colors[i].G;
            groups.Moment.B += pull * block.Colors[i].B;
        }

        Bc1Endpoints.Fit(count, sum, groups, ref trial);
        Score(block, allowed, ref best);
    }

    // A texel's nearest colour is the same at any weight.
    [MethodImpl(Compile.Hot)]
    private void Score(in ColorBlock<T> block, T allowed, ref Bc1Candidate<T> best)
    {
        Bc1Indices<T>.Assign(block, ref trial);
        trial.Error = Error(block, trial);
        best.Take(T.Less(trial.Error, best.Error) & allowed, trial);
    }

    [MethodImpl(Compile.Hot)]
    private readonly T Error(in ColorBlock<T> block, in Bc1Candidate<T> candidate)
    {
        T error = default;
        for (int channel = 0; channel < 3; channel++)
        {
            candidate.Ramp(channel, out T start, out T stride);
            T indices = candidate.Indices;
            for (int i = 0; i < 16; i++, indices >>>= 2)
            {
                T miss = block.Colors[i].Channel(channel) - T.Floor(start + (stride * T.ToFloat(indices & T.Bits(3))));
                error += weights[i] * miss * miss;
            }
        }

        return error;
    }
}
