using System.Numerics;
using AssetPipeline.Encoders.Warp.Packing;
using AssetPipeline.Encoders.Warp.Shaping;
using AssetPipeline.Encoders.Warp.Texels;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Warp;

/// <summary>Shrinks an atlas's charts, packs them, and fits texels to the result.</summary>
internal sealed class ChartWarping
{
    private const int MostTrials = 3, MostChartsTried = 20_000;

    private readonly Atlas atlas;
    private readonly SurfacePoints points;
    private readonly EncodeSettings settings;
    private readonly Chart[] charts;
    private readonly ChartShrinker shrinker;
    private readonly ChartPacker packer;

    // The share of a sheet that charts and gutters are expected to cover. Each packing corrects it.
    private double coverage = 0.8;

    public ChartWarping(Atlas atlas, SurfacePoints points, EncodeSettings settings)
    {
        (this.atlas, this.points, this.settings) = (atlas, points, settings);
        charts = Charts.Find(atlas.Mesh, atlas.Images[0].Raster.Width, atlas.Images[0].Raster.Height);
        shrinker = new(atlas, charts, settings);
        packer = new(atlas, charts, settings);
    }

    /// <summary>Null if the charts are too many for the budget.</summary>
    public Shrinking? Within(double budget, long effort)
    {
        Layout? layout = Lay(Math.Floor(budget * atlas.Texels), effort);
        if (layout is null)
        {
            return null;
        }

        layout = packer.Inflate(layout, effort);
        Raster first = Make(atlas.Images[0]);
        return new(layout.Uvs, first, points.Error(layout.Uvs, first), Make);

        Raster Make(AtlasImage image) => TexelFit.Moved(image, atlas.Mesh, layout, layout.Size.Times(atlas.Ratio(image)), settings);
    }

    private Layout? Lay(double texels, long effort)
    {
        if (texels < 4.0 * charts.Length)
        {
            return null;
        }

        // Scaling the charts afterwards undoes the balance between them, so quick packings first find how much room there is.
        for (int trial = 0; ; trial++)
        {
            Vector2[] positions = shrinker.Shrink(coverage * texels);
            bool[] kept = [.. Enumerable.Range(0, charts.Length).Select(shrinker.IsKept)];
            double room = trial < MostTrials && charts.Length <= MostChartsTried ? packer.Room(positions, kept, texels, effort / 3) : 1;
            double next = Math.Clamp(coverage * room, 0.4, 1);
            if (next / coverage is > 0.99 and < 1.03)
            {
                return packer.Pack(positions, kept, texels, effort);
            }

            coverage = next;
        }
    }
}
