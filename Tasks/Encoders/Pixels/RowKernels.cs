using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Pixels;

/// <summary>
/// The steps that all filtering is made of. Colour is averaged in linear light and weighted by alpha, normals come back
/// with unit length, and data is averaged as it is.
/// </summary>
internal abstract class RowKernels
{
    public static RowKernels For(Usage usage, bool weighted, VectorWidth width) => width switch
    {
        VectorWidth.Bits512 => new RowKernels<Lanes512>(usage, weighted),
        VectorWidth.Bits256 => new RowKernels<Lanes256>(usage, weighted),
        _ => new RowKernels<Lanes128>(usage, weighted),
    };

    public static RowKernels For(TextureInfo info, VectorWidth width) =>
        For(info.Usage, info.HasAlpha && info.Alpha != AlphaMode.Data, width);

    public abstract void Load(Raster raster, int y, LinearRow row);

    public abstract void Store(LinearRow row, Raster raster, int y);

    /// <summary>Sets <paramref name="sum"/> to the weighted row, or with <paramref name="add"/> adds that to it.</summary>
    public abstract void Accumulate(LinearRow row, float weight, LinearRow sum, bool add);

    /// <summary>Averages a row into one of half its width, rounded down. Each texel there takes exactly the area that it covers.</summary>
    public abstract void Halve(LinearRow row, LinearRow half);
}

