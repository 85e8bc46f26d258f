using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware.Bc7;

/// <summary>Finds where a subset's texels lie along their principal axis, which is where a fit starts.</summary>
internal static class Bc7Axis<T, TChannels>
    where T : unmanaged, ILanes<T>
    where TChannels : struct, IChannels
{
    /// <summary>Gives each texel a position from 0 to 1, and fills in the sums that do not depend on indices.</summary>
    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    public static void Project(in Bc7Block<T> block, ref Sixteen<T> positions, ref LineSums<T> sums)
    {
        Unsafe.SkipInit(out Rgba<T> axis);
        if (TChannels.Alpha)
        {
            SumAlpha(block, ref sums);
        }

        if (TChannels.Color)
        {
            FindAxis(block, ref sums, ref axis);
        }

        T low = 1e9f, high = -1e9f;
        for (int i = 0; i < 16; i++)
        {
            ref readonly Rgba<T> texel = ref block.Texels[i];
            T position = TChannels.Color
                ? T.MultiplyAddExact(texel.R, axis.R, T.MultiplyAddExact(texel.G, axis.G, texel.B * axis.B))
                : texel.A;
            if (TChannels.Color && TChannels.Alpha)
            {
                position = T.MultiplyAddExact(texel.A, axis.A, position);
            }

            positions[i] = position;
            low = T.Min(low, T.Select(block.Members[i], position, 1e9f));
            high = T.Max(high, T.Select(block.Members[i], position, -1e9f));
        }

        // A flat subset sits between its endpoints, since a blend reaches values that their grid lacks.
        T sloped = T.Less(low, high), scale = sloped & ((T)1 / T.Max(high - low, 1)), offset = ~sloped & 0.3f;
        for (int i = 0; i < 16; i++)
        {
            positions[i] = ((positions[i] - low) * scale) + offset;
        }
    }

    [MethodImpl(Compile.Hot)]
    private static void SumAlpha(in Bc7Block<T> block, ref LineSums<T> sums)
    {
        T count = default, total = default;
        for (int i = 0; i < 16; i++)
        {
            T weight = block.Members[i] & (TChannels.Weighted ? block.AlphaWeights[i] : 1);
            count += weight;
            total += weight * block.Texels[i].A;
        }

        sums.AlphaCount = count;
        sums.Total.A = total;
    }

    // Without weights every product is of whole numbers, and exact.
    [MethodImpl(Compile.Inline)]
    private static T MultiplyAdd(T a, T b, T c) => TChannels.Weighted ? (a * b) + c : T.MultiplyAddExact(a, b, c);

    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    private static void FindAxis(in Bc7Block<T> block, ref LineSums<T> sums, ref Rgba<T> axis)
    {
        T n = default, r = default, g = default, b = default, a = default;
        T rr = default, gg = default, bb = default, rg = default, rb = default,
            gb = default, ra = default, ga = default, ba = default, aa = default;
        for (int i = 0; i < 16; i++)
        {
            ref readonly Rgba<T> texel = ref block.Texels[i];
            T member = block.Members[i], weight = member & (TChannels.Weighted ? block.ColorWeights[i] : 1);
            T red = TChannels.Weighted ? weight * texel.R : member & texel.R;
            T green = TChannels.Weighted ? weight * texel.G : member & texel.G;
            T blue = TChannels.Weighted ? weight * texel.B : member & texel.B;
            n += weight;
            r += red;
            g += green;
            b += blue;
            rr = MultiplyAdd(red, texel.R, rr);
            gg = MultiplyAdd(green, texel.G, gg);
            bb = MultiplyAdd(blue, texel.B, bb);
            rg = MultiplyAdd(red, texel.G, rg);
            rb = MultiplyAdd(red, texel.B, rb);
            gb = MultiplyAdd(green, texel.B, gb);
            if (TChannels.Alpha)
            {
                T alpha = weight * texel.A;
                a += alpha;
                ra += alpha * texel.R;
                ga += alpha * texel.G;
                ba += alpha * texel.B;
                aa += alpha * texel.A;
            }
        }

        sums.ColorCount = n;
        sums.Total.R = r;
        sums.Total.G = g;
        sums.Total.B = b;
        Unsafe.SkipInit(out Covariance matrix);
        matrix.RR = (n * rr) - (r * r);
        matrix.GG = (n * gg) - (g * g);
        matrix.BB = (n * bb) - (b * b);
        matrix.RG = (n * rg) - (r * g);
        matrix.RB = (n * rb) - (r * b);
        matrix.GB = (n * gb) - (g * b);
        if (TChannels.Alpha)
        {
            matrix.RA = (n * ra) - (r * a);
            matrix.GA = (n * ga) - (g * a);
            matrix.BA = (n * ba) - (b * a);
            matrix.AA = (n * aa) - (a * a);
        }

        Iterate(matrix, ref axis);
    }

    // Power iteration from the channel that varies most. The axis ends in whole numbers up to 2^13, which makes positions exact.
    [MethodImpl(Compile.Hot)]
    private static void Iterate(in Covariance m, ref Rgba<T> axis)
    {
        T red = T.Less(m.GG, m.RR), blue = T.Less(T.Max(m.RR, m.GG), m.BB), w = default;
        T x = T.Select(blue, m.RB, T.Select(red, m.RR, m.RG));
        T y = T.Select(blue, m.GB, T.Select(red, m.RG, m.GG));
        T z = T.Select(blue, m.BB, T.Select(red, m.RB, m.GB));
        if (TChannels.Alpha)
        {
            T alpha = T.Less(T.Max(T.Max(m.RR, m.GG), m.BB), m.AA);
            w = T.Select(alpha, m.AA, T.Select(blue, m.BA, T.Select(red, m.RA, m.GA)));
            x = T.Select(alpha, m.RA, x);
            y = T.Select(alpha, m.GA, y);
            z = T.Select(alpha, m.BA, z);
        }

        for (int i = 0; i < 2; i++)
        {
            T nextX = (m.RR * x) + (m.RG * y) + (m.RB * z), nextY = (m.RG * x) + (m.GG * y) + (m.GB * z),
                nextZ = (m.RB * x) + (m.GB * y) + (m.BB * z);
            if (TChannels.Alpha)
            {
                nextX += m.RA * w;
                nextY += m.GA * w;
                nextZ += m.BA * w;
                w = (m.RA * x) + (m.GA * y) + (m.BA * z) + (m.AA * w);
            }

            x = nextX;
            y = nextY;
            z = nextZ;
        }

        T magnitude = T.Bits(int.MaxValue);
        T scale = (T)8192 / T.Max(T.Max(T.Max(x & magnitude, y & magnitude), T.Max(z & magnitude, w & magnitude)), 1e-12f);
        axis.R = T.Round(x * scale);
        axis.G = T.Round(y * scale);
        axis.B = T.Round(z * scale);
        axis.A = T.Round(w * scale);
    }

    private struct Covariance
    {
        public T RR, GG, BB, RG, RB, GB, RA, GA, BA, AA;
    }
}
