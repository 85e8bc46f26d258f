using System.Text.Json;
using System.Text.Json.Serialization;
using AssetPipeline.Compiler.Report.Pictures;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Report;

// The page's script reads these records as JSON.

/// <param name="Configuration">Null for built files without a project.</param>
/// <param name="Budget">In bytes.</param>
internal sealed record ProjectFacts(string Name, string? Configuration, long? Budget, IReadOnlyList<AssetFacts> Assets)
{
    /// <summary>
    /// Its encoder escapes <c>&lt;</c>, <c>&amp;</c> and all that is not ASCII, so no name can end the element that holds it.
    /// </summary>
    public static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public long GpuBytes => Assets.Sum(asset => asset.GpuBytes);
}

/// <param name="Files">Relative to the project, so that a page that is passed on tells nothing of the machine.</param>
/// <param name="Options">The item's metadata.</param>
/// <param name="Seconds">The time of the encode, if it is known.</param>
internal sealed record AssetFacts(
    string Name,
    string Kind,
    IReadOnlyList<string> Files,
    IReadOnlyDictionary<string, string> Options,
    long GpuBytes,
    double? Seconds,
    Findings Findings);

/// <summary>What looking into a built file showed. Without a warning it depends on content alone, and is kept between runs.</summary>
internal sealed record Findings(IReadOnlyList<TextureFindings> Textures, GeometryFindings? Geometry = null)
{
    /// <summary>Why something is missing.</summary>
    public Warning? Warning { get; init; }

    [JsonIgnore]
    public IEnumerable<Picture> Pictures => Textures.SelectMany(texture => texture.Pictures);
}

/// <param name="Label">For the table.</param>
/// <param name="Text">The cause, and the way out.</param>
internal sealed record Warning(string Label, string Text);

internal sealed record GeometryFindings(int Meshes, long Vertices, long Triangles, long GpuBytes);

/// <param name="Alpha">What alpha means, or null if there is none.</param>
internal sealed record TextureFindings(
    string Codec, int Width, int Height, int Levels, string Usage, string? Alpha, long GpuBytes, double BitsPerTexel, double Psnr)
{
    /// <summary>In a model, the maps that use the texture.</summary>
    public string? Role { get; init; }

    /// <summary>Null without a source.</summary>
    public double? Ssim { get; init; }

    public double? MaxError { get; init; }

    /// <summary>What the source is, where that is not the image in the file.</summary>
    public string? Note { get; init; }

    public IReadOnlyList<TrialFindings> Trials { get; init; } = [];

    /// <summary>A PNG file.</summary>
    public byte[]? Thumbnail { get; init; }

    public IReadOnlyList<Picture> Pictures { get; init; } = [];

    public static TextureFindings Of(StoredTexture texture) => new(
        texture.Compression.ToString(),
        texture.Info.Width,
        texture.Info.Height,
        texture.Info.LevelCount,
        texture.Info.Usage.ToString(),
        texture.Info.HasAlpha ? texture.Info.Alpha.ToString() : null,
        texture.GpuBytes,
        texture.BitsPerTexel,
        texture.Psnr)
    {
        Trials = [.. texture.Trials.Select(trial => new TrialFindings(
            trial.CodecName(), trial.Outcome.Describe(), trial.IsEstimate(), trial.GpuBytes, trial.Psnr, trial.MaxError))],
    };
}

internal sealed record TrialFindings(string Codec, string Outcome, bool Estimate, long? GpuBytes, double? Psnr, double? MaxError);
