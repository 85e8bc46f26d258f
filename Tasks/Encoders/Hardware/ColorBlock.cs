using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>The colours of one block in each lane, from 0 to 255, and the line that fits them best.</summary>
internal struct ColorBlock<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>A transparent texel is black here, so that it adds nothing to any sum.</summary>
    public Sixteen<Rgb<T>> Colors;

    /// <summary>A mask for each texel.</summary>
    public Sixteen<T> Visible;

    /// <summary>Where each texel lies on the principal axis, from 0 to 1. Set by <see cref="Project"/>.</summary>
    public Sixteen<T> Positions;

    /// <summary>Two set bits for each transparent texel.</summary>
    public T HiddenIndices;

    /// <summary>Of the visible texels.</summary>
    public T Count;

    public Rgb<T> Sum;

    // Covariances times the square of Count: whole numbers under 2^24, and so exact.
    private T rr, gg, bb, rg, rb, gb;

    /// <summary>Summed over the channels.</summary>
    public readonly T Variance
    {
        [MethodImpl(Compile.Inline)]
        get => (rr + gg + bb) / T.Max(Count * Count, 1);
    }

    [MethodImpl(Compile.Hot)]
    public void Load(in Sixteen<T> texels, bool cutOut)
    {
        T threshold = cutOut ? 127 : -1, channel = T.Bits(255), one = 1;
        T count = default, hidden = default, sumR = default, sumG = default, sumB = default;
        T sumRR = default, sumGG = default, sumBB = default, sumRG = default, sumRB = default, sumGB = default;
        for (int i = 0; i < 16; i++)
        {
            T visible = T.Less(threshold, T.ToFloat(texels[i] >>> 24)), texel = texels[i] & visible;
            T r = T.ToFloat(texel & channel), g = T.ToFloat((texel >>> 8) & channel), b = T.ToFloat((texel >>> 16) & channel);
            ref Rgb<T> color = ref Colors[i];
            color.R = r;
            color.G = g;
            color.B = b;
            Visible[i] = visible;
            hidden = (hidden >>> 2) | (~visible << 30);
            count += visible & one;
            sumR += r;
            sumG += g;
            sumB += b;
            sumRR = T.MultiplyAddExact(r, r, sumRR);
            sumGG = T.MultiplyAddExact(g, g, sumGG);
            sumBB = T.MultiplyAddExact(b, b, sumBB);
            sumRG = T.MultiplyAddExact(r, g, sumRG);
            sumRB = T.MultiplyAddExact(r, b, sumRB);
            sumGB = T.MultiplyAddExact(g, b, sumGB);
        }

        HiddenIndices = hidden;
        Count = count;
        Sum.R = sumR;
        Sum.G = sumG;
        Sum.B = sumB;
        rr = (count * sumRR) - (sumR * sumR);
        gg = (count * sumGG) - (sumG * sumG);
        bb = (count * sumBB) - (sumB * sumB);
        rg = (count * sumRG) - (sumR * sumG);
        rb = (count * sumRB) - (sumR * sumB);
        gb = (count * sumGB) - (sumG * sumB);
    }

    [MethodImpl(Compile.Hot)]
    public void Project()
    {
        // Power iteration from the channel that varies most: a fixed start such as grey misses an edge between red and green.
        T red = T.Less(gg, rr), blue = T.Less(T.Max(rr, gg), bb), shrink = (T)1 / T.Max(rr + gg + bb, 1);
        T x = T.Select(blue, rb, T.Select(red, rr, rg));
        T y = T.Select(blue, gb, T.Select(red, rg, gg));
        T z = T.Select(blue, bb, T.Select(red, rb, gb));
        for (int i = 0; i < 3; i++)
        {
            T nextX = (rr * x) + (rg * y) + (rb * z), nextY = (rg * x) + (gg * y) + (gb * z);
            z = ((rb * x) + (gb * y) + (bb * z)) * shrink;
            x = nextX * shrink;
            y = nextY * shrink;
        }

        T low = 1e12f, high = -1e12f;
        for (int i = 0; i < 16; i++)
        {
            ref Rgb<T> color = ref Colors[i];
            T position = (color.R * x) + (color.G * y) + (color.B * z);
            Positions[i] = position;
            low = T.Min(low, T.Select(Visible[i], position, 1e12f));
            high = T.Max(high, T.Select(Visible[i], position, -1e12f));
        }

        T scale = (T)1 / T.Max(high - low, 1e-3f);
        for (int i = 0; i < 16; i++)
        {
            Positions[i] = (Positions[i] - low) * scale;
        }
    }
}
