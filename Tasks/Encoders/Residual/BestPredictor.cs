using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Residual;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Residual;

/// <summary>The half-size image whose bilinear upsampling is nearest to level 0, by least squares.</summary>
internal static class BestPredictor
{
    // The upsampling's transpose, and then the inverse of their product, which is (3, 10, 3) / 16 along each axis.
    public static Vector4[] Fit(Raster image, TextureInfo info, EncodeSettings settings)
    {
        (int width, int height) = (info.LevelWidth(1), info.LevelHeight(1));
        Prediction.Tap[] columns = Prediction.Taps(image.Width, info.Sampling.WrapU),
            rows = Prediction.Taps(image.Height, info.Sampling.WrapV);
        var fitted = new Vector4[width * height];
        Gather(image, columns, rows, fitted, width);
        settings.For(height, y => Sharpen(fitted.AsSpan(y * width), width, 1, 1, info.Sampling.WrapU));
        settings.For(
            (width + 15) / 16,
            strip => Sharpen(fitted.AsSpan(16 * strip), height, width, Math.Min(16, width - (16 * strip)), info.Sampling.WrapV));
        return fitted;
    }

    [MethodImpl(Compile.Hot)]
    private static void Gather(Raster image, Prediction.Tap[] columns, Prediction.Tap[] rows, Vector4[] fitted, int width)
    {
        float[] across = Shares(columns), down = Shares(rows);
        var line = new Vector4[width];
        for (int y = 0; y < rows.Length; y++)
        {
            Array.Clear(line);
            ReadOnlySpan<uint> texels = image.Texels.Slice(y * image.Width, image.Width);
            for (int x = 0; x < texels.Length; x++)
            {
                Vector4 color = Prediction.Unpack(texels[x]);
                line[columns[x].First] += color * (1 - columns[x].Weight);
                line[columns[x].Second] += color * columns[x].Weight;
            }

            (int first, int second, float weight) = rows[y];
            for (int x = 0; x < width; x++)
            {
                fitted[(first * width) + x] += line[x] * (across[x] * down[first] * (1 - weight));
                fitted[(second * width) + x] += line[x] * (across[x] * down[second] * weight);
            }
        }
    }

    private static float[] Shares(Prediction.Tap[] taps)
    {
        float[] sums = new float[Math.Max(1, taps.Length / 2)];
        foreach (Prediction.Tap tap in taps)
        {
            sums[tap.First] += 1 - tap.Weight;
            sums[tap.Second] += tap.Weight;
        }

        return Array.ConvertAll(sums, sum => 1 / sum);
    }

    // A recursive filter with its pole at -1/3, forwards and backwards, along several neighbouring lines at once.
    [MethodImpl(Compile.Hot)]
    private static void Sharpen(Span<Vector4> values, int count, int stride, int lines, Wrap wrap)
    {
        const int Lead = 6;
        Span<Vector4> last = stackalloc Vector4[lines];
        for (int pass = 0; pass < 2; pass++)
        {
            last.Clear();
            for (int i = -Lead; i < count; i++)
            {
                int at = pass == 0 ? i : count - 1 - i;
                Span<Vector4> row = values.Slice((i < 0 ? Prediction.Wrapped(at, count, wrap) : at) * stride, lines);
                for (int line = 0; line < lines; line++)
                {
                    last[line] = i == -Lead ? row[line] : row[line] + ((row[line] - last[line]) * (1f / 3));
                    row[line] = i < 0 ? row[line] : last[line];
                }
            }
        }
    }
}
