using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AssetPipeline.Codecs.Residual;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Residual;

/// <summary>
/// The error of each block in each form and at each width, for one step. Any multiplier then picks the forms without a look at
/// the texels. A batch of blocks lies side by side, one to a lane.
/// </summary>
internal sealed class FormTable
{
    public const int Batch = 16;

    // A batch's rows. Each form with fields has 4 × 8 errors, whose two low bits hold the best scale.
    private const int QuadErrors = 0, QuadRest = 32, QuadHeader = 33, RunError = 34, RunUnits = 35, RunHeader = 36, TexelErrors = 37;
    private const int BatchesPerJob = 16;
    private const float Never = 1e30f;

    private readonly float[] table;
    private readonly int batches, rows;
    private readonly bool runs, texels;
    private readonly EncodeSettings settings;

    public FormTable(int blocks, BlockReader read, int step, bool runs, bool texels, EncodeSettings settings)
    {
        (Step, this.runs, this.texels, this.settings) = (step, runs, texels, settings);
        (batches, rows) = ((blocks + Batch - 1) / Batch, TexelErrors + (texels ? 32 : 0));
        table = new float[batches * rows * Batch];
        settings.For(Jobs, job => Fill(job, blocks, read));
    }

    public delegate void BlockReader(int block, Span<Vector4> residuals);

    /// <summary>In 256ths.</summary>
    public int Step { get; }

    private int Jobs => (batches + BatchesPerJob - 1) / BatchesPerJob;

    /// <summary>The squared error that a bit is worth, where this step is the best one.</summary>
    public static float Multiplier(float step) => 0.6f * step * step;

    /// <summary>Gives each block the form with the least error plus <paramref name="multiplier"/> times its bits.</summary>
    public Choice Choose(float multiplier)
    {
        var headers = new ResidualHeader[batches * Batch];
        var sums = new (long Units, double Error)[Jobs];
        settings.For(Jobs, job => sums[job] = settings.VectorWidth switch
        {
            VectorWidth.Bits512 => Choose<Lanes512>(job, multiplier, headers),
            VectorWidth.Bits256 => Choose<Lanes256>(job, multiplier, headers),
            _ => Choose<Lanes128>(job, multiplier, headers),
        });
        return new(headers, sums.Sum(sum => sum.Units), sums.Sum(sum => sum.Error));
    }

    [MethodImpl(Compile.Hot)]
    private static void Measure<T>(Span<float> fields, int count, float step, ReadOnlySpan<float> weights, Span<float> errors)
        where T : unmanaged, ILanes<T>
    {
        int stride = Batch / T.Count;
        Span<T> results = MemoryMarshal.Cast<float, T>(errors);
        for (int job = 0; job < 4 * stride; job++)
        {
            (int field, int part) = Math.DivRem(job, stride);
            Span<T> values = MemoryMarshal.Cast<float, T>(fields)[((field * count * stride) + part)..];
            T best = 0f, weight = MemoryMarshal.Cast<float, T>(weights)[part], open = T.Bits(-1);
            for (int i = 0; i < count; i++)
            {
                T value = values[i * stride] &= T.Bits(int.MaxValue);
                best += value * value;
            }

            results[(8 * field * stride) + part] = (best * weight) & T.Bits(~3);
            for (int width = 1; width < 8; width++)
            {
                // Once the whole error is worth much less than a bit for each value, no wider field can pay.
                open &= T.Less(0.4f * count * Multiplier(step), best);
                best = Never;
                for (int scale = 0; scale < 4 && T.Any(open); scale++)
                {
                    T error = Error(values, count, stride, step * ResidualDecoder.Scale(scale), 1 << width) * weight;
                    best = T.Min(best, ((error + 1e-6f) & T.Bits(~3)) | T.Bits(scale));
                }

                results[(((8 * field) + width) * stride) + part] = T.Select(open, best, Never);
            }
        }
    }

    // RecordWriter.Quantize and its inverse, on magnitudes.
    [MethodImpl(Compile.Inline)]
    private static T Error<T>(Span<T> values, int count, int stride, float step, int codes)
        where T : unmanaged, ILanes<T>
    {
        T sum = 0f, slope = codes / step, half = 0.5f * codes, square = half * half, top = half - 1f, linear = step, curve = step / codes;
        for (int i = 0; i < count; i++)
        {
            T value = values[i * stride], level = T.Min(T.Floor(T.Sqrt(square + (value * slope)) - half), top) + 0.5f;
            T error = value - (level * (linear + (level * curve)));
            sum += error * error;
        }

        return sum;
    }

    [MethodImpl(Compile.Hot)]
    private static (T Error, T Units, T Header) Fields<T>(ReadOnlySpan<T> errors, float unitsPerBit, float unitPrice, T header)
        where T : unmanaged, ILanes<T>
    {
        T error = 0f, bits = 0f;
        for (int field = 0, stride = Batch / T.Count; field < 4; field++)
        {
            T least = errors[8 * field * stride], own = least, chosen = 0f;
            for (int width = 1; width < 8; width++)
            {
                T candidate = errors[((8 * field) + width) * stride],
                    cost = candidate + (width * unitsPerBit * unitPrice), better = T.Less(cost, least);
                least = T.Min(least, cost);
                own = T.Select(better, candidate, own);
                chosen = T.Select(better, width, chosen);
            }

            error += own;
            bits += chosen;
            header |= (T.ToInteger(chosen) << (3 * field)) | ((own & T.Bits(3)) << (12 + (2 * field)));
        }

        return (error, bits * unitsPerBit, header);
    }

