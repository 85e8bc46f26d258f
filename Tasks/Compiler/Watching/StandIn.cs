using AssetPipeline.Compiler.Build;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Container;
using AssetPipeline.Encoders;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Watching;

/// <summary>The same picture with next to no encoding, to look at while the real encode runs. It is never cached.</summary>
internal static class StandIn
{
    // The texels that BC1 encodes in less time than a stand-in would take to read the image again.
    private const long QuickTexels = 4096 * 4096;

    // What a model with about two million texels needs. Its maps of data take BC7.
    private const long QuickModelMemory = 48 << 20;

    // Beyond this, sending plain texels takes longer than a quick encode.
    private const long PlainTexels = 2048 * 1024;

    private const int LargestTiling = 2048;

    private static readonly string[] Targets = ["BitsPerTexel", "MinPsnr", "MaxError"], Warp = ["TexelBudget", "SurfacePsnr"];
    private static readonly string[] Costly =
        [.. Targets, .. Warp, "Importance", "FaceCascade", "Palette", "Size", "PatchSize", "Overlap", "Seams", "Seed", "Recipe"];

    public static bool IsWorthMaking(BuildJob job, BuildStep step) => job.Kind switch
    {
        "texture" => job.Metadata.ContainsKey("Size") || Effort(job) * Texels(job) > QuickTexels,
        "model" => IsSlow(job) || Warp.Any(job.Metadata.ContainsKey) || step.EstimateMemory() > QuickModelMemory,
        _ => false,
    };

    public static bool IsSlow(BuildJob job) => Effort(job) > 1;

    /// <summary>Null if none can be made. If that is the source's fault, the real encode will say so.</summary>
    public static byte[]? Make(AssetRecipe recipe, EncodeSettings settings)
    {
        BuildJob job = recipe.Job, quick = new(job.Id, job.Kind, job.Name, job.Output, "");
        quick.Sources.AddRange(job.Sources);
        foreach ((string name, string value) in job.Metadata.ExceptBy(Costly, pair => pair.Key, StringComparer.OrdinalIgnoreCase))
        {
            quick.Metadata[name] = value;
        }

        try
        {
            (quick.Metadata["Compression"], quick.Metadata["Quality"]) = (QuickCodec(job), "Fast");
            return job.Kind == "texture" && TextureOptions.Parse(job.Metadata).Quilt is { } surface
                ? Tiling(job.File, TextureOptions.Parse(quick.Metadata), surface.Width, surface.Height, settings)
                : BuildStep.Of(quick, recipe.Project).Run(settings).Bytes;
        }
        catch (AssetException)
        {
            return null;
        }
    }

    // A game that binds YCoCg as stored decodes it itself. For data, Auto would be BC7.
    private static string QuickCodec(BuildJob job) =>
        Is(job, "Compression", "YCoCg") ? "YCoCg"
        : job.Kind != "texture" || Texels(job) <= PlainTexels ? "None"
        : Is(job, "Usage", "Data") ? "BC3"
        : "Auto";

    /// <summary>Roughly the time that a texel takes, where BC1's is 1.</summary>
    private static int Effort(BuildJob job) =>
        Is(job, "Compression", "None") ? 0
        : Is(job, "Quality", "Best") || Targets.Any(job.Metadata.ContainsKey) ? 1024
        : Is(job, "Compression", "BC7", "YCoCg") || Is(job, "Usage", "Data") ? 32
        : !job.Metadata.ContainsKey("Compression") || Is(job, "Compression", "Auto", "BC1", "BC3", "BC4", "BC5") ? 1
        : 1024;

    private static bool Is(BuildJob job, string name, params string[] values) =>
        job.Metadata.TryGetValue(name, out string? value) && values.Contains(value.Trim(), StringComparer.OrdinalIgnoreCase);

    private static long Texels(BuildJob job) =>
        ImageReader.Measure(job.File) is (int width, int height, _) && TextureOptions.Parse(job.Metadata).Pixels.Fit(width, height) is var size
            ? (long)size.Width * size.Height
            : 0;

    // The sample, repeated at the scale that it has in the quilt. A large surface is shown with fewer texels.
    private static byte[] Tiling(string file, TextureOptions options, int width, int height, EncodeSettings settings)
    {
        Raster sample = ImageReader.Read(file, allowOversize: true, settings.Cancellation).To8Bit();
        int step = (Math.Max(width, height) + LargestTiling - 1) / LargestTiling;
        double stride = (double)step * sample.Width / options.Pixels.Fit(sample.Width, sample.Height).Width;
        var surface = new Raster(Math.Max(1, width / step), Math.Max(1, height / step));
        int[] columns = [.. Enumerable.Range(0, surface.Width).Select(x => (int)(x * stride % sample.Width))];
        settings.For(surface.Height, y =>
        {
            Span<uint> from = sample.Texels[((int)(y * stride % sample.Height) * sample.Width)..], to = surface.Texels[(y * surface.Width)..];
            for (int x = 0; x < columns.Length; x++)
            {
                to[x] = from[columns[x]];
            }
        });
        return TextureFile.Write(TextureCompiler.Compile(surface, options with { Pixels = options.Pixels with { MaxSize = null } }, settings));
    }
}
