using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Pixels;

/// <summary>The share of an image that passes an alpha test. Averaging changes it, so that foliage thins out with distance.</summary>
internal sealed class AlphaCoverage
{
    private readonly int most;
    private readonly int lowestPass;
    private readonly int highestFail;
    private readonly double share;

    public AlphaCoverage(Raster source, double cutoff)
    {
        // No texel is left at the cutoff itself, so the shader may test with either < or <=.
        most = (1 << source.BitDepth) - 1;
        lowestPass = Math.Min(most, (int)Math.Floor(cutoff * most) + 1);
        highestFail = Math.Max(0, (int)Math.Ceiling(cutoff * most) - 1);
        share = Histogram(source)[Math.Max(1, (int)Math.Ceiling(cutoff * most))..].Sum() / ((double)source.Width * source.Height);
    }

    /// <summary>Stretches a smaller level's alpha so that the same share of it passes.</summary>
    [MethodImpl(Compile.Hot)]
    public void Restore(Raster level)
    {
        int count = level.Width * level.Height, wanted = (int)Math.Round(share * count);
        int[] histogram = Histogram(level);
        int edge = most;
        for (; edge > 1 && histogram[edge] <= wanted; edge--)
        {
            wanted -= histogram[edge];
        }

        // Of the texels that are exactly at the edge, an evenly spread part passes.
        int tied = histogram[edge], credit = tied / 2;
        float below = (float)highestFail / edge,
            above = Math.Max((float)lowestPass / edge, (most - lowestPass) / Math.Max(1f, most - edge));
        for (int i = 0; i < count; i++)
        {
            int alpha = Alpha(level, i);
            bool passes = alpha > edge;
            if (alpha == edge && (credit += wanted) >= tied)
            {
                (passes, credit) = (true, credit - tied);
            }

            alpha = passes ? Math.Min(most, lowestPass + (int)(((alpha - edge) * above) + 0.5f)) : (int)((alpha * below) + 0.5f);
            if (level.BitDepth == 8)
            {
                level.Bytes[(4 * i) + 3] = (byte)alpha;
            }
            else
            {
                level.Samples16[(4 * i) + 3] = (ushort)alpha;
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private static int Alpha(Raster raster, int texel) =>
        raster.BitDepth == 8 ? raster.Bytes[(4 * texel) + 3] : raster.Samples16[(4 * texel) + 3];

    [MethodImpl(Compile.Hot)]
    private static int[] Histogram(Raster raster)
    {
        int[] counts = new int[1 << raster.BitDepth];
        for (int i = 0; i < raster.Width * raster.Height; i++)
        {
            counts[Alpha(raster, i)]++;
        }

        return counts;
    }
}
