using AssetPipeline.Codecs;
using AssetPipeline.Compiler.Build;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Models;
using AssetPipeline.Compiler.Models.Baking;
using AssetPipeline.Container;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Quilt;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Watching;

/// <summary>The same picture with next to no encoding, to look at while the real encode runs. It is never cached.</summary>
internal static class StandIn
{
    /// <summary>Beyond this, sending plain texels takes longer than a quick encode.</summary>
    public const long PlainTexels = 2048 * 1024;

    // The texels that BC1 encodes in less time than a stand-in would take to read the image again.
    private const long QuickTexels = 4096 * 4096;

    // What a model with about two million texels needs. Its maps of data take BC7.
    private const long QuickModelMemory = 48 << 20;

    private const int LargestTiling = 2048;

    // Those that would go with no Compression but the item's own, or would make an encode a search.
    private static readonly string[] CodecMetadata = ["Compression", "BitsPerTexel", "MinPsnr", "MaxError", "Palette"];

    public static bool IsWorthMaking(BuildJob job, BuildStep step) => job.Kind switch
    {
        "texture" => TextureOptions.Parse(job.Metadata) is var options
            && (options.Quilt is not null || Effort(options) * Texels(job.File, options) > QuickTexels),
        "model" => IsSlow(TextureOptions.Parse(job.Metadata))
            || ModelOptions.Parse(job.Metadata).Goal is not null || step.EstimateMemory() > QuickModelMemory,
        _ => false,
    };

    public static bool IsSlow(TextureOptions options) => Effort(options) > 1;

    /// <summary>Null if none can be made. If that is the source's fault, the real encode will say so.</summary>
    public static byte[]? Make(AssetRecipe recipe, EncodeSettings settings)
    {
        try
        {
            return recipe.Job.Kind == "model"
                ? Model(recipe, settings)
                : TextureFile.Write(Texture(recipe.Job.File, TextureOptions.Parse(recipe.Job.Metadata), settings));
        }
        catch (AssetException)
        {
            return null;
        }
    }

    /// <summary>What the stand-in of an image with so many texels is encoded with.</summary>
    public static TextureOptions Options(TextureOptions own, long texels) => new()
    {
        // A game that binds YCoCg as stored decodes it itself. For data, Auto would be BC7.
        Compression = own.Compression == Compression.YCoCg ? Compression.YCoCg
            : texels <= PlainTexels ? Compression.None
            : own.Pixels.Usage == Usage.Data ? Compression.BC3
            : null,
        Quality = Quality.Fast,
        Pixels = own.Pixels,
        Sampling = own.Sampling,
        Stated = own.Stated,
    };

    /// <summary>Roughly the time that a texel takes, where BC1's is 1.</summary>
    private static int Effort(TextureOptions options) => options switch
    {
        { Compression: Compression.None } => 0,
        { Smallest: true } or { Target: not null } => 1024,
        { Compression: null, Sampling.MagFilter: Filter.Nearest } => 0,
        { Quality: Quality.Best } => 1024,
        { Compression: Compression.BC7 or Compression.YCoCg } or { Compression: null, Pixels.Usage: Usage.Data } => 32,
        { Compression: null or Compression.BC1 or Compression.BC3 or Compression.BC4 or Compression.BC5 } => 1,
        _ => 1024,
    };

    private static long Texels(string file, TextureOptions options) =>
        ImageReader.Measure(file) is (int width, int height, _) && options.Pixels.Fit(width, height) is var size
            ? (long)size.Width * size.Height
            : 0;

    private static byte[] Model(AssetRecipe recipe, EncodeSettings settings)
    {
        BuildJob job = recipe.Job;
        var maps = job.Metadata.ExceptBy(CodecMetadata, pair => pair.Key, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
        (maps["Compression"], maps["Quality"]) =
            ($"{Options(TextureOptions.Parse(job.Metadata), texels: 0).Compression}", $"{Quality.Fast}");
        ModelOptions unwarped = ModelOptions.Parse(job.Metadata) with
        {
            TexelBudget = null,
            SurfacePsnr = null,
            Importance = null,
            FaceCascade = null,
        };
        return ModelCompiler.Compile(job.File, unwarped.From(recipe.Project.ProjectFolder), new MapOptions(maps), settings).Bytes;
    }

    private static StoredTexture Texture(string file, TextureOptions own, EncodeSettings settings)
    {
        if (own.Quilt is null)
        {
            return TextureCompiler.Compile(file, Options(own, Texels(file, own)), settings);
        }

        Raster surface = Tiling(ImageReader.Read(file, allowOversize: true, settings.Cancellation).To8Bit(), own, own.Quilt, settings);
        return TextureCompiler.Compile(
            surface, Options(own with { Pixels = own.Pixels with { MaxSize = null } }, surface.Texels.Length), settings);
    }

    // The sample, repeated at the scale that it has in the quilt. A large surface is shown with fewer texels.
    private static Raster Tiling(Raster sample, TextureOptions options, QuiltOptions quilt, EncodeSettings settings)
    {
        int step = (Math.Max(quilt.Width, quilt.Height) + LargestTiling - 1) / LargestTiling;
        double stride = (double)step * sample.Width / options.Pixels.Fit(sample.Width, sample.Height).Width;
        var surface = new Raster(Math.Max(1, quilt.Width / step), Math.Max(1, quilt.Height / step));
        int[] columns = [.. Enumerable.Range(0, surface.Width).Select(x => (int)(x * stride % sample.Width))];
        settings.For(surface.Height, y =>
        {
            Span<uint> from = sample.Texels[((int)(y * stride % sample.Height) * sample.Width)..],
                to = surface.Texels[(y * surface.Width)..];
            for (int x = 0; x < columns.Length; x++)
            {
                to[x] = from[columns[x]];
            }
        });
        return surface;
    }
}
