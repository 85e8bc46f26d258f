using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>
/// The moves of the search for a YCoCg block's colour half. A candidate's red and green hold Co and Cg, and its blue the scale
/// less one. Errors are those left in RGB once luma has made up for what it can: 2 ΔCo² + 8/3 ΔCg², here halved.
/// </summary>
internal struct ChromaSearch<T>
    where T : unmanaged, ILanes<T>
{
    public Bc1Candidate<T> Best;

    private const float CgWeight = 4 / 3f;

    // Filtering between blocks leans towards the one with the greater scale, so the scales stay close.
    private const float MostScale = 4;

    // Co and Cg as red and green, unscaled and about zero.
    private ColorBlock<T> block;
    private Bc1Candidate<T> trial;
    private Bc1Groups<T> groups;

    // The greatest scale at which the block's chroma fits.
    private T scale;

    /// <summary>Loads a block, and starts from the closest match to its mean.</summary>
    [MethodImpl(Compile.Hot)]
    public void Start(in Sixteen<T> texels)
    {
        T mask = T.Bits(255), sumCo = default, sumCg = default, extent = 1;
        for (int i = 0; i < 16; i++)
        {
            T r = T.ToFloat(texels[i] & mask), g = T.ToFloat((texels[i] >>> 8) & mask), b = T.ToFloat((texels[i] >>> 16) & mask);
            T co = (r - b) * 0.5f, cg = (g + g - r - b) * 0.25f, magnitude = T.Bits(int.MaxValue);
            block.Colors[i] = new() { R = co, G = cg };
            sumCo += co;
            sumCg += cg;
            extent = T.Max(extent, T.Max(co & magnitude, cg & magnitude));
        }

        block.AnyHidden = false;
        block.Sum = new() { R = sumCo, G = sumCg };
        scale = Lanes.Clamp(T.Floor((T)128 / extent), 1, MostScale);
        Project();

        Rgb<T> mean = new() { R = T.Min((sumCo * scale * (1 / 16f)) + 128, 255), G = T.Min((sumCg * scale * (1 / 16f)) + 128, 255) };
        Best = default;
        Best.Steps = 3;
        Bc1Endpoints.MatchMean(1, mean, T.Bits(-1), ref Best, channels: 2);
        Best.From.B = Best.To.B = scale - 1;
        Assign(ref Best);
    }

    /// <summary>Groups the texels evenly along the principal axis, and tries the endpoints that fit those groups.</summary>
    [MethodImpl(Compile.Hot)]
    public void TrySpan(float lowInset, float highInset)
    {
        groups.Spread(block, 3, lowInset, highInset);
        TryGroups(scale);
    }

    /// <summary>Tries the endpoints that fit the best indices so far, at several scales: each rounds them differently.</summary>
    [MethodImpl(Compile.Hot)]
    public void Refit(int scales)
    {
        groups.Tally(block, Best);
        for (int i = 0; i < scales; i++)
        {
            TryGroups(scales < MostScale ? T.Max(scale - i, 1) : i + 1);
        }
    }

    /// <summary>Moves the best endpoints by one code.</summary>
    [MethodImpl(Compile.Hot)]
    public void TryNeighbors()
    {
        for (int move = 0; move < Bc1Candidate<T>.MovesInRedOrGreen; move++)
        {
            trial.Move(Best, move);
            Score();
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Project()
    {
        T meanCo = block.Sum.R * (1 / 16f), meanCg = block.Sum.G * (1 / 16f), oo = default, og = default, gg = default;
        for (int i = 0; i < 16; i++)
        {
            T co = block.Colors[i].R - meanCo, cg = block.Colors[i].G - meanCg;
            oo += co * co;
            og += co * cg;
            gg += cg * cg;
        }

        // The greater eigenvector of the weighted covariance, from whichever of its two rows is the better conditioned.
        T half = (oo - (gg * CgWeight)) * 0.5f, root = T.Sqrt((half * half) + (og * og * CgWeight)), alongCg = T.Less(half, 0);
        T x = T.Select(alongCg, og, half + root + 1e-3f), y = T.Select(alongCg, root - half, og * CgWeight);
        T gain = (T)1024 / T.Max(T.Sqrt((x * x) + (y * y)), 1e-6f), low = 1e9f, high = -1e9f;
        x *= gain;
        y *= gain;
        for (int i = 0; i < 16; i++)
        {
            T position = block.Positions[i] = (block.Colors[i].R * x) + (block.Colors[i].G * y);
            low = T.Min(low, position);
            high = T.Max(high, position);
        }

        block.Low = low;
        block.High = high;
    }

    [MethodImpl(Compile.Hot)]
    private void TryGroups(T factor)
    {
        Bc1Groups<T> stored = groups;
        stored.Moment.R = (groups.Moment.R * factor) + (groups.StepSum * 128);
        stored.Moment.G = (groups.Moment.G * factor) + (groups.StepSum * 128);
        Rgb<T> sum = new() { R = (block.Sum.R * factor) + (16 * 128), G = (block.Sum.G * factor) + (16 * 128) };
        Bc1Endpoints.Fit(16, sum, stored, ref trial, channels: 2);
        trial.From.B = trial.To.B = factor - 1;
        Score();
    }

    [MethodImpl(Compile.Inline)]
    private void Score()
    {
        Assign(ref trial);
        Best.Take(T.Less(trial.Error, Best.Error), trial);
    }

    // A key is a squared distance whose two lowest bits are replaced by the step, so the least key holds both.
    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    private readonly void Assign(ref Bc1Candidate<T> candidate)
    {
        // The root of CgWeight.
        const float CgGain = 1.1547005f;
        Unsafe.SkipInit(out Sixteen<T> palette);
        T perScale = (T)1 / (candidate.From.B + 1), indices = default, error = default;
        for (int channel = 0; channel < 2; channel++)
        {
            candidate.Ramp(channel, out T start, out T stride);
            for (int step = 0; step < 4; step++)
            {
                palette[(2 * step) + channel] = (T.Floor(start + (stride * step)) - 128) * perScale * (channel == 0 ? 1 : CgGain);
            }
        }

        for (int i = 0; i < 16; i++)
        {
            T co = block.Colors[i].R, cg = block.Colors[i].G * CgGain;
            T key = T.Min(
                T.Min(Key(co - palette[0], cg - palette[1], 0), Key(co - palette[2], cg - palette[3], 1)),
                T.Min(Key(co - palette[4], cg - palette[5], 2), Key(co - palette[6], cg - palette[7], 3)));
            indices = (indices >>> 2) | (key << 30);
            error += key & T.Bits(~3);
        }

        candidate.Indices = indices;
        candidate.Error = error;
    }

    // The added 1 keeps a key from being a subnormal number.
    [MethodImpl(Compile.Inline)]
    private static T Key(T co, T cg, int step) => (((co * co) + (cg * cg) + 1) & T.Bits(~3)) | T.Bits(step);
}
