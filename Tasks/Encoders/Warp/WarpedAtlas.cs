using System.Numerics;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Warp;

/// <summary>A smaller atlas, with a UV for each vertex and a raster for each image of the one that it was made from.</summary>
internal sealed record WarpedAtlas(Vector2[] Uvs, IReadOnlyList<Raster> Images, double SurfacePsnr)
{
    /// <summary>Why the images were only scaled, with the UVs left alone; or null if they were warped.</summary>
    public string? WhyOnlyScaled { get; init; }
}
