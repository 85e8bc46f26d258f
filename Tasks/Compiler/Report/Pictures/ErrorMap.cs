using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Report.Pictures;

/// <summary>
/// Each texel's largest error in a measured channel, rounded up: to quarters as far as 16, and then to whole steps of 255.
/// </summary>
internal sealed class ErrorMap(int width, int height)
{
    private const int FineLimit = 16, FineSteps = 4, RowsPerJob = 64;

    private readonly byte[] codes = new byte[width * height];

    public static ErrorMap Between(Raster source, Raster result, TextureInfo info, EncodeSettings settings)
    {
        var map = new ErrorMap(source.Width, source.Height);
        var channels = new MeasuredChannels(info);
        settings.For((source.Height + RowsPerJob - 1) / RowsPerJob, job =>
        {
            int length = source.Width + Vector<float>.Count;
            float[] first = new float[length], second = new float[length], largest = new float[length];
            for (int y = job * RowsPerJob; y < Math.Min(source.Height, (job + 1) * RowsPerJob); y++)
            {
                Array.Clear(largest);
                for (int channel = 0; channel < channels.Count; channel++)
                {
                    channels.Read(source, y, channel, first);
                    channels.Read(result, y, channel, second);
                    Raise(Vectors(largest), Vectors(first), Vectors(second));
                }

                Encode(largest, map.Row(y));
            }
        });
        return map;
    }

    public Span<byte> Row(int y) => codes.AsSpan(y * width, width);

    /// <summary>Keeps the largest error of each cell, so that a few bad texels stay in sight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ErrorMap Shrink(int columns, int rows)
    {
        var small = new ErrorMap(columns, rows);
        int[] columnOf = [.. Enumerable.Range(0, width).Select(x => x * columns / width)];
        for (int y = 0; y < height; y++)
        {
            Span<byte> from = Row(y), to = small.Row(y * rows / height);
            for (int x = 0; x < from.Length; x++)
            {
                to[columnOf[x]] = (byte)Math.Max((int)to[columnOf[x]], from[x]);
            }
        }

        return small;
    }

    /// <summary>Squares that overlap by half, the one with the most squared error first. Those with none are left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public IEnumerable<Region> WorstSquares(int side)
    {
        int half = side / 2, across = (width + half - 1) / half, down = (height + half - 1) / half;
        float[] squareOf = [.. Enumerable.Range(0, 256).Select(code =>
            MathF.Pow(Math.Max((float)code / FineSteps, code - ((FineSteps - 1) * FineLimit)), 2))];
        double[,] sums = new double[down + 1, across + 1];
        for (int y = 0; y < height; y++)
        {
            for (int cell = 0; cell < across; cell++)
            {
                float sum = 0;
                foreach (byte code in Row(y)[(cell * half)..Math.Min(width, (cell + 1) * half)])
                {
                    sum += squareOf[code];
                }

                sums[y / half, cell] += sum;
            }
        }

        return from y in Enumerable.Range(0, down)
               from x in Enumerable.Range(0, across)
               let error = sums[y, x] + sums[y, x + 1] + sums[y + 1, x] + sums[y + 1, x + 1]
               where error > 0
               orderby error descending
               select Square(x * half, y * half, side);
    }

    /// <summary>A square, moved and cut to lie inside.</summary>
    public Region Square(int x, int y, int side) =>
        new(Math.Max(0, Math.Min(x, width - side)), Math.Max(0, Math.Min(y, height - side)), Math.Min(side, width), Math.Min(side, height));

    private static Span<Vector<float>> Vectors(Span<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Raise(Span<Vector<float>> largest, ReadOnlySpan<Vector<float>> first, ReadOnlySpan<Vector<float>> second)
    {
        for (int i = 0; i < largest.Length; i++)
        {
            largest[i] = Vector.MaxNative(largest[i], Vector.Abs(first[i] - second[i]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Encode(ReadOnlySpan<float> errors, Span<byte> row)
    {
        // Less than the finest step of 16 bits, and more than a float's rounding.
        const float Slack = 1e-3f;

        for (int x = 0; x < row.Length; x++)
        {
            int quarters = float.ConvertToIntegerNative<int>((errors[x] * FineSteps) + (1 - Slack));
            int code = Math.Min(quarters, ((quarters + FineSteps - 1) / FineSteps) + ((FineSteps - 1) * FineLimit));
            row[x] = (byte)Math.Min(code, byte.MaxValue);
        }
    }
}
