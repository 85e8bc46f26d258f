using AssetPipeline.Compiler.Options;
using AssetPipeline.Encoders.Warp;

namespace AssetPipeline.Compiler.Models;

/// <summary>A model's own metadata, checked. That of its images is in <see cref="TextureOptions"/>.</summary>
internal sealed record ModelOptions
{
    public double? TexelBudget { get; init; }

    public double? SurfacePsnr { get; init; }

    public string? Importance { get; init; }

    public string? FaceCascade { get; init; }

    public string? BaseColor { get; init; }

    /// <summary>
    /// The reader turns v over, and the images stay upright, as masks, faces and normal maps need. So the model's textures
    /// must not be flipped as well.
    /// </summary>
    public bool FlipY { get; init; }

    /// <summary>Null leaves the UVs and the images alone.</summary>
    public WarpGoal? Goal => TexelBudget is null && SurfacePsnr is null ? null : new(TexelBudget, SurfacePsnr);

    /// <summary>Equal for metadata that means the same. Of a file, only the content counts for a cache, and not the path.</summary>
    public string CacheKey => FormattableString.Invariant($"TexelBudget={TexelBudget};SurfacePsnr={SurfacePsnr};")
        + $"Importance={Importance is not null};FaceCascade={FaceCascade is not null};BaseColor={BaseColor is not null};FlipY={FlipY}";

    /// <exception cref="AssetException">A value is wrong, or does not go with another.</exception>
    public static ModelOptions Parse(IReadOnlyDictionary<string, string> metadata)
    {
        ModelOptions options = ItemOption.ApplyAll(ModelMetadata.All, new ModelOptions(), metadata);
        return options is { TexelBudget: not null, SurfacePsnr: not null }
            ? throw new AssetException(OptionCodes.TwoTargets, "TexelBudget and SurfacePsnr are both set. Set at most one of them.")
            : options;
    }

    /// <summary>These options, with their paths taken from a folder.</summary>
    public ModelOptions From(string folder)
    {
        return this with { Importance = Full(Importance), FaceCascade = Full(FaceCascade), BaseColor = Full(BaseColor) };

        string? Full(string? path) => path is null ? null : Path.GetFullPath(path.Replace('\\', '/'), folder);
    }
}
