using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>Chooses indices for given endpoints.</summary>
internal static class Bc1Indices<T>
    where T : unmanaged, ILanes<T>
{
    // From 2^23 a float's low bits are an integer. The further 2^20 keeps every key above that.
    private const float KeyBias = (1 << 23) + (1 << 20);

    /// <summary>Gives each texel the nearest colour of the palette as it is decoded, and fills in the error.</summary>
    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    public static void Assign(in ColorBlock<T> block, ref Bc1Candidate<T> candidate)
    {
        Unsafe.SkipInit(out Palette palette);
        Fill(block, ref candidate, ref palette);
        T indices = default, error = default;
        bool anyHidden = block.AnyHidden;
        for (int i = 0; i < 16; i++)
        {
            ref readonly Rgb<T> color = ref block.Colors[i];
            T r = color.R, g = color.G, b = color.B;
            T key = T.Min(T.Min(palette[0].Key(r, g, b), KeyBias), T.Min(palette[1].Key(r, g, b), palette[2].Key(r, g, b)));
            if (anyHidden)
            {
                key &= block.Visible[i];
            }

            indices = (indices >>> 2) | (key << 30);
            error = T.AddIntegers(error, key & T.Bits(0x7FFFFC));
        }

        candidate.Indices = indices;
        candidate.Error += T.ToFloat(error >>> 2);
    }

    // Starts the error at that of the first colour alone. With three colours the last entry repeats, and loses each tie by its step.
    [MethodImpl(Compile.Hot)]
    private static void Fill(in ColorBlock<T> block, ref Bc1Candidate<T> candidate, ref Palette palette)
    {
        T fromR = T.Floor(candidate.From.R * Bc1Endpoints.Widen5), spanR = T.Floor(candidate.To.R * Bc1Endpoints.Widen5) - fromR;
        T fromG = T.Floor(candidate.From.G * Bc1Endpoints.Widen6), spanG = T.Floor(candidate.To.G * Bc1Endpoints.Widen6) - fromG;
        T fromB = T.Floor(candidate.From.B * Bc1Endpoints.Widen5), spanB = T.Floor(candidate.To.B * Bc1Endpoints.Widen5) - fromB;
        T square = Dot(fromR, fromG, fromB, fromR, fromG, fromB), bias = T.MultiplyAddExact(square, -4, KeyBias);
        candidate.Error = T.MultiplyAddExact(Dot(fromR, fromG, fromB, block.Sum.R, block.Sum.G, block.Sum.B), -2, square * block.Count);

        T stride = T.Select(T.Less(candidate.Steps, 3), 0.5f, 1 / 3f), step = 1;
        for (int i = 0; i < 3; i++, step += 1)
        {
            // The added 0.1 keeps a third that is rounded down from falling short of a whole number.
            T share = T.Min(step * stride, 1);
            T r = T.Floor((spanR * share) + 0.1f), g = T.Floor((spanG * share) + 0.1f), b = T.Floor((spanB * share) + 0.1f);
            ref Entry entry = ref palette[i];
            entry.R = r * -8;
            entry.G = g * -8;
            entry.B = b * -8;
            r += fromR;
            g += fromG;
            b += fromB;
            entry.Offset = T.MultiplyAddExact(Dot(r, g, b, r, g, b), 4, step + bias);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static T Dot(T r, T g, T b, T x, T y, T z) => T.MultiplyAddExact(r, x, T.MultiplyAddExact(g, y, b * z));

    /// <summary>
    /// A colour after the first, as a key: 4 × (its squared distance from a texel − the first colour's) + its step. The least key
    /// holds both the nearest colour's step and its error.
    /// </summary>
    private struct Entry
    {
        public T R, G, B, Offset;

        [MethodImpl(Compile.Inline)]
        public readonly T Key(T r, T g, T b) => T.MultiplyAddExact(r, R, T.MultiplyAddExact(g, G, T.MultiplyAddExact(b, B, Offset)));
    }

    [InlineArray(3)]
    private struct Palette
    {
        private Entry first;
    }
}
