using System.Numerics;
using AssetPipeline.Encoders.Warp.Packing;
using AssetPipeline.Encoders.Warp.Texels;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Warp;

/// <summary>Shrinks an atlas's images as wholes, under the UVs that it has.</summary>
internal sealed class UniformScaling
{
    private static readonly AtlasMesh WholeImage = new([new(0, 0), new(1, 0), new(0, 1), new(1, 1)], [0, 1, 2, 2, 1, 3], [1, 1]);

    private readonly Atlas atlas;
    private readonly EncodeSettings settings;
    private readonly AtlasMesh measured;
    private readonly AtlasMesh fitted;

    public UniformScaling(Atlas atlas, EncodeSettings settings)
    {
        (this.atlas, this.settings) = (atlas, settings);
        measured = atlas.Mesh.Areas.Any(area => area > 0) ? atlas.Mesh : WholeImage;
        fitted = measured.Uvs.All(uv => uv == Vector2.Clamp(uv, Vector2.Zero, Vector2.One)) ? measured : WholeImage;
        Points = new(atlas with { Mesh = measured }, settings);
    }

    public SurfacePoints Points { get; }

    private Shrinking Source => new(atlas.Mesh.Uvs, atlas.Images[0].Raster, 0, image => image.Raster);

    public Shrinking Meet(WarpGoal goal)
    {
        if (goal.TexelBudget is not double budget)
        {
            return Shrinking.Smallest(Fitted, goal.AllowedError, 1) ?? Source;
        }

        return budget >= 1 ? Source : new[] { Fitted(budget), ByLanczos(budget) }.MinBy(tried => tried.Error)!;
    }

    public Shrinking ByLanczos(double budget) => Try(image =>
    {
        SheetSize size = SizeOf(image, budget, step: 1);
        return Lanczos.Scale(image, size.Width, size.Height, settings);
    });

    public Shrinking Fitted(double budget) => Try(image => TexelFit.Scaled(image, fitted, SizeOf(image, budget, step: 4), settings));

    private static SheetSize SizeOf(AtlasImage image, double budget, int step)
    {
        (int width, int height) = (image.Raster.Width, image.Raster.Height);
        SheetSize size = SheetSize.Within(budget * width * height, (double)width / height, step);
        return new(Math.Min(size.Width, width), Math.Min(size.Height, height));
    }

    private Shrinking Try(Func<AtlasImage, Raster> make)
    {
        Raster first = make(atlas.Images[0]);
        return new(atlas.Mesh.Uvs, first, Points.Error(measured.Uvs, first), make);
    }
}
