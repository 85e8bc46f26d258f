using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>Chooses indices for given endpoints.</summary>
internal static class Bc1Indices<T>
    where T : unmanaged, ILanes<T>
{
    // From 2^23 a float's low bits are an integer. The further 2^20 keeps every key above that.
    private const float KeyBias = (1 << 23) + (1 << 20);

    /// <summary>Gives each texel the nearest colour of the palette as it is decoded, and fills in the error and the sums.</summary>
    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    public static void Assign(in ColorBlock<T> block, ref Bc1Candidate<T> candidate)
    {
        Unsafe.SkipInit(out Palette palette);
        Fill(candidate, ref palette);
        Entry e0 = palette[0], e1 = palette[1], e2 = palette[2], e3 = palette[3];
        T indices = default, error = default, sum = default, squares = default, momentR = default, momentG = default, momentB = default;
        for (int i = 0; i < 16; i++)
        {
            ref readonly Rgb<T> color = ref block.Colors[i];
            T r = color.R, g = color.G, b = color.B;
            T key = T.Min(T.Min(e0.Key(r, g, b), e1.Key(r, g, b)), T.Min(e2.Key(r, g, b), e3.Key(r, g, b))) & block.Visible[i];
            T step = T.ToFloat(key & T.Bits(3));
            indices = (indices >>> 2) | (key << 30);
            error = T.AddIntegers(error, key & T.Bits(0x7FFFFC));
            sum += step;
            squares = T.MultiplyAddExact(step, step, squares);
            momentR = T.MultiplyAddExact(step, r, momentR);
            momentG = T.MultiplyAddExact(step, g, momentG);
            momentB = T.MultiplyAddExact(step, b, momentB);
        }

        candidate.Indices = indices;
        candidate.Error = T.ToFloat(error >>> 2);
        candidate.StepSum = sum;
        candidate.StepSquares = squares;
        candidate.Moment.R = momentR;
        candidate.Moment.G = momentG;
        candidate.Moment.B = momentB;
    }

    /// <summary>Fills in only the sums, for steps spread evenly on the principal axis between two insets from its extremes.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Spread(in ColorBlock<T> block, float lowInset, float highInset, ref Bc1Candidate<T> candidate)
    {
        T steps = candidate.Steps, scale = steps * (1 / (1 - lowInset - highInset)), low = lowInset;
        T sum = default, squares = default, momentR = default, momentG = default, momentB = default;
        for (int i = 0; i < 16; i++)
        {
            ref readonly Rgb<T> color = ref block.Colors[i];
            T step = T.Round(Lanes.Clamp((block.Positions[i] - low) * scale, default, steps)) & block.Visible[i];
            sum += step;
            squares = T.MultiplyAddExact(step, step, squares);
            momentR = T.MultiplyAddExact(step, color.R, momentR);
            momentG = T.MultiplyAddExact(step, color.G, momentG);
            momentB = T.MultiplyAddExact(step, color.B, momentB);
        }

        candidate.StepSum = sum;
        candidate.StepSquares = squares;
        candidate.Moment.R = momentR;
        candidate.Moment.G = momentG;
        candidate.Moment.B = momentB;
    }

    // With three colours the last entry repeats the one before, and loses each tie by its step.
    [MethodImpl(Compile.Hot)]
    private static void Fill(in Bc1Candidate<T> candidate, ref Palette palette)
    {
        T fromR = T.Floor(candidate.From.R * Bc1Endpoints.Widen5), spanR = T.Floor(candidate.To.R * Bc1Endpoints.Widen5) - fromR;
        T fromG = T.Floor(candidate.From.G * Bc1Endpoints.Widen6), spanG = T.Floor(candidate.To.G * Bc1Endpoints.Widen6) - fromG;
        T fromB = T.Floor(candidate.From.B * Bc1Endpoints.Widen5), spanB = T.Floor(candidate.To.B * Bc1Endpoints.Widen5) - fromB;
        T stride = T.Select(T.Less(candidate.Steps, 3), 0.5f, 1 / 3f), step = default;
        for (int i = 0; i < 4; i++, step += 1)
        {
            // The added 0.1 keeps a third that is rounded down from falling short of a whole number.
            T share = T.Min(step * stride, 1);
            T r = fromR + T.Floor((spanR * share) + 0.1f), g = fromG + T.Floor((spanG * share) + 0.1f), b = fromB + T.Floor((spanB * share) + 0.1f);
            ref Entry entry = ref palette[i];
            entry.R = r * -8;
            entry.G = g * -8;
            entry.B = b * -8;
            entry.Offset = T.MultiplyAddExact(T.MultiplyAddExact(r, r, T.MultiplyAddExact(g, g, b * b)), 4, step + KeyBias);
        }
    }

    /// <summary>A colour c as the key 4·(|c|² − 2·c·texel) + step, whose minimum holds both the nearest colour's step and its error.</summary>
    private struct Entry
    {
        public T R, G, B, Offset;

        [MethodImpl(Compile.Inline)]
        public readonly T Key(T r, T g, T b) => T.MultiplyAddExact(r, R, T.MultiplyAddExact(g, G, T.MultiplyAddExact(b, B, Offset)));
    }

    [InlineArray(4)]
    private struct Palette
    {
        private Entry first;
    }
}
