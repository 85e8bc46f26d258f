using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Pixels;

/// <summary>Scales an image down to any size with the Catmull-Rom filter, which is sharp, rings little and needs no sine.</summary>
internal static class Resampler
{
    private const int RowsPerJob = 48;

    public static Raster Scale(Raster source, int width, int height, TextureInfo info, EncodeSettings settings)
    {
        var scaled = new Raster(width, height, source.BitDepth);
        var kernels = RowKernels.For(info, settings.VectorWidth);
        int channels = info.HasAlpha ? 4 : 3;
        Taps[] across = Taps.For(source.Width, width), down = Taps.For(source.Height, height);
        settings.For((height + RowsPerJob - 1) / RowsPerJob, job =>
        {
            int first = job * RowsPerJob, end = Math.Min(height, first + RowsPerJob);
            LinearRow wide = new(source.Width, channels), narrow = new(width, channels);
            LinearRow[] sums = Array.ConvertAll(down[first..end], _ => new LinearRow(source.Width, channels));
            var texels = new Vector4[source.Width];
            for (int from = down[first].First; from < down[end - 1].End; from++)
            {
                settings.Cancellation.ThrowIfCancellationRequested();
                kernels.Load(source, from, wide);
                for (int y = first; y < end && down[y].First <= from; y++)
                {
                    if (from < down[y].End)
                    {
                        kernels.Accumulate(wide, down[y].Weights[from - down[y].First], sums[y - first], add: true);
                    }
                }
            }

            for (int y = first; y < end; y++)
            {
                Narrow(sums[y - first], texels, across, narrow);
                kernels.Store(narrow, scaled, y);
            }
        });
        return scaled;
    }

    [MethodImpl(Compile.Hot)]
    private static void Narrow(LinearRow wide, Vector4[] texels, Taps[] across, LinearRow narrow)
    {
        Span<float> red = wide[0], green = wide[1], blue = wide[2], last = wide[wide.Channels - 1];
        for (int x = 0; x < texels.Length; x++)
        {
            texels[x] = new(red[x], green[x], blue[x], last[x]);
        }

        red = narrow[0];
        green = narrow[1];
        blue = narrow[2];
        last = narrow[narrow.Channels - 1];
        for (int x = 0; x < across.Length; x++)
        {
            (int first, float[] weights) = across[x];
            Vector4 sum = default;
            for (int i = 0; i < weights.Length; i++)
            {
                sum += texels[first + i] * weights[i];
            }

            (red[x], green[x], blue[x], last[x]) = (sum.X, sum.Y, sum.Z, sum.W);
        }
    }

    /// <summary>The source texels that one scaled texel is made of, along one axis.</summary>
    private sealed record Taps(int First, float[] Weights)
    {
        public int End => First + Weights.Length;

        // The filter is cut off at the image's edges, whatever the wrap mode: most images that repeat by default do not tile.
        public static Taps[] For(int from, int to)
        {
            double scale = (double)from / to;
            var all = new Taps[to];
            for (int i = 0; i < to; i++)
            {
                double centre = ((i + 0.5) * scale) - 0.5, total = 0;
                int first = Math.Max(0, (int)Math.Ceiling(centre - (2 * scale))), last = Math.Min(from - 1, (int)(centre + (2 * scale)));
                double[] weights = new double[last - first + 1];
                for (int tap = 0; tap < weights.Length; tap++)
                {
                    total += weights[tap] = CatmullRom(Math.Abs(first + tap - centre) / scale);
                }

                all[i] = new(first, Array.ConvertAll(weights, weight => (float)(weight / total)));
            }

            return all;
        }

        private static double CatmullRom(double x) => x < 1 ? (((1.5 * x) - 2.5) * x * x) + 1 : (((((-0.5 * x) + 2.5) * x) - 4) * x) + 2;
    }
}
