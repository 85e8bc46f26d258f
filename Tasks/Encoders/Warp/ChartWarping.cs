using System.Numerics;
using AssetPipeline.Encoders.Warp.Packing;
using AssetPipeline.Encoders.Warp.Shaping;
using AssetPipeline.Encoders.Warp.Texels;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Warp;

/// <summary>Shrinks an atlas's charts, packs them, and fits texels to the result.</summary>
internal sealed class ChartWarping
{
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
        double texels = Math.Floor(budget * atlas.Texels);
        Layout? layout = Lay(texels, effort);

        // Scaling the charts by much undoes the balance between them, so they are shaped again for the room that there is.
        if (layout is { Scale: < 0.95 or > 1.05 })
        {
            layout = Lay(texels, effort) ?? layout;
        }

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

        Vector2[] positions = shrinker.Shrink(coverage * texels);
        Layout? layout = packer.Pack(positions, [.. Enumerable.Range(0, charts.Length).Select(shrinker.IsKept)], texels, effort);
        coverage = layout is null ? coverage : Math.Clamp(coverage * layout.Scale * layout.Scale, 0.4, 1);
        return layout;
    }
}
