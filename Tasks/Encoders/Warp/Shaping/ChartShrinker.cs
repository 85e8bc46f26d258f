using System.Numerics;

namespace AssetPipeline.Encoders.Warp.Shaping;

/// <summary>Gives the charts of an atlas their new shapes and sizes.</summary>
internal sealed class ChartShrinker
{
    /// <summary>The width, in new texels, of the band that is counted round each chart.</summary>
    public const int Gutter = 2;

    // In new texels. A smaller chart is mostly gutter, and is only mapped affinely.
    private const double LeastRelaxedArea = 48;

    // Shapes serve for budgets within this factor of the one that they were found for.
    private const double ShapeRange = 1.8;

    private const int StepsInRound = 25;

    private readonly EncodeSettings settings;
    private readonly int vertexCount;
    private readonly ChartMesh[] meshes;
    private readonly Footprint[] old;
    private readonly ScaleCurve[] curves;
    private readonly bool[] isProtected;
    private readonly bool[] isChecked;
    private bool[] kept;
    private double shapedFor;

    public ChartShrinker(Atlas atlas, Chart[] charts, EncodeSettings settings)
    {
        (this.settings, vertexCount) = (settings, atlas.Mesh.Uvs.Length);
        Point[] texels = Point.InTexels(atlas.Mesh.Uvs, atlas.Images[0].Raster.Width, atlas.Images[0].Raster.Height);
        (meshes, old, curves) = (new ChartMesh[charts.Length], new Footprint[charts.Length], new ScaleCurve[charts.Length]);
        kept = isProtected = new bool[charts.Length];
        isChecked = new bool[charts.Length];
        settings.For(charts.Length, c =>
        {
            meshes[c] = new(charts[c], atlas.Mesh, texels);
            old[c] = meshes[c].FootprintOf(meshes[c].Old);
            isProtected[c] = Importance.IsProtected(atlas, meshes[c]);
        });
        Importance.Assign(atlas, meshes, settings);
        settings.For(charts.Length, c => curves[c] = new(meshes[c], old[c].Area));
    }

    /// <summary>
    /// Whether the last <see cref="Shrink"/> left the chart with this index exactly as it was. Moved by whole texels and quarter turns
    /// only, it then loses nothing.
    /// </summary>
    public bool IsKept(int chart) => kept[chart];

    /// <summary>
    /// A position in texels for each vertex, each chart in a frame of its own, such that the charts and their gutters cover about
    /// this many texels of the first image. They cover fewer if more would gain nothing, and more if they cannot be made so small.
    /// </summary>
    public Vector2[] Shrink(double texels)
    {
        texels = Math.Max(texels, 1);
        if (texels > shapedFor * ShapeRange || texels < shapedFor / ShapeRange)
        {
            Reshape(texels);
        }

        var allotment = Allotment.Best(curves, old, isProtected, texels);
        kept = allotment.Kept;
        var positions = new Vector2[vertexCount];
        for (int c = 0; c < meshes.Length; c++)
        {
            if (kept[c])
            {
                meshes[c].Write(meshes[c].Old, default, 1, positions);
            }
            else
            {
                meshes[c].Write(meshes[c].Points, curves[c].Footprint.Corner, curves[c].At(allotment.Price).Scale, positions);
            }
        }

        return positions;
    }

    // Better shapes lower the price of a texel, which changes the best shapes, so the two are found in turns.
    private void Reshape(double texels)
    {
        // An outline edge brings several scaffold faces with it. Dense meshes get fewer rounds, which bounds the time.
        long work = meshes.Sum(mesh => mesh.Faces.Length + (4L * mesh.Outline.Length));
        int effort = settings.Quality switch { Quality.Fast => 1, Quality.Best => 4, _ => 2 };
        int rounds = (int)Math.Clamp(effort * 100_000 / (work + 1), 2, 4 * effort) / (shapedFor > 0 ? 2 : 1);
        shapedFor = texels;

        // Gutters alone may exceed the budget. Shapes are then found for a size at which they still matter.
        texels = Math.Max(texels, old.Select((footprint, c) => footprint.Texels(isProtected[c] ? 1 : 0.05)).Sum());
        for (int round = 0; round < rounds; round++)
        {
            double price = Allotment.Of(curves, old, isProtected, texels).Price;
            settings.For(meshes.Length, c =>
            {
                if (!isProtected[c] && meshes[c].Faces.Length > 0)
                {
                    Improve(c, price, texels);
                }
            });
        }
    }

    private void Improve(int chart, double price, double texels)
    {
        (ChartMesh mesh, Footprint footprint, double scale) = (meshes[chart], curves[chart].Footprint, curves[chart].At(price).Scale);
        bool relax = mesh.Faces.Length > 1 && footprint.Area * scale * scale >= LeastRelaxedArea;
        if (relax && !isChecked[chart])
        {
            mesh.PinOverlaps();
            isChecked[chart] = true;
        }

        mesh.Transform(Tensor.Scaling(scale));
        relax &= mesh.Pinned.Contains(false);
        if (!relax || mesh.Pinned.Contains(true))
        {
            mesh.Balance(price);
        }

        mesh.Straighten();
        if (relax)
        {
            // Small charts fill the corners that a large one leaves, but only as far as there are any.
            double boxShare = Math.Min(0.2 + (1.5 * footprint.Texels(scale) / texels), 1);
            Relaxation.Run(mesh, price, boxShare, StepsInRound, settings.Cancellation);
        }

        curves[chart] = new(mesh, old[chart].Area);
    }
}
