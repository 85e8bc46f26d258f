using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Warp;

/// <summary>A mesh and the images that it reads through the same UVs. The first image is the one that quality is measured on.</summary>
internal sealed record Atlas(AtlasMesh Mesh, IReadOnlyList<AtlasImage> Images)
{
    /// <summary>
    /// A grey mask of any size over the UVs. At 128 a region counts as its content says, darker ones count less and brighter ones
    /// more. A chart that is 255 throughout keeps its texels untouched.
    /// </summary>
    public Raster? Importance { get; init; }

    /// <summary>The texels of the first image.</summary>
    public double Texels => (double)Images[0].Raster.Width * Images[0].Raster.Height;

    /// <summary>An image's texels as a multiple of the first one's.</summary>
    public double Ratio(AtlasImage image) => (double)image.Raster.Width * image.Raster.Height / Texels;
}

/// <summary>One map of a material. The maps of an atlas may differ in size.</summary>
internal sealed record AtlasImage(Raster Raster, Usage Usage, Wrap WrapU, Wrap WrapV)
{
    /// <summary>Whether alpha is opacity, so that colour under zero alpha is never seen.</summary>
    public bool AlphaIsOpacity { get; init; }
}
