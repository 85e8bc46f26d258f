using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Encoders.Warp.Texels;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Warp;

/// <summary>
/// Measures surface PSNR: the first image through the old UVs against another through the new, at points spread evenly over the model.
/// </summary>
internal sealed class SurfacePoints
{
    private const int Count = 1 << 19, PointsPerJob = 1 << 14;

    private readonly int[] indices;
    private readonly AtlasImage image;
    private readonly EncodeSettings settings;
    private readonly Location[] points = new Location[Count];
    private readonly Vector4[] expected = new Vector4[Count];

    /// <summary>The mesh must have some area.</summary>
    public SurfacePoints(Atlas atlas, EncodeSettings settings)
    {
        (indices, image, this.settings) = (atlas.Mesh.Indices, atlas.Images[0], settings);
        Spread(atlas.Mesh.Areas);
        var source = new Sampler(image);
        settings.For(Count / PointsPerJob, job =>
        {
            for (int i = job * PointsPerJob; i < (job + 1) * PointsPerJob; i++)
            {
                expected[i] = Seen(source, atlas.Mesh.Uvs, points[i]);
            }
        });
    }

    public static double Psnr(double meanSquaredError) => 10 * Math.Log10(255.0 * 255 / meanSquaredError);

    /// <summary>
    /// The mean squared error of red, green and blue, in steps of 8 bits. Where alpha is opacity, they are multiplied by it.
    /// </summary>
    public double Error(Vector2[] uvs, Raster raster)
    {
        var sampler = new Sampler(image with { Raster = raster });
        double[] sums = new double[Count / PointsPerJob];
        settings.For(sums.Length, job => sums[job] = Sum(sampler, uvs, job * PointsPerJob));
        return sums.Sum() / (3.0 * Count);
    }

    [MethodImpl(Compile.Hot)]
    private double Sum(Sampler sampler, Vector2[] uvs, int first)
    {
        double sum = 0;
        for (int i = first; i < first + PointsPerJob; i++)
        {
            Vector4 error = Seen(sampler, uvs, points[i]) - expected[i];
            error *= error;
            sum += error.X + error.Y + error.Z;
        }

        return sum;
    }

    [MethodImpl(Compile.Inline)]
    private Vector4 Seen(Sampler sampler, Vector2[] uvs, Location point)
    {
        Vector2 a = uvs[indices[point.Corner]], b = uvs[indices[point.Corner + 1]], c = uvs[indices[point.Corner + 2]];
        Vector4 color = sampler.Bilinear(a + ((b - a) * point.B) + ((c - a) * point.C));
        return image.AlphaIsOpacity ? color * (color.W / 255) : color;
    }

    // Each point stands for the same area. Within a triangle they follow the R2 sequence, which shares nothing with a grid of texels.
    [MethodImpl(Compile.Hot)]
    private void Spread(float[] areas)
    {
        double step = areas.Sum(area => (double)area) / Count, reached = areas[0];
        for (int i = 0, triangle = 0; i < Count; i++)
        {
            while (reached < (i + 0.5) * step && triangle < areas.Length - 1)
            {
                reached += areas[++triangle];
            }

            float b = (unchecked((uint)i * 3242174889u) >> 8) / 16777216f, c = (unchecked((uint)i * 2447445414u) >> 8) / 16777216f;
            points[i] = b + c > 1 ? new(3 * triangle, 1 - b, 1 - c) : new(3 * triangle, b, c);
        }
    }

    private readonly record struct Location(int Corner, float B, float C);
}
