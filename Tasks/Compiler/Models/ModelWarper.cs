using System.Numerics;
using AssetPipeline.Compiler.Models.Gltf;
using AssetPipeline.Compiler.Models.Warping;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Warp;
using AssetPipeline.Textures;
using SharpGLTF.Schema2;

namespace AssetPipeline.Compiler.Models;

/// <summary>Shrinks a model's images to its target, and moves its UVs with them.</summary>
internal sealed class ModelWarper(GltfDocument document, ModelMaps maps, bool smooth, EncodeSettings settings)
{
    /// <summary>Palettes and the like keep their texels while together they take no more than this share of the budget.</summary>
    private const double SmallImageShare = 0.1;

    private const int SmallImageTexels = 64 * 64;

    private readonly Raster[] results = [.. maps.Rasters];
    private readonly Dictionary<(GltfPrimitive Primitive, string Set), Vector2[]> oldUvs = [];
    private readonly List<string> notes = [];

    /// <param name="smooth">How meshes without normals are shaded.</param>
    /// <returns>The warped model, and notes for the user that hold no paths.</returns>
    public static (ModelRoot Model, IReadOnlyList<string> Notes) Apply(
        ModelRoot model, ModelOptions options, EncodeSettings settings, bool smooth = false)
    {
        if (options.Goal is null)
        {
            return (model, []);
        }

        GltfDocument document = GltfBridge.ToDocument(model, settings.Cancellation);
        IReadOnlyList<string> notes = Apply(document, options, settings, smooth).Notes;
        return (GltfBridge.ToModelRoot(document), notes);
    }

    /// <summary>Changes the document, whose images are all PNG afterwards. Without a target, that is the only change.</summary>
    public static WarpSummary Apply(GltfDocument document, ModelOptions options, EncodeSettings settings, bool smooth = false) =>
        new ModelWarper(document, new ModelMaps(document, options, settings), smooth, settings).Run(options.Goal);

    private static long Texels(IEnumerable<Raster> rasters) => rasters.Sum(raster => (long)raster.Width * raster.Height);

    private WarpSummary Run(WarpGoal? goal)
    {
        double psnr = goal is null ? double.PositiveInfinity : ShrinkAll(goal);
        foreach (((GltfPrimitive primitive, string set), Vector2[] uvs) in oldUvs)
        {
            if (ImpliedTangents.UvSetOf(primitive) == set)
            {
                settings.Cancellation.ThrowIfCancellationRequested();
                ImpliedTangents.Store(primitive, uvs, smooth);
            }
        }

        document.Retire(TextureSlot.TransformExtension);
        ModelImage[] images = [.. document.Images];
        settings.For(
            images.Length, i => images[i] = images[i].IsPng && results[i] == maps.Rasters[i] ? images[i] : images[i].With(results[i]));
        document.Images.Clear();
        document.Images.AddRange(images);
        if (Texels(results) > goal?.TexelBudget * Texels(maps.Rasters))
        {
            notes.Add($"The images keep {Texels(results)} texels, which is over the budget: they cannot be made smaller.");
        }

        return new(Texels(maps.Rasters), Texels(results), psnr, notes);
    }

    /// <returns>The least surface PSNR of any group.</returns>
    private double ShrinkAll(WarpGoal goal)
    {
        Array.ForEach(maps.Solids, image => results[image] = TexelPicking.Pick(results[image], [0], [0]));
        double? budget = goal.TexelBudget * Texels(maps.Rasters);
        ImageGroup[] kept = [.. maps.Groups.Where(group => TexelsOf(group) <= SmallImageTexels)];
        kept = kept.Sum(TexelsOf) <= SmallImageShare * budget ? kept : [];
        ImageGroup[] groups = [.. maps.Groups.Except(kept)];

        // The others pay for the texels that were kept, with up to half of their own.
        if ((budget - maps.Solids.Length - kept.Sum(TexelsOf)) / groups.Sum(TexelsOf) is double share && share < goal.TexelBudget)
        {
            goal = goal with { TexelBudget = Math.Max(share, goal.TexelBudget.Value / 2) };
        }

        return groups.Select(group => Shrink(maps.AtlasOf(group), goal)).Append(double.PositiveInfinity).Min();

        long TexelsOf(ImageGroup group) => Texels(group.Images.Select(image => maps.Rasters[image]));
    }

    private double Shrink(GroupAtlas atlas, WarpGoal goal)
    {
        WarpedAtlas result = atlas.Window is { } window
            ? Warp(atlas.Whole, window, goal)
            : Scale(atlas, goal) with { WhyOnlyScaled = atlas.Obstacle };
        foreach ((int image, Raster raster) in atlas.Group.Images.Zip(result.Images))
        {
            results[image] = raster;
        }

        if (result.WhyOnlyScaled is string why)
        {
            string outcome = Texels(result.Images) < Texels(atlas.Whole.Images.Select(image => image.Raster))
                ? "scaled uniformly"
                : "left at full size";
            string reason = char.ToLowerInvariant(why[0]) + why[1..].TrimEnd('.');
            notes.Add($"{atlas.Group.Describe(document)}: {outcome} and not warped, because {reason}.");
            return result.SurfacePsnr;
        }

        atlas.Surface.Move(document, result.Uvs);
        Array.ForEach(atlas.Group.Readings, reading => reading.Slot.RemoveTransform());
        foreach (((GltfPrimitive, string) owner, Vector2[] uvs) in atlas.Surface.OldUvs)
        {
            oldUvs[owner] = uvs;
        }

        return result.SurfacePsnr;
    }

    private WarpedAtlas Warp(Atlas whole, UvWindow window, WarpGoal goal)
    {
        WarpedAtlas warped = AtlasWarper.Warp(window.Atlas, goal with { TexelBudget = goal.TexelBudget / window.Growth }, settings);
        if (window.Growth == 1 || (warped.WhyOnlyScaled is null && window.Atlas.Importance is not null))
        {
            return warped;
        }

        // Continued images hold some texels twice, so the model's own may still do better.
        WarpedAtlas scaled = AtlasWarper.Scale(whole, goal, settings);
        bool gains = goal.TexelBudget is null ? Texels(warped.Images) < Texels(scaled.Images) : warped.SurfacePsnr >= scaled.SurfacePsnr;
        return warped.WhyOnlyScaled is null && gains
            ? warped
            : scaled with { WhyOnlyScaled = warped.WhyOnlyScaled ?? "warping would gain nothing" };
    }

    private WarpedAtlas Scale(GroupAtlas atlas, WarpGoal goal)
    {
        if (!atlas.Group.Readings.Any(reading => reading.Slot.IsNearest))
        {
            return AtlasWarper.Scale(atlas.Whole, goal, settings);
        }

        // A blend of a palette's colours is a wrong colour. Surface PSNR, being bilinear, does not measure these.
        Raster[] images = [.. atlas.Whole.Images.Select(image =>
            goal.TexelBudget is double share ? TexelPicking.Scale(image.Raster, share) : image.Raster)];
        return new(atlas.Whole.Mesh.Uvs, images, goal.TexelBudget is null ? double.PositiveInfinity : double.NaN);
    }
}
