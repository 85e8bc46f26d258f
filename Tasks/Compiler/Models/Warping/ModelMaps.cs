using System.Numerics;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Models.Faces;
using AssetPipeline.Compiler.Models.Gltf;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Warp;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Models.Warping;

/// <summary>One group of images, as the warp takes it.</summary>
/// <param name="Whole">With the UVs where the model has them.</param>
/// <param name="Window">With the UVs from 0 to 1; or null if the group cannot be warped.</param>
/// <param name="Obstacle">Why it cannot.</param>
internal sealed record GroupAtlas(ImageGroup Group, GroupSurface Surface, Atlas Whole, UvWindow? Window, string? Obstacle);

/// <summary>A model's images, decoded and sorted into atlases.</summary>
internal sealed class ModelMaps
{
    private readonly GltfDocument document;
    private readonly ModelOptions options;
    private readonly EncodeSettings settings;
    private readonly ILookup<int, Matrix4x4> instances;
    private readonly Raster? mask;

    public ModelMaps(GltfDocument document, ModelOptions options, EncodeSettings settings)
    {
        (this.document, this.options, this.settings) = (document, options, settings);
        mask = options.Importance is string path
            ? ModelImage.FromFile(path, Path.GetFileName(path)).Decode(settings.Cancellation).To8Bit()
            : null;
        instances = NodeTree.Instances(document);
        Rasters = new Raster[document.Images.Count];
        settings.For(Rasters.Length, index => Rasters[index] = Decode(document.Images[index]));
        bool[] isSolid = Array.ConvertAll(Rasters, IsSolid);
        Solids = [.. Enumerable.Range(0, Rasters.Length).Where(index => isSolid[index])];
        Groups = ImageGroup.Of(document, index => !isSolid[index]);
    }

    /// <summary>One for each of the model's images.</summary>
    public Raster[] Rasters { get; }

    /// <summary>The images of a single colour, which are in no group.</summary>
    public int[] Solids { get; }

    public IReadOnlyList<ImageGroup> Groups { get; }

    public GroupAtlas AtlasOf(ImageGroup group)
    {
        string? obstacle = group.Obstacle(document);
        var surface = new GroupSurface(
            obstacle is null ? group.Readings : group.Readings.Where(reading => reading.Image == group.Images[0]), instances);
        var whole = new Atlas(
            surface.Mesh,
            [.. group.Images.Select(image => ImageOf(image, [.. group.Readings.Where(r => r.Image == image).Select(r => r.Slot)]))]);
        obstacle ??= surface.Mesh.Areas.Any(area => area > 0) ? null : "the triangles have no area";
        if (obstacle is not null)
        {
            return new(group, surface, whole, null, obstacle);
        }

        // The mask is drawn over the first UV set, and says nothing about a light map.
        Atlas weighted = whole with
        {
            Importance = group.Readings[0].Slot.IsBaseColor || group.Readings[0].Uvs.Set == "TEXCOORD_0" ? mask : null,
        };
        UvWindow? window = UvWindow.Of(weighted);
        if (window is not null && options.FaceCascade is string cascade)
        {
            window = window with { Atlas = FaceImportance.Apply(window.Atlas, cascade, settings) };
        }

        return new(group, surface, whole, window, window is null ? "the UVs tile the images, or lie far outside them" : null);
    }

    private static bool IsSolid(Raster raster) =>
        raster.BitDepth == 8 ? !raster.Texels.ContainsAnyExcept(raster.Texels[0]) : !raster.Texels16.ContainsAnyExcept(raster.Texels16[0]);

    private Raster Decode(ModelImage image) => image.Decode(settings.Cancellation) is var raster
        && Math.Max(raster.Width, raster.Height) <= ImageReader.MaxSide
        ? raster
        : throw ModelFault.Unsupported(
            $"Warping the image {image.Name}, which has over {ImageReader.MaxSide} texels a side,", "Scale it down first.");

    private AtlasImage ImageOf(int image, TextureSlot[] slots) => slots.Length == 0
        ? new(Rasters[image], Usage.Data, Wrap.Clamp, Wrap.Clamp)
        : new(Rasters[image], slots[0].Usage, slots[0].Wraps.U, slots[0].Wraps.V)
        {
            AlphaIsOpacity = slots.All(slot => slot.AlphaIsOpacity),
        };
}
