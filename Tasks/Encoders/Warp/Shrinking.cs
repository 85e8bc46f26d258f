using System.Numerics;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Warp;

/// <summary>One way to shrink an atlas, tried on the first image. The others are made only for the one that is chosen.</summary>
/// <param name="Uvs">For each vertex.</param>
/// <param name="First">The first image.</param>
/// <param name="Error">Its mean squared error over the surface.</param>
/// <param name="Make">Makes another image in the same way.</param>
internal sealed record Shrinking(Vector2[] Uvs, Raster First, double Error, Func<AtlasImage, Raster> Make)
{
    // A fit holds about 60 bytes for each new texel, so large ones take turns.
    private const int MostTexelsSideBySide = 1 << 22;

    // The bisection ends when its bounds are within this factor.
    private const double Precision = 1.04, LeastBudget = 1e-6;

    public long Texels => (long)First.Width * First.Height;

    /// <summary>The smallest that a bisection of budgets below <paramref name="limit"/> finds within an error, if any.</summary>
    public static Shrinking? Smallest(Func<double, Shrinking?> within, double error, double limit)
    {
        Shrinking? best = null;
        (double low, double high) = (0, limit);
        for (double budget = limit / 3; high > Precision * low && high > LeastBudget; budget = low > 0 ? Math.Sqrt(low * high) : high / 4)
        {
            Shrinking? tried = within(budget);
            if (tried?.Error <= error)
            {
                (best, high) = (tried, tried.Texels == 1 ? 0 : budget);
            }
            else
            {
                low = budget;
            }
        }

        return best;
    }

    public WarpedAtlas Finish(Atlas atlas, EncodeSettings settings)
    {
        var images = new Raster[atlas.Images.Count];
        images[0] = First;
        bool large = Texels * atlas.Images.Max(atlas.Ratio) > MostTexelsSideBySide;
        (large ? settings with { Threads = 1 } : settings).For(images.Length - 1, i => images[i + 1] = Make(atlas.Images[i + 1]));
        return new(Uvs, images, SurfacePoints.Psnr(Error));
    }
}
