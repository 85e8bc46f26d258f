using AssetPipeline.Encoders.Warp.Packing;

namespace AssetPipeline.Encoders.Warp;

/// <summary>Shrinks a model's atlas.</summary>
internal static class AtlasWarper
{
    /// <summary>Warps and packs the charts, or scales the images uniformly where that is better.</summary>
    public static WarpedAtlas Warp(Atlas atlas, WarpGoal goal, EncodeSettings settings)
    {
        var scaling = new UniformScaling(atlas, settings);
        Shrinking scaled = scaling.Meet(goal);
        if (goal.TexelBudget >= 1)
        {
            return OnlyScaled("the budget holds every texel");
        }

        if (!atlas.Mesh.Areas.Any(area => area > 0))
        {
            return OnlyScaled("its triangles have no area");
        }

        // A mask asks for error to be moved, which the measure cannot judge.
        bool masked = atlas.Importance is not null;
        long effort = settings.Quality switch
        {
            Quality.Fast => ChartPacker.FullEffort / 8,
            Quality.Best => 4 * ChartPacker.FullEffort,
            _ => ChartPacker.FullEffort,
        };
        var warping = new ChartWarping(atlas, scaling.Points, settings);
        if (goal.TexelBudget is double budget)
        {
            Shrinking? warped = warping.Within(budget, effort);
            return warped is null ? OnlyScaled("its charts are too many to be kept apart in so few texels")
                : masked || warped.Error < scaled.Error ? warped.Finish(atlas, settings)
                : OnlyScaled("that gives a better picture than warping does");
        }

        Shrinking? smallest = Shrinking.Smallest(
            share => warping.Within(share, effort / 4), goal.AllowedError, masked ? 1 : scaled.Texels / atlas.Texels);
        return smallest?.Finish(atlas, settings) ?? OnlyScaled("that reaches the PSNR in fewer texels than warping does");

        WarpedAtlas OnlyScaled(string why) => scaled.Finish(atlas, settings) with { WhyOnlyScaled = why };
    }

    /// <summary>Scales uniformly and leaves the UVs alone. They may lie outside 0 to 1, and the mesh may be empty.</summary>
    public static WarpedAtlas Scale(Atlas atlas, WarpGoal goal, EncodeSettings settings) =>
        new UniformScaling(atlas, settings).Meet(goal).Finish(atlas, settings);
}
