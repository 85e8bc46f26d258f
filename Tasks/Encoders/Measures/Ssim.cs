using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Measures;

/// <summary>
/// The mean structural similarity of "Image Quality Assessment: From Error Visibility to Structural Similarity", averaged over the
/// channels that PSNR covers. Every 11×11 window inside the image counts. Along a shorter side, the window is as long as the side.
/// </summary>
internal static class Ssim
{
    private const int WindowSide = 11, RowsPerJob = 128;
    private const double Sigma = 1.5;
    private const float C1 = 0.01f * 255 * (0.01f * 255), C2 = 0.03f * 255 * (0.03f * 255);

    /// <summary>Exactly 1 for equal images.</summary>
    /// <param name="settings">Gives the threads. Without it, every core is used.</param>
    public static double Between(Raster source, Raster decoded, TextureInfo info, EncodeSettings? settings = null)
    {
        Distortion.RequireSize(source, decoded.Width, decoded.Height);
        settings ??= new();
        var channels = new MeasuredChannels(info);
        float[] across = Gaussian(source.Width), down = Gaussian(source.Height);
        int columns = source.Width - across.Length + 1, rows = source.Height - down.Length + 1;
        double[] losses = new double[(rows + RowsPerJob - 1) / RowsPerJob];
        settings.For(losses.Length, job =>
        {
            int top = job * RowsPerJob, count = Math.Min(RowsPerJob, rows - top);
            losses[job] = settings.VectorWidth switch
            {
                VectorWidth.Bits512 => new Band<Lanes512>(source, decoded, across, down).Loss(channels, top, count),
                VectorWidth.Bits256 => new Band<Lanes256>(source, decoded, across, down).Loss(channels, top, count),
                _ => new Band<Lanes128>(source, decoded, across, down).Loss(channels, top, count),
            };
        });
        return 1 - (losses.Sum() / ((double)columns * rows * channels.Count));
    }

    private static float[] Gaussian(int side)
    {
        int taps = Math.Min(WindowSide, side);
        double[] weights = [.. Enumerable.Range(0, taps).Select(i => Math.Exp(-Math.Pow(i - ((taps - 1) / 2.0), 2) / (2 * Sigma * Sigma)))];
        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => (float)(weight / total));
    }

    /// <summary>
    /// Works on the sum and the difference of the two images. That needs four moments where the paper's form needs five, and keeps
    /// a float's precision for the small difference that decides the result.
    /// </summary>
    private sealed class Band<T>(Raster source, Raster decoded, float[] across, float[] down)
        where T : unmanaged, ILanes<T>
    {
        private const int Moments = 4;

        private readonly int columns = source.Width - across.Length + 1;
        private readonly int stride = ((source.Width + T.Count - 1) / T.Count) + (WindowSide / T.Count) + 1;

        /// <summary>The sum of 1 − SSIM over the windows that start in some rows.</summary>
        public double Loss(MeasuredChannels channels, int top, int count)
        {
            int vectors = (columns + T.Count - 1) / T.Count;
            T[] row = new T[Moments * stride], ring = new T[vectors * down.Length * Moments], losses = new T[vectors];
            for (int channel = 0; channel < channels.Count; channel++)
            {
                for (int y = 0; y < count + down.Length - 1; y++)
                {
                    channels.Read(source, top + y, channel, MemoryMarshal.Cast<T, float>(row.AsSpan(0, stride)));
                    channels.Read(decoded, top + y, channel, MemoryMarshal.Cast<T, float>(row.AsSpan(stride, stride)));
                    ToMoments(row);
                    BlurAcross(row, ring.AsSpan(y % down.Length * vectors * Moments, vectors * Moments));
                    if (y >= down.Length - 1)
                    {
                        BlurDown(ring, (y + 1) % down.Length, losses);
                    }
                }
            }

            double total = 0;
            foreach (float loss in MemoryMarshal.Cast<T, float>(losses.AsSpan())[..columns])
            {
                total += loss;
            }

            return total;
        }

        [MethodImpl(Compile.Inline)]
        private static T At(ref float first, int offset) =>
            Unsafe.ReadUnaligned<T>(ref Unsafe.As<float, byte>(ref Unsafe.Add(ref first, offset)));

        // The sum is kept about zero, where its square loses the least. Lanes past the row's end are cleared, so they stay finite.
        [MethodImpl(Compile.Hot)]
        private void ToMoments(Span<T> row)
        {
            MemoryMarshal.Cast<T, float>(row[..stride])[source.Width..].Clear();
            MemoryMarshal.Cast<T, float>(row.Slice(stride, stride))[source.Width..].Clear();
            for (int i = 0; i < stride; i++)
            {
                T sum = row[i] + row[stride + i] - 255f, difference = row[i] - row[stride + i];
                row[i] = sum;
                row[stride + i] = difference;
                row[(2 * stride) + i] = sum * sum;
                row[(3 * stride) + i] = difference * difference;
            }
        }

        [MethodImpl(Compile.Hot)]
        private void BlurAcross(Span<T> row, Span<T> blurred)
        {
            (float[] weights, int plane) = (across, stride * T.Count);
            for (int i = 0; i < blurred.Length; i += Moments)
            {
                T a = 0f, b = 0f, c = 0f, d = 0f;
                for (int tap = 0; tap < weights.Length; tap++)
                {
                    ref float first = ref Unsafe.Add(ref Unsafe.As<T, float>(ref row[i / Moments]), tap);
                    T weight = weights[tap];
                    a += weight * At(ref first, 0);
                    b += weight * At(ref first, plane);
                    c += weight * At(ref first, 2 * plane);
                    d += weight * At(ref first, 3 * plane);
                }

                (blurred[i], blurred[i + 1], blurred[i + 2], blurred[i + 3]) = (a, b, c, d);
            }
        }

        [MethodImpl(Compile.Hot)]
        private void BlurDown(ReadOnlySpan<T> ring, int oldest, Span<T> losses)
        {
            (float[] weights, int length) = (down, losses.Length * Moments);
            for (int i = 0; i < losses.Length; i++)
            {
                T sum = 0f, difference = 0f, sumSquare = 0f, differenceSquare = 0f;
                int at = (oldest * length) + (i * Moments);
                foreach (float tap in weights)
                {
                    ReadOnlySpan<T> moments = ring.Slice(at, Moments);
                    T weight = tap;
                    sum += weight * moments[0];
                    difference += weight * moments[1];
                    sumSquare += weight * moments[2];
                    differenceSquare += weight * moments[3];
                    at += at + length < ring.Length ? length : length - ring.Length;
                }

                T shift = difference * difference, noise = differenceSquare - shift, brightness = sum + 255f;
                T luminanceLoss = (shift + shift) / ((brightness * brightness) + shift + (2 * C1));
                T structureLoss = (noise + noise) / (sumSquare - (sum * sum) + noise + (2 * C2));
                losses[i] += luminanceLoss + structureLoss - (luminanceLoss * structureLoss);
            }
        }
    }
}