    [MethodImpl(Compile.Hot)]
    private (long Units, double Error) Choose<T>(int job, float multiplier, ResidualHeader[] headers)
        where T : unmanaged, ILanes<T>
    {
        (long allUnits, double allErrors) = (0, 0);
        int stride = Batch / T.Count;
        float price = multiplier * ResidualHeader.UnitBits;
        Span<float> errors = stackalloc float[Batch], sizes = stackalloc float[Batch];
        for (int batch = job * BatchesPerJob; batch < Math.Min(batches, (job + 1) * BatchesPerJob); batch++)
        {
            for (int part = 0; part < stride; part++)
            {
                ReadOnlySpan<T> row = MemoryMarshal.Cast<float, T>(table.AsSpan(batch * rows * Batch))[part..];
                (T Error, T Units, T Header) best = Fields(row, 1, price, row[QuadHeader * stride]);
                best.Error += row[QuadRest * stride];
                best = runs ? Cheaper(best, (row[RunError * stride], row[RunUnits * stride], row[RunHeader * stride]), price) : best;
                best = texels
                    ? Cheaper(
                        best,
                        Fields(row[(TexelErrors * stride)..], 4, price, T.Bits((int)ResidualHeader.Of(ResidualForm.Texels).Word)),
                        price)
                    : best;
                MemoryMarshal.Cast<float, T>(errors)[part] = best.Error;
                MemoryMarshal.Cast<float, T>(sizes)[part] = best.Units;
                MemoryMarshal.Cast<ResidualHeader, T>(headers.AsSpan(batch * Batch))[part] = best.Header;
            }

            for (int lane = 0; lane < Batch; lane++)
            {
                allUnits += (int)sizes[lane];
                allErrors += errors[lane];
            }
        }

        return (allUnits, allErrors);

        [MethodImpl(Compile.Inline)]
        static (T, T, T) Cheaper((T Error, T Units, T Header) a, (T Error, T Units, T Header) b, float price)
        {
            // A form must win by more than rounding, or an empty block could bring its code into the shader.
            T second = T.Less(b.Error + (b.Units * price), (a.Error + (a.Units * price) - 0.01f) * 0.999f);
            return (T.Select(second, b.Error, a.Error), T.Select(second, b.Units, a.Units), T.Select(second, b.Header, a.Header));
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Fill(int job, int blocks, BlockReader read)
    {
        Span<Vector4> residuals = stackalloc Vector4[64];
        Span<float> quads = stackalloc float[64 * Batch], channels = stackalloc float[256 * Batch], weights = stackalloc float[Batch];
        Span<uint> record = stackalloc uint[RecordWriter.Words];
        for (int batch = job * BatchesPerJob; batch < Math.Min(batches, (job + 1) * BatchesPerJob); batch++)
        {
            Span<float> row = table.AsSpan(batch * rows * Batch, rows * Batch);
            for (int lane = 0; lane < Batch; lane++)
            {
                if ((batch * Batch) + lane < blocks)
                {
                    read((batch * Batch) + lane, residuals);
                }
                else
                {
                    residuals.Clear();
                }

                (int direction, float energy) = ResidualBlocks.Analyze(residuals);
                weights[lane] = ResidualBlocks.Quads(residuals, direction, quads[lane..], Batch);
                row[(QuadRest * Batch) + lane] = energy;
                row[(QuadHeader * Batch) + lane] = BitConverter.UInt32BitsToSingle(ResidualHeader.Along(direction).Word);
                if (runs)
                {
                    (ResidualHeader header, float gain) = RecordWriter.Runs(residuals, Step / 256f, record);
                    (row[(RunError * Batch) + lane], row[(RunUnits * Batch) + lane]) = (gain > 0 ? energy - gain : Never, header.Units);
                    row[(RunHeader * Batch) + lane] = BitConverter.UInt32BitsToSingle(header.Word);
                }

                if (texels)
                {
                    ResidualBlocks.Texels(residuals, channels[lane..], Batch);
                }
            }

            Measure(quads, 16, weights, row[(QuadErrors * Batch)..]);
            for (int i = 0; i < 4 * Batch; i++)
            {
                row[(QuadRest * Batch) + (i % Batch)] -= row[((QuadErrors + (i / Batch * 8)) * Batch) + (i % Batch)];
            }

            if (texels)
            {
                weights.Fill(1);
                Measure(channels, 64, weights, row[(TexelErrors * Batch)..]);
            }
        }
    }

    private void Measure(Span<float> fields, int count, ReadOnlySpan<float> weights, Span<float> errors)
    {
        switch (settings.VectorWidth)
        {
            case VectorWidth.Bits512:
                Measure<Lanes512>(fields, count, Step / 256f, weights, errors);
                break;
            case VectorWidth.Bits256:
                Measure<Lanes256>(fields, count, Step / 256f, weights, errors);
                break;
            default:
                Measure<Lanes128>(fields, count, Step / 256f, weights, errors);
                break;
        }
    }

    /// <summary>A header for each block, the size of all records, and the sum of the squared errors before rounding.</summary>
    public readonly record struct Choice(ResidualHeader[] Headers, long Units, double Error);
}
