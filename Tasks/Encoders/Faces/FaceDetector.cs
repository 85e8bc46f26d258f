using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Faces;

/// <summary>A box in texture coordinates.</summary>
internal readonly record struct Face(Vector2 Center, Vector2 Size);

/// <summary>
/// The search of Viola and Jones: a cascade's window slides over the image at every scale, and here at every quarter turn.
/// </summary>
internal static class FaceDetector
{
    // A face smaller than a window at this size has too few texels to matter to an atlas.
    private const int LongestSide = 512;
    private const double ScaleStep = 1.1;

    // A real face is hit at neighbouring places and scales, and a chance pattern once or twice.
    private const int LeastHits = 5;

    public static List<Face> Find(Raster image, HaarCascade cascade, EncodeSettings settings)
    {
        image = Scaled(image.To8Bit(), Math.Min(1.0, (double)LongestSide / Math.Max(image.Width, image.Height)), settings);
        List<double> scales = [];
        for (double scale = 1; scale * Math.Min(image.Width, image.Height) >= Math.Max(cascade.Width, cascade.Height); scale /= ScaleStep)
        {
            scales.Add(scale);
        }

        var hits = new List<Face>[scales.Count, 4];
        settings.For(scales.Count, i =>
        {
            Raster level = Scaled(image, scales[i], settings with { Threads = 1 });
            for (int turns = 0; turns < 4; turns++)
            {
                hits[i, turns] = Scan(level, turns, cascade);
            }
        });
        return [.. Enumerable.Range(0, 4).SelectMany(turns => Merge(Enumerable.Range(0, scales.Count).SelectMany(i => hits[i, turns])))];
    }

    private static Raster Scaled(Raster image, double scale, EncodeSettings settings)
    {
        var size = new TextureInfo(Math.Max(1, (int)(image.Width * scale)), Math.Max(1, (int)(image.Height * scale)), 1)
        {
            Usage = Usage.Data,
            Channels = Channels.Rgb,
        };
        return scale < 1 ? Resampler.Scale(image, size.Width, size.Height, size, settings) : image;
    }

    // By the weights of BT.601, which cascades are trained on.
    private static byte Luma(uint texel) =>
        (byte)(((77 * (texel & 255)) + (150 * ((texel >> 8) & 255)) + (29 * ((texel >> 16) & 255)) + 128) >> 8);

    [MethodImpl(Compile.Hot)]
    private static List<Face> Scan(Raster image, int turns, HaarCascade cascade)
    {
        (int width, int height) = turns % 2 == 0 ? (image.Width, image.Height) : (image.Height, image.Width);
        byte[] grey = new byte[width * height];
        for (int i = 0; i < grey.Length; i++)
        {
            Vector2 source = Unturn((i % width) + 0.5f, (i / width) + 0.5f);
            uint texel = image.Texels[((int)source.Y * image.Width) + (int)source.X];
            grey[i] = Luma(texel);
        }

        var classifier = new WindowClassifier(cascade, new(grey, width, height));
        var whole = new Vector2(image.Width, image.Height);
        Vector2 window = turns % 2 == 0 ? new(cascade.Width, cascade.Height) : new(cascade.Height, cascade.Width);
        List<Face> hits = [];
        for (int y = 0, step = Math.Max(width, height) > LongestSide / 2 ? 2 : 1; y + cascade.Height <= height; y += step)
        {
            for (int x = 0; x + cascade.Width <= width; x += step)
            {
                if (classifier.Passes(x, y))
                {
                    hits.Add(new(Unturn(x + (cascade.Width / 2f), y + (cascade.Height / 2f)) / whole, window / whole));
                }
            }
        }

        return hits;

        Vector2 Unturn(float x, float y) => turns switch
        {
            0 => new(x, y),
            1 => new(y, width - x),
            2 => new(width - x, height - y),
            _ => new(height - y, x),
        };
    }

    private static IEnumerable<Face> Merge(IEnumerable<Face> hits)
    {
        // A cascade that accepts nearly everything must not make this quadratic.
        const int MostGroups = 1024;
        List<(Face Mean, int Count)> groups = [];
        foreach (Face hit in hits)
        {
            int near = groups.FindIndex(group => Vector2.LessThanAll(
                Vector2.Abs(group.Mean.Center - hit.Center) + (Vector2.Abs(group.Mean.Size - hit.Size) / 2), hit.Size / 4));
            if (near >= 0)
            {
                (Face mean, int count) = groups[near];
                groups[near] =
                    (new(((mean.Center * count) + hit.Center) / (count + 1), ((mean.Size * count) + hit.Size) / (count + 1)), count + 1);
            }
            else if (groups.Count < MostGroups)
            {
                groups.Add((hit, 1));
            }
        }

        return groups.Where(group => group.Count >= LeastHits).Select(group => group.Mean);
    }
}
