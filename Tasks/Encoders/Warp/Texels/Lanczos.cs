using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Warp.Texels;

/// <summary>
/// Scales a whole image down with three lobes of the Lanczos filter: the baseline that a warp has to beat. Unlike
/// <see cref="Pixels.Resampler"/> it filters stored values and follows the wrap modes, as surface PSNR does.
/// </summary>
internal static class Lanczos
{
    private const int Lobes = 3;

    public static Raster Scale(AtlasImage image, int width, int height, EncodeSettings settings)
    {
        var source = new Sampler(image);
        return source.Store(Filter(source, width, height, settings), width, height);
    }

    public static Vector4[] Filter(Sampler source, int width, int height, EncodeSettings settings)
    {
        TexelGrid grid = source.Grid;
        Tap[][] across = Taps(grid.Width, width, grid.WrapU), down = Taps(grid.Height, height, grid.WrapV);
        var scaled = new Vector4[width * height];
        settings.For(height, y => Row(source, down[y], across, scaled.AsSpan(y * width, width)));
        return scaled;
    }

    [MethodImpl(Compile.Hot)]
    private static void Row(Sampler source, Tap[] down, Tap[][] across, Span<Vector4> row)
    {
        var wide = new Vector4[source.Grid.Width];
        foreach ((int y, float weight) in down)
        {
            for (int x = 0; x < wide.Length; x++)
            {
                wide[x] += source.Texel((y * wide.Length) + x) * weight;
            }
        }

        for (int x = 0; x < row.Length; x++)
        {
            foreach ((int from, float weight) in across[x])
            {
                row[x] += wide[from] * weight;
            }
        }
    }

    private static Tap[][] Taps(int from, int to, Wrap wrap)
    {
        double scale = (double)from / to;
        var all = new Tap[to][];
        for (int i = 0; i < to; i++)
        {
            double centre = ((i + 0.5) * scale) - 0.5;
            int first = (int)Math.Ceiling(centre - (Lobes * scale)), last = (int)Math.Floor(centre + (Lobes * scale));
            double[] weights = [.. Enumerable.Range(first, last - first + 1).Select(at => Kernel((at - centre) / scale))];
            double total = weights.Sum();
            all[i] = [.. weights.Select((weight, tap) => new Tap(TexelGrid.Inside(first + tap, from, wrap), (float)(weight / total)))];
        }

        return all;
    }

    private static double Kernel(double x) => Portable.Sinc(x) * Portable.Sinc(x / Lobes);

    private readonly record struct Tap(int At, float Weight);
}
