using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Models.Warping;

/// <summary>Makes rasters from the texels of another, with no new colours.</summary>
internal static class TexelPicking
{
    public static Raster Pick(Raster source, int[] columns, int[] rows)
    {
        var result = new Raster(columns.Length, rows.Length, source.BitDepth);
        int size = source.BitDepth / 2;
        for (int y = 0; y < rows.Length; y++)
        {
            Span<byte> from = source.Rows(rows[y], 1), to = result.Rows(y, 1);
            for (int x = 0; x < columns.Length; x++)
            {
                from.Slice(columns[x] * size, size).CopyTo(to[(x * size)..]);
            }
        }

        return result;
    }

    /// <summary>Scales by the nearest filter to at most a share of the texels.</summary>
    public static Raster Scale(Raster source, double share)
    {
        // A strip of colours cannot get thinner, so its length gives the whole share.
        double texels = share * source.Width * source.Height;
        int height = Math.Max(1, (int)Math.Min(source.Height * Math.Sqrt(share), texels)),
            width = Math.Clamp((int)(texels / height), 1, source.Width);
        return Pick(source, Centres(source.Width, width), Centres(source.Height, height));

        static int[] Centres(int size, int count) => [.. Enumerable.Range(0, count).Select(i => (int)((i + 0.5) * size / count))];
    }
}
