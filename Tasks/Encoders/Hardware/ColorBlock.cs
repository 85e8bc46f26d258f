using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>The colours of one block in each lane, from 0 to 255, and the line that fits them best.</summary>
internal struct ColorBlock<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>A hidden texel is black here, so that it adds nothing to any sum.</summary>
    public Sixteen<Rgb<T>> Colors;

    /// <summary>A mask for each texel. It is set only if <see cref="AnyHidden"/>.</summary>
    public Sixteen<T> Visible;

    /// <summary>
    /// Where each texel lies on the principal axis, from <see cref="Low"/> to <see cref="High"/>. Set by <see cref="Project"/>.
    /// </summary>
    public Sixteen<T> Positions;

    public T Low, High;

    /// <summary>Two set bits for each hidden texel.</summary>
    public T HiddenIndices;

    /// <summary>Of the visible texels.</summary>
    public T Count;

    public Rgb<T> Sum;

    public bool AnyHidden;

    // Covariances times the square of Count: whole numbers under 2^24, and so exact.
    private T rr, gg, bb, rg, rb, gb;

    /// <summary>Summed over the channels.</summary>
    public readonly T Variance
    {
        [MethodImpl(Compile.Inline)]
        get => (rr + gg + bb) / T.Max(Count * Count, 1);
    }

    /// <summary>Takes every texel, whatever its alpha.</summary>
    [MethodImpl(Compile.Inline)]
    public void Load(in Sixteen<T> texels)
    {
        AnyHidden = false;
        HiddenIndices = default;
        Count = 16;
        Unpack(texels);
    }

    /// <summary>Takes the texels that pass an alpha test, with the colour that they have once they are opaque.</summary>
    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    public void Load(in Sixteen<T> texels, AlphaTest test)
    {
        Unsafe.SkipInit(out Sixteen<T> shown);
        T threshold = test.LeastAlpha - 1, count = default, hidden = default;
        for (int i = 0; i < 16; i++)
        {
            T alpha = T.ToFloat(texels[i] >>> 24), visible = T.Less(threshold, alpha);
            Visible[i] = visible;
            shown[i] = (test.Premultiplied ? Unpremultiply(texels[i], alpha) : texels[i]) & visible;
            hidden = (hidden >>> 2) | (~visible << 30);
            count += visible & 1;
        }

        AnyHidden = T.Any(hidden);
        HiddenIndices = hidden;
        Count = count;
        Unpack(shown);
    }

    [MethodImpl(Compile.Hot)]
    public void Project()
    {
        // Power iteration from the channel that varies most: a fixed start such as grey misses an edge between red and green.
        T red = T.Less(gg, rr), blue = T.Less(T.Max(rr, gg), bb), shrink = (T)1 / T.Max(rr + gg + bb, 1);
        T x = T.Select(blue, rb, T.Select(red, rr, rg));
        T y = T.Select(blue, gb, T.Select(red, rg, gg));
        T z = T.Select(blue, bb, T.Select(red, rb, gb));
        for (int i = 0; i < 2; i++)
        {
            T nextX = (rr * x) + (rg * y) + (rb * z), nextY = (rg * x) + (gg * y) + (gb * z);
            z = (rb * x) + (gb * y) + (bb * z);
            x = nextX;
            y = nextY;
        }

        // The axis is now at most the cube of the trace long. In whole numbers up to 2^14, it makes every position exact.
        shrink = shrink * shrink * (shrink * 16384);
        x = T.Round(x * shrink);
        y = T.Round(y * shrink);
        z = T.Round(z * shrink);
        T low = 1e9f, high = -1e9f;
        bool anyHidden = AnyHidden;
        for (int i = 0; i < 16; i++)
        {
            ref Rgb<T> color = ref Colors[i];
            T position = T.MultiplyAddExact(color.R, x, T.MultiplyAddExact(color.G, y, color.B * z));
            Positions[i] = position;
            if (anyHidden)
            {
                low = T.Select(Visible[i], T.Min(low, position), low);
                high = T.Select(Visible[i], T.Max(high, position), high);
            }
            else
            {
                low = T.Min(low, position);
                high = T.Max(high, position);
            }
        }

        Low = low;
        High = high;
    }

    [MethodImpl(Compile.Hot)]
    private static T Unpremultiply(T texel, T alpha)
    {
        T gain = (T)255 / T.Max(alpha, 1), result = default;
        for (int shift = 0; shift < 24; shift += 8)
        {
            result |= T.ToInteger(T.Min(T.Round(T.ToFloat((texel >>> shift) & T.Bits(255)) * gain), 255)) << shift;
        }

        return result;
    }

    [MethodImpl(Compile.Hot)]
    private void Unpack(in Sixteen<T> texels)
    {
        T channel = T.Bits(255), sumR = default, sumG = default, sumB = default;
        T sumRR = default, sumGG = default, sumBB = default, sumRG = default, sumRB = default, sumGB = default;
        for (int i = 0; i < 16; i++)
        {
            T texel = texels[i];
            T r = T.ToFloat(texel & channel), g = T.ToFloat((texel >>> 8) & channel), b = T.ToFloat((texel >>> 16) & channel);
            ref Rgb<T> color = ref Colors[i];
            color.R = r;
            color.G = g;
            color.B = b;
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

        T count = Count;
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
}
