using System.Numerics;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Warp;

/// <summary>What an atlas is shrunk to. Exactly one of the two is set.</summary>
/// <param name="TexelBudget">The most texels of each image, as a share of those it had.</param>
/// <param name="SurfacePsnr">The least PSNR of the first image over the model's surface, in dB.</param>
internal sealed record WarpGoal(double? TexelBudget, double? SurfacePsnr);

/// <summary>A smaller atlas, with a UV for each vertex and a raster for each image of the one that it was made from.</summary>
internal sealed record WarpedAtlas(Vector2[] Uvs, IReadOnlyList<Raster> Images, double SurfacePsnr)
{
    /// <summary>Why the images were only scaled, with the UVs left alone; or null if they were warped.</summary>
    public string? WhyOnlyScaled { get; init; }
}
