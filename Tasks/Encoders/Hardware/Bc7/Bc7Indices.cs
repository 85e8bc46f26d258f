using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware.Bc7;

/// <summary>Chooses indices for given endpoints, and sums them up for the next fit.</summary>
internal static class Bc7Indices<T, TChannels>
    where T : unmanaged, ILanes<T>
    where TChannels : struct, IChannels
{
    // More than any error within the bounds, so that a block which breaks them never wins.
    private const float OutOfBounds = 1e9f;

    /// <summary>Spreads the steps evenly over the positions, with the first and the last that many steps inside the extremes.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Spread(in Sixteen<T> positions, int steps, float lowInset, float highInset, ref Sixteen<T> places)
    {
        T last = steps, scale = Math.Max(steps + lowInset + highInset, 0), offset = lowInset, perStep = 64f / steps;
        for (int i = 0; i < 16; i++)
        {
            places[i] = Place(T.Round(Lanes.Clamp((positions[i] * scale) - offset, default, last)), perStep);
        }
    }

    /// <summary>Gives each texel the step nearest to it on the line, and fills in the error of what a decoder makes of that.</summary>
    /// <param name="block">The texels.</param>
    /// <param name="steps">The highest index.</param>
    /// <param name="thorough">Also tries the step on the texel's other side, which rounding in the decoder may bring nearer.</param>
    /// <param name="line">Gives the endpoints, and receives the rest.</param>
    /// <param name="places">Receives each texel's share of the second endpoint.</param>
    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    public static void Assign(in Bc7Block<T> block, int steps, bool thorough, ref Bc7Line<T> line, ref Sixteen<T> places)
    {
        Unsafe.SkipInit(out Segment s);
        Unpack(line, ref s);
        T last = steps, perStep = 64f / steps, scale = last / T.Max(s.ColorLength + s.AlphaLength, 1), error = default, indices = default;
        for (int i = 0; i < 16; i++)
        {
            ref readonly Rgba<T> texel = ref block.Texels[i];
            T along = TChannels.Color
                ? T.MultiplyAddExact(
                    texel.R, s.Span.R, T.MultiplyAddExact(texel.G, s.Span.G, T.MultiplyAddExact(texel.B, s.Span.B, s.ColorOffset)))
                : T.MultiplyAddExact(texel.A, s.Span.A, s.AlphaOffset);
            if (TChannels.Color && TChannels.Alpha)
            {
                T color = block.ColorWeights[i], alpha = block.AlphaWeights[i];
                along = (along * color) + (T.MultiplyAddExact(texel.A, s.Span.A, s.AlphaOffset) * alpha);
                scale = last / T.Max((s.ColorLength * color) + (s.AlphaLength * alpha), 1e-3f);
            }

            along = Lanes.Clamp(along * scale, default, last);
            if (!TChannels.Color && steps == 3)
            {
                // The blends lie at 21 and 43 64ths, not at thirds. Allowing for that, one of the two steps is sure to keep alpha's bounds.
                along = ((along - 1.5f) * (64 / 66f)) + 1.5f;
            }

            T step = thorough ? T.Min(T.Floor(along), last - 1) : T.Round(along),
                place = Place(step, perStep), miss = Miss(block, i, s, place);
            if (thorough)
            {
                T nextPlace = Place(step + 1, perStep), nextMiss = Miss(block, i, s, nextPlace), next = T.Less(nextMiss, miss);
                step += next & 1;
                place = T.Select(next, nextPlace, place);
                miss = T.Min(miss, nextMiss);
            }

            places[i] = place;
            error += miss & block.Members[i];
            indices = (indices >>> 4) | (T.ToInteger(step & block.Members[i]) << 28);
            if (i == 7)
            {
                line.LowIndices = indices;
            }
        }

        line.HighIndices = indices;
        line.Error = error;
    }

    /// <summary>Fills in the sums that depend on indices.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Tally(in Bc7Block<T> block, in Sixteen<T> places, ref LineSums<T> sums)
    {
        T color = default, colorSquares = default, alpha = default,
            alphaSquares = default, r = default, g = default, b = default, a = default;
        for (int i = 0; i < 16; i++)
        {
            ref readonly Rgba<T> texel = ref block.Texels[i];
            T place = places[i] & block.Members[i];
            if (TChannels.Color)
            {
                T weighted = TChannels.Weighted ? place * block.ColorWeights[i] : place;
                color += weighted;
                colorSquares = MultiplyAdd(weighted, place, colorSquares);
                r = MultiplyAdd(weighted, texel.R, r);
                g = MultiplyAdd(weighted, texel.G, g);
                b = MultiplyAdd(weighted, texel.B, b);
            }

            if (TChannels.Alpha)
            {
                T weighted = TChannels.Weighted ? place * block.AlphaWeights[i] : place;
                alpha += weighted;
                alphaSquares = MultiplyAdd(weighted, place, alphaSquares);
                a = MultiplyAdd(weighted, texel.A, a);
            }
        }

        sums.ColorPlaces = color;
        sums.ColorSquares = colorSquares;
        sums.AlphaPlaces = alpha;
        sums.AlphaSquares = alphaSquares;
        sums.Moment.R = r;
        sums.Moment.G = g;
        sums.Moment.B = b;
        sums.Moment.A = a;
    }

    // Without weights every product is of whole numbers and 64ths, and exact.
    [MethodImpl(Compile.Inline)]
    private static T MultiplyAdd(T a, T b, T c) => TChannels.Weighted ? (a * b) + c : T.MultiplyAddExact(a, b, c);

    // The format's shares are the even ones, rounded to 64ths.
    [MethodImpl(Compile.Inline)]
    private static T Place(T step, T perStep) => T.Round(step * perStep) * (1 / 64f);

    [MethodImpl(Compile.Inline)]
    private static T Miss(in Bc7Block<T> block, int i, in Segment s, T place)
    {
        ref readonly Rgba<T> texel = ref block.Texels[i];
        T miss = default;
        if (TChannels.Color)
        {
            T r = T.Floor(T.MultiplyAddExact(place, s.Span.R, s.Start.R)) - texel.R;
            T g = T.Floor(T.MultiplyAddExact(place, s.Span.G, s.Start.G)) - texel.G;
            T b = T.Floor(T.MultiplyAddExact(place, s.Span.B, s.Start.B)) - texel.B;
            miss = T.MultiplyAddExact(r, r, T.MultiplyAddExact(g, g, b * b));
            if (TChannels.Weighted)
            {
                miss *= block.ColorWeights[i];
            }
        }

        if (TChannels.Alpha)
        {
            T alpha = T.Floor(T.MultiplyAddExact(place, s.Span.A, s.Start.A)), a = alpha - texel.A;
            miss = TChannels.Weighted
                ? miss + (a * a * block.AlphaWeights[i])
                    + ((T.Less(alpha, block.LeastAlpha[i]) | T.Less(block.MostAlpha[i], alpha)) & OutOfBounds)
                : a * a;
        }

        return miss;
    }

    [MethodImpl(Compile.Hot)]
    private static void Unpack(in Bc7Line<T> line, ref Segment s)
    {
        ref Rgba<T> starts = ref s.Start, spans = ref s.Span;
        T from = line.From, to = line.To, length = default, offset = default;
        for (int channel = 0; channel < 4; channel++, from >>>= 8, to >>>= 8)
        {
            T start = T.ToFloat(from & T.Bits(255)), span = T.ToFloat(to & T.Bits(255)) - start;
            starts.Channel(channel) = start + 0.5f;
            spans.Channel(channel) = span;
            if (channel == 3)
            {
                s.ColorLength = length;
                s.ColorOffset = offset;
                length = offset = default;
            }

            length = T.MultiplyAddExact(span, span, length);
            offset -= span * start;
        }

        s.AlphaLength = length;
        s.AlphaOffset = offset;
    }

    // Start holds the half that rounds a blend. The lengths are squared, and an offset makes the first endpoint project to zero.
    private struct Segment
    {
        public Rgba<T> Start, Span;
        public T ColorLength, ColorOffset, AlphaLength, AlphaOffset;
    }
}
