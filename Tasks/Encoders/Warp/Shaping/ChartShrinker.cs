using System.Numerics;

namespace AssetPipeline.Encoders.Warp.Shaping;

/// <summary>Gives the charts of an atlas their new shapes and sizes.</summary>
internal sealed class ChartShrinker
{
    /// <summary>The width, in new texels, of the band that is counted round each chart.</summary>
    public const int Gutter = 2;

    private readonly Point[] points;
    private readonly double area;
    private readonly double rim;
    private readonly int count;

    public ChartShrinker(Atlas atlas, Chart[] charts, EncodeSettings settings)
    {
        points = Point.InTexels(atlas.Mesh.Uvs, atlas.Images[0].Raster.Width, atlas.Images[0].Raster.Height);
        count = charts.Length;
        foreach (Chart chart in charts)
        {
            double own = chart.Triangles.Sum(t => Math.Abs(Triangle.Of(points, atlas.Mesh.Indices, t).SignedArea));
            area += own;
            rim += 5 * Math.Sqrt(own) * Gutter;
        }
    }

    /// <summary>
    /// Whether the last <see cref="Shrink"/> left the chart with this index exactly as it was. Moved by whole texels and quarter turns
    /// only, it then loses nothing.
    /// </summary>
    public bool IsKept(int chart) => false;

    /// <summary>
    /// A position in texels for each vertex, each chart in a frame of its own, such that the charts and their gutters cover about
    /// this many texels of the first image. They cover fewer if more would gain nothing, and more if they cannot be made so small.
    /// </summary>
    public Vector2[] Shrink(double texels)
    {
        double free = Math.Max(texels - (count * 4.0 * Gutter * Gutter), texels / 16);
        double scale = area > 0 ? Math.Min((Math.Sqrt((rim * rim) + (4 * area * free)) - rim) / (2 * area), 1) : 1;
        return Array.ConvertAll(points, point => new Vector2((float)(point.X * scale), (float)(point.Y * scale)));
    }
}
