using AssetPipeline.Codecs.Hardware;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Measures;

/// <summary>
/// How far a decoded image is from its source, on a scale of 0 to 255. Colour is measured over RGB, or over premultiplied RGBA
/// where it has transparency; normals over x, y and z; data over its own channels. The sums are exact, so every CPU and thread
/// count gives the same figures.
/// </summary>
internal readonly record struct Distortion(double MeanSquaredError, double MaxError)
{
    private const int TexelsPerJob = 1 << 18;

    public double Psnr => Decibels(255.0 * 255.0 / MeanSquaredError);

    /// <param name="settings">Gives the threads. Without it, every core is used.</param>
    public static Distortion Between(Raster source, Raster decoded, TextureInfo info, EncodeSettings? settings = null)
    {
        RequireSize(source, decoded.Width, decoded.Height);
        var comparison = new TexelComparison(info, source.BitDepth, decoded.BitDepth);
        return InBands(source, comparison, settings ?? new(), (top, bottom) =>
        {
            Differences sums = default;
            comparison.Add(source.Rows(top, bottom - top), decoded.Rows(top, bottom - top), ref sums);
            return sums;
        });
    }

    /// <summary>Level 0 against its source. Hardware blocks are decoded a row at a time, and never leave the cache.</summary>
    public static Distortion Of(StoredTexture stored, Raster source, EncodeSettings settings)
    {
        if (stored is not { Codec: PlainCodec codec, Pixels: { } plane } || !plane.Format.IsBlocks())
        {
            return Between(source, stored.Decode(), stored.Info, settings);
        }

        RequireSize(source, plane.Width, plane.Height);
        var comparison = new TexelComparison(stored.Info, source.BitDepth, 8);
        int rowBytes = (int)plane.Format.LevelBytes(plane.Width, 4);
        return InBands(source, comparison, settings, (top, bottom) =>
        {
            Differences sums = default;
            var strip = new Raster(plane.Width, 4);
            for (; top < bottom; top += 4)
            {
                int rows = Math.Min(4, bottom - top);
                codec.DecodeInto(stored, plane.Levels[0].Span.Slice(top / 4 * rowBytes, rowBytes), strip);
                comparison.Add(source.Rows(top, rows), strip.Rows(0, rows), ref sums);
            }

            return sums;
        });
    }

    private static Distortion InBands(
        Raster source, TexelComparison comparison, EncodeSettings settings, Func<int, int, Differences> measure)
    {
        int rows = Math.Max(64, (TexelsPerJob / source.Width) & ~3);
        var parts = new Differences[(source.Height + rows - 1) / rows];
        settings.For(parts.Length, band => parts[band] = measure(band * rows, Math.Min(source.Height, (band + 1) * rows)));
        return comparison.Total(parts, (long)source.Width * source.Height);
    }

    internal static void RequireSize(Raster source, int width, int height)
    {
        if (source.Width != width || source.Height != height)
        {
            throw new ArgumentException(
                $"The source is {source.Width}×{source.Height}, but the decoded image is {width}×{height}.", nameof(source));
        }
    }

    // Math.Log10 is the platform's own, and its last bit varies. This figure is stored in files, so it is a series in plain arithmetic.
    private static double Decibels(double ratio)
    {
        const double Ln2 = 0.6931471805599453, Ln10 = 2.302585092994046;
        if (!double.IsNormal(ratio))
        {
            return 10 * Math.Log10(ratio);
        }

        int exponent = Math.ILogB(ratio);
        double mantissa = Math.ScaleB(ratio, -exponent), x = (mantissa - 1) / (mantissa + 1), series = 0;
        for (int power = 35; power > 0; power -= 2)
        {
            series = (series * x * x) + (1.0 / power);
        }

        return 10 * ((exponent * Ln2) + (2 * x * series)) / Ln10;
    }
}
