using AssetPipeline.Encoders.Warp.Texels;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Warp;

/// <summary>Shrinks a model's atlas.</summary>
internal static class AtlasWarper
{
    public static WarpedAtlas Warp(Atlas atlas, WarpGoal goal, EncodeSettings settings) => Scale(atlas, goal, settings);

    /// <summary>Scales uniformly and leaves the UVs alone. They may lie outside 0 to 1, and the mesh may be empty.</summary>
    public static WarpedAtlas Scale(Atlas atlas, WarpGoal goal, EncodeSettings settings)
    {
        Atlas measured = atlas.Mesh.Areas.Any(area => area > 0) ? atlas : atlas with { Mesh = new([new(0, 0), new(1, 0), new(0, 1), new(1, 1)], [0, 1, 2, 2, 1, 3], [1, 1]) };
        var points = new SurfacePoints(measured, settings);
        for (double budget = goal.TexelBudget ?? 1.0 / 64; budget < 1; budget *= 2)
        {
            double scale = Math.Sqrt(budget);
            Raster[] images = [.. atlas.Images.Select(image =>
                Lanczos.Scale(image, Math.Max(1, (int)(image.Raster.Width * scale)), Math.Max(1, (int)(image.Raster.Height * scale)), settings))];
            double psnr = SurfacePoints.Psnr(points.Error(measured.Mesh.Uvs, images[0]));
            if (!(psnr < goal.SurfacePsnr))
            {
                return new(atlas.Mesh.Uvs, images, psnr);
            }
        }

        return new(atlas.Mesh.Uvs, [.. atlas.Images.Select(image => image.Raster)], double.PositiveInfinity);
    }
}
