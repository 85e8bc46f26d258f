using System.Numerics;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Warp.Shaping;

/// <summary>Gives each face its error model, from the images, its area on the surface and the user's mask.</summary>
internal static class Importance
{
    private const int Octaves = 4;

    // The most that a further map counts beside the first, which is the one that quality is measured on.
    private const double OtherMapShare = 0.1;

    // The barrier of a face, as a share of the atlas's mean detail. It sets how far flat regions shrink.
    private const double BarrierShare = 3e-5;

    // In squared 8-bit steps. An image with less detail than this is flat but for rounding.
    private const double LeastDetail = 0.02;

    // In squared 8-bit steps over three channels: a twelfth each, less what bilinear filtering averages away.
    private const double Rounding = 0.11;

    // The error of losing an octave, for each unit of its squared curvature. Bilinear filtering has already dulled the finest.
    private const double FinestLoss = 0.07, CoarserLoss = 0.17;

    // Even a straight edge is a staircase of texels, which cannot be squeezed along its length without limit.
    private const double LeastSpread = 0.003;

    public static void Assign(Atlas atlas, ChartMesh[] charts, EncodeSettings settings)
    {
        Triangle[] triangles = [.. charts.SelectMany(chart => chart.Faces.Select(face => face.In(chart.Old)))];
        double[] weights = Weights(atlas, charts, triangles);
        var detail = new Tensor[triangles.Length * Octaves];
        double mean = 0;
        foreach (AtlasImage image in atlas.Images)
        {
            Tensor[] own = Measure(image, atlas.Images[0].Raster, triangles, settings);
            double ownMean = LeastDetail;
            for (int i = 0; i < own.Length; i++)
            {
                ownMean += own[i].Trace * Relevance(i % Octaves) * weights[i / Octaves];
            }

            double share = mean == 0 ? 1 : Math.Min(OtherMapShare * mean / ownMean, 1);
            mean = mean == 0 ? ownMean : mean;
            for (int i = 0; i < own.Length; i++)
            {
                detail[i] += own[i] * share;
            }
        }

        double area = Math.Max(triangles.Sum(triangle => triangle.SignedArea), 1);
        int next = 0;
        foreach (ChartMesh chart in charts)
        {
            foreach (ref Face face in chart.Faces.AsSpan())
            {
                Describe(ref face, triangles[next], detail.AsSpan(next * Octaves, Octaves), weights[next] / mean);
                face.Barrier = BarrierShare * (weights[next] + (0.2 * triangles[next].SignedArea / area));
                chart.RoundingError += Math.Min(Rounding * weights[next] / mean, Portable.Sum(face.DetailAcross));
                next++;
            }
        }
    }

    /// <summary>Whether the mask is white wherever the chart lies.</summary>
    public static bool IsProtected(Atlas atlas, ChartMesh chart) =>
        atlas.Importance is { } mask
        && chart.Faces.Length > 0
        && chart.Faces.All(face => MaskValues(mask, atlas.Images[0].Raster, face.In(chart.Old)).All(value => value == 255));

    // How much of an octave is lost at the usual budgets, relative to the finest.
    private static double Relevance(int octave) => 1.0 / (1 << (3 * octave));

    // Each face's share of the surface, times what the mask makes of it.
    private static double[] Weights(Atlas atlas, ChartMesh[] charts, Triangle[] triangles)
    {
        double[] weights = [.. charts.SelectMany(chart => chart.SurfaceAreas)];
        if (!(weights.Sum() > 0))
        {
            weights = Array.ConvertAll(triangles, triangle => triangle.SignedArea);
        }

        for (int i = 0; atlas.Importance is { } mask && i < weights.Length; i++)
        {
            weights[i] *= MaskValues(mask, atlas.Images[0].Raster, triangles[i]).Average(value => 1e-3 + Square(Square(value / 128.0)));
        }

        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);

        static double Square(double x) => x * x;
    }

    private static IEnumerable<int> MaskValues(Raster mask, Raster first, Triangle triangle)
    {
        Triangle own = triangle.Scaled(new((double)mask.Width / first.Width, (double)mask.Height / first.Height));
        yield return At((int)own.Centre.X, (int)own.Centre.Y);
        for (int y = (int)own.Min.Y; y < own.Max.Y; y++)
        {
            (double left, double right) = own.Span(y + 0.5, y + 0.5);
            for (double x = Math.Ceiling(left - 0.5); x + 0.5 < right; x++)
            {
                yield return At((int)x, y);
            }
        }

        int At(int x, int y)
        {
            int at = (Math.Clamp(y, 0, mask.Height - 1) * mask.Width) + Math.Clamp(x, 0, mask.Width - 1);
            return mask.BitDepth == 8 ? (byte)mask.Texels[at] : mask.Samples16[4 * at] >> 8;
        }
    }

    // For each triangle and each octave of the first image, the energy of an image's detail by direction.
    private static Tensor[] Measure(AtlasImage image, Raster first, Triangle[] triangles, EncodeSettings settings)
    {
        const int Batch = 64;
        int finest = (BitOperations.Log2((uint)(first.Width * first.Height))
            - BitOperations.Log2((uint)(image.Raster.Width * image.Raster.Height))) / 2;
        var detail = new Tensor[triangles.Length * Octaves];
        DetailLevel level = new(image, first, triangles);
        for (int octave = finest; octave < Octaves; octave++)
        {
            level = octave > finest ? level.Halve(settings) : level;
            settings.For((triangles.Length + Batch - 1) / Batch, batch =>
            {
                for (int t = batch * Batch; t < Math.Min((batch + 1) * Batch, triangles.Length); t++)
                {
                    detail[(t * Octaves) + Math.Max(octave, 0)] += level.Curvature(triangles[t]);
                }
            });
        }

        for (int i = 0; i < detail.Length; i++)
        {
            // Smooth content curves 16 times as much in the next octave, and is counted there.
            (int octave, double own) = (i % Octaves, detail[i].Trace);
            double share = octave + 1 < Octaves && own > 0 ? Math.Max(1 - (detail[i + 1].Trace / (16 * own)), 0.1) : 1;
            detail[i] *= share * (octave == 0 ? FinestLoss : CoarserLoss);
        }

        return detail;
    }

    private static void Describe(ref Face face, in Triangle old, ReadOnlySpan<Tensor> detail, double weight)
    {
        Tensor all = default;
        for (int octave = 0; octave < Octaves; octave++)
        {
            all += detail[octave] * Relevance(octave);
        }

        Point across = all.MajorAxis;
        face.Rest(old, across);
        for (int octave = 0; octave < Octaves; octave++)
        {
            face.DetailAcross[octave] = (float)(Math.Max(detail[octave].Along(across), 0) * weight);
            face.DetailAlong[octave] = (float)(Math.Max(detail[octave].Along(across.Normal), 0) * weight);
        }

        face.Spread = (float)(LeastSpread + (all.Trace > 0 ? 0.5 * Math.Max(all.Determinant, 0) / (all.Trace * all.Trace) : 0));
    }
}