/// <inheritdoc/>
internal sealed class RowKernels<T>(Usage usage, bool weighted) : RowKernels
    where T : unmanaged, ILanes<T>
{
    // The weight of a texel with no alpha: too small to show, but it gives a colour where no texel has alpha.
    private const float HiddenWeight = 1f / (1 << 20);

    private static ReadOnlySpan<float> LaneNumbers => [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

    public override void Load(Raster raster, int y, LinearRow row)
    {
        Unpack(RowOf(raster, y), raster.BitDepth, row);
        for (int c = 0; c < 3 && usage == Usage.Color; c++)
        {
            ToLinear(Vectors(row, c));
        }

        if (weighted)
        {
            Weigh(row);
        }
    }

    [MethodImpl(Compile.Hot)]
    public override void Store(LinearRow row, Raster raster, int y)
    {
        Span<T> red = Vectors(row, 0), green = Vectors(row, 1), blue = Vectors(row, 2),
            alpha = row.Channels == 4 ? Vectors(row, 3) : default;
        Span<uint> output = RowOf(raster, y);
        Span<T> words = stackalloc T[2];
        Span<uint> lanes = MemoryMarshal.Cast<T, uint>(words);
        T most = (1 << raster.BitDepth) - 1;
        for (int i = 0; i < red.Length; i++)
        {
            T r = red[i], g = green[i], b = blue[i], a = alpha.IsEmpty ? 1f : alpha[i];
            if (weighted)
            {
                T inverse = 1f / T.Max(a, HiddenWeight);
                (r, g, b, a) = (r * inverse, g * inverse, b * inverse, a - HiddenWeight);
            }

            if (usage == Usage.Normal)
            {
                // The nudge to z turns normals that cancel out into the flat one.
                (r, g, b) = (r - 0.5f, g - 0.5f, b - (0.5f - 1e-6f));
                T scale = 0.5f / T.Max(T.Sqrt((r * r) + (g * g) + (b * b)), 1e-9f);
                (r, g, b) = ((r * scale) + 0.5f, (g * scale) + 0.5f, (b * scale) + 0.5f);
            }
            else if (usage == Usage.Color)
            {
                (r, g, b) = (SrgbCurve.ToStored(T.Max(r, 0f)), SrgbCurve.ToStored(T.Max(g, 0f)), SrgbCurve.ToStored(T.Max(b, 0f)));
            }

            (r, g, b, a) = (Quantize(r, most), Quantize(g, most), Quantize(b, most), Quantize(a, most));
            int x = i * T.Count, count = Math.Min(T.Count, row.Width - x);
            if (raster.BitDepth == 16)
            {
                (words[0], words[1]) = (r | (g << 16), b | (a << 16));
                for (int lane = 0; lane < count; lane++)
                {
                    (output[2 * (x + lane)], output[(2 * (x + lane)) + 1]) = (lanes[lane], lanes[T.Count + lane]);
                }
            }
            else if (count == T.Count)
            {
                MemoryMarshal.Cast<uint, T>(output)[i] = r | (g << 8) | (b << 16) | (a << 24);
            }
            else
            {
                words[0] = r | (g << 8) | (b << 16) | (a << 24);
                lanes[..count].CopyTo(output[x..]);
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    public override void Accumulate(LinearRow row, float weight, LinearRow sum, bool add)
    {
        Span<T> from = MemoryMarshal.Cast<float, T>(row.Values), to = MemoryMarshal.Cast<float, T>(sum.Values);
        for (int i = 0; i < from.Length; i++)
        {
            to[i] = add ? to[i] + (from[i] * weight) : from[i] * weight;
        }
    }

    [MethodImpl(Compile.Hot)]
    public override void Halve(LinearRow row, LinearRow half)
    {
        T count = half.Width, inverse = 1f / row.Width;
        for (int c = 0; c < row.Channels; c++)
        {
            Span<T> from = MemoryMarshal.Cast<float, T>(row[c]), next = MemoryMarshal.Cast<float, T>(row[c][2..]), to = Vectors(half, c);
            if (row.Width == 1)
            {
                to[0] = from[0];
                continue;
            }

            T x = MemoryMarshal.Cast<float, T>(LaneNumbers)[0];
            for (int i = 0; i < to.Length; i++, x += T.Count)
            {
                T left = T.Evens(from[2 * i], from[(2 * i) + 1]), middle = T.Odds(from[2 * i], from[(2 * i) + 1]);
                to[i] = row.Width % 2 == 0
                    ? (left + middle) * 0.5f
                    : ((left * (count - x)) + (middle * count) + (T.Evens(next[2 * i], next[(2 * i) + 1]) * (x + 1f))) * inverse;
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private static void Unpack(ReadOnlySpan<uint> input, int bitDepth, LinearRow row)
    {
        Span<T> red = Vectors(row, 0), green = Vectors(row, 1), blue = Vectors(row, 2),
            alpha = row.Channels == 4 ? Vectors(row, 3) : default;
        int step = T.Count * bitDepth / 8;
        Span<T> tail = stackalloc T[2];
        input[(input.Length / step * step)..].CopyTo(MemoryMarshal.Cast<T, uint>(tail));
        T mask = T.Bits((1 << bitDepth) - 1), scale = 1f / ((1 << bitDepth) - 1);
        for (int i = 0; i < red.Length; i++)
        {
            ReadOnlySpan<T> words = (i + 1) * step <= input.Length ? MemoryMarshal.Cast<uint, T>(input.Slice(i * step, step)) : tail;
            T r = words[0], g = r >>> 8, b = r >>> 16, a = r >>> 24;
            if (bitDepth == 16)
            {
                (r, b) = (T.Evens(words[0], words[1]), T.Odds(words[0], words[1]));
                (g, a) = (r >>> 16, b >>> 16);
            }

            red[i] = T.ToFloat(r & mask) * scale;
            green[i] = T.ToFloat(g & mask) * scale;
            blue[i] = T.ToFloat(b & mask) * scale;
            if (!alpha.IsEmpty)
            {
                alpha[i] = T.ToFloat(a) * scale;
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private static void ToLinear(Span<T> channel)
    {
        foreach (ref T value in channel)
        {
            value = SrgbCurve.ToLinear(value);
        }
    }

    [MethodImpl(Compile.Hot)]
    private static void Weigh(LinearRow row)
    {
        Span<T> red = Vectors(row, 0), green = Vectors(row, 1), blue = Vectors(row, 2), alpha = Vectors(row, 3);
        for (int i = 0; i < red.Length; i++)
        {
            T weight = alpha[i] += HiddenWeight;
            red[i] *= weight;
            green[i] *= weight;
            blue[i] *= weight;
        }
    }

    [MethodImpl(Compile.Inline)]
    private static T Quantize(T value, T most) => T.ToInteger((Lanes.Clamp<T>(value, 0f, 1f) * most) + 0.5f);

    [MethodImpl(Compile.Hot)]
    private static Span<T> Vectors(LinearRow row, int channel) =>
        MemoryMarshal.Cast<float, T>(row[channel])[..((row.Width + T.Count - 1) / T.Count)];

    private static Span<uint> RowOf(Raster raster, int y) =>
        raster.Texels.Slice(y * raster.Width * (raster.BitDepth / 8), raster.Width * (raster.BitDepth / 8));
}
