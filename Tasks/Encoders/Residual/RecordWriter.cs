using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Residual;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Residual;

/// <summary>Quantises a block's residuals into the record that its header describes.</summary>
internal static class RecordWriter
{
    /// <summary>Enough for any record, and the word to spare that its reader needs.</summary>
    public const int Words = 58;

    /// <summary>The inverse of <see cref="ResidualDecoder.Dequantize"/>, for a width of at least 1.</summary>
    [MethodImpl(Compile.Inline)]
    public static int Quantize(float steps, int width)
    {
        int count = 1 << width, half = count >> 1;
        int magnitude = (int)float.MinNative((MathF.Sqrt((count * count) + (4 * count * Math.Abs(steps))) - count) * 0.5f, half - 1);
        return half + (magnitude ^ (BitConverter.SingleToInt32Bits(steps) >> 31));
    }

    [MethodImpl(Compile.Hot)]
    public static void Write(ResidualHeader header, ReadOnlySpan<Vector4> residuals, float step, Span<uint> record)
    {
        record.Clear();
        Span<float> values = stackalloc float[256];
        ResidualForm form = header.Form;
        int count = form == ResidualForm.Quads ? 16 : 64, stride = header.WidthSum;
        switch (form)
        {
            case ResidualForm.Runs:
                Runs(residuals, step, record);
                return;
            case ResidualForm.Quads:
                ResidualBlocks.Quads(residuals, header.Direction, values, 1);
                break;
            case ResidualForm.Texels:
                ResidualBlocks.Texels(residuals, values, 1);
                break;
        }

        for (int field = 0, at = 0; field < 4; at += header.Width(field++))
        {
            int width = header.Width(field);
            float perStep = 1 / (step * ResidualDecoder.Scale(header.Scale(field)));
            for (int i = 0; width > 0 && i < count; i++)
            {
                Put(record, at + (i * stride), form == ResidualForm.Bounded
                    ? Math.Clamp(Steps(residuals[i][field], header.Bound) + (1 << (width - 1)), 0, (1 << width) - 1)
                    : Quantize(values[(field * count) + i] * perStep, width));
            }
        }
    }

    /// <summary>The narrowest fields that keep each channel within the bound, or else the widest.</summary>
    [MethodImpl(Compile.Hot)]
    public static ResidualHeader Bounded(ReadOnlySpan<Vector4> residuals, int bound)
    {
        Vector4 least = default, most = default;
        foreach (Vector4 residual in residuals)
        {
            (least, most) = (Vector4.Min(least, residual), Vector4.Max(most, residual));
        }

        ResidualHeader header = ResidualHeader.Of(ResidualForm.Bounded).WithBound(bound);
        for (int field = 0; field < 4; field++)
        {
            (int low, int high) = (Steps(least[field], bound), Steps(most[field], bound));
            header = header.With(field, low == high ? 0 : Math.Min(7, 33 - BitOperations.LeadingZeroCount((uint)Math.Max(high, ~low))), 0);
        }

        return header;
    }

    /// <summary>Cuts the luma along the Hilbert curve wherever a new run saves more than it costs.</summary>
    /// <returns>The header, and how much of the squared error the runs remove. That is zero if there are too many.</returns>
    [MethodImpl(Compile.Hot)]
    public static (ResidualHeader Header, float Gain) Runs(ReadOnlySpan<Vector4> residuals, float step, Span<uint> record)
    {
        Span<float> luma = stackalloc float[64], sums = stackalloc float[ResidualHeader.MostRuns],
            lengths = stackalloc float[ResidualHeader.MostRuns];
        for (int i = 0; i < 64; i++)
        {
            luma[i] = Portable.Dot(residuals[HilbertOrder.Texels[i]], ResidualDecoder.Luma);
        }

        (ulong starts, int last, float price) = (1, 0, 2 * ResidualHeader.RunBits * FormTable.Multiplier(step));
        for (int i = 0; i < 64; i++)
        {
            float excess = (luma[i] * lengths[last]) - sums[last];
            if (excess * excess > price * lengths[last] * (lengths[last] + 1))
            {
                starts |= 1ul << i;
                if (++last == ResidualHeader.MostRuns)
                {
                    return default;
                }
            }

            sums[last] += luma[i];
            lengths[last]++;
        }

        float largest = 0, gain = 0;
        for (int run = 0; run <= last; run++)
        {
            largest = Math.Max(largest, Math.Abs(sums[run] / lengths[run]));
        }

        int scale = 0;
        while (scale < 3
            && largest > step * ResidualDecoder.Scale(scale)
                * ResidualDecoder.Dequantize((1 << ResidualHeader.RunBits) - 1, ResidualHeader.RunBits))
        {
            scale++;
        }

        step *= ResidualDecoder.Scale(scale);
        (record[0], record[1]) = ((uint)starts, (uint)(starts >> 32));
        for (int run = 0; run <= last; run++)
        {
            int code = Quantize(sums[run] / lengths[run] / step, ResidualHeader.RunBits);
            float value = step * ResidualDecoder.Dequantize(code, ResidualHeader.RunBits);
            gain += value * ((2 * sums[run]) - (value * lengths[run]));
            Put(record, 64 + (run * ResidualHeader.RunBits), code);
        }

        // The widths only add up to the record's size: the mask's units, and the values'.
        return (ResidualHeader.Of(ResidualForm.Runs).With(0, 4, scale).With(1, (((last + 1) * ResidualHeader.RunBits) + 15) / 16, 0), gain);
    }

    private static int Steps(float residual, int bound) => (int)MathF.Round(residual / ResidualDecoder.BoundedStep(bound));

    [MethodImpl(Compile.Inline)]
    private static void Put(Span<uint> record, int at, int code)
    {
        ulong bits = (ulong)code << (at & 31);
        record[at >> 5] |= (uint)bits;
        record[(at >> 5) + 1] |= (uint)(bits >> 32);
    }
}
