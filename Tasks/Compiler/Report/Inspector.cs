using AssetPipeline.Codecs;
using AssetPipeline.Compiler.Build;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Models;
using AssetPipeline.Compiler.Models.Baking;
using AssetPipeline.Compiler.Report.Pictures;
using AssetPipeline.Container;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Models;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Report;

/// <summary>Takes a source the build's way up to the encoder, and compares what would enter it with what came out.</summary>
/// <param name="projectFolder">What the paths in metadata are relative to.</param>
/// <param name="memory">Shared by the assets that are looked into at once.</param>
/// <param name="settings">The threads.</param>
internal sealed class Inspector(string projectFolder, RamAllowance memory, EncodeSettings settings)
{
    // The source, the result, a copy of each at 8 bits or on its way, and the errors.
    private const int BytesPerTexel = 24;

    /// <exception cref="InvalidDataException">The built file is damaged.</exception>
    public static (StoredModel? Model, IReadOnlyList<StoredTexture> Textures) Open(BuildJob job, byte[] built) =>
        job.Kind == "model" && ModelFile.Read(built) is StoredModel model ? (model, model.Textures) : (null, [TextureFile.Read(built)]);

    /// <param name="job">The asset.</param>
    /// <param name="built">Its built file.</param>
    /// <param name="allowance">The bytes for its pictures.</param>
    /// <param name="withSource">Whether the job's inputs are those that the file was built from.</param>
    /// <exception cref="InvalidDataException">The built file is damaged.</exception>
    /// <exception cref="AssetException">The source cannot be read, or is not what was encoded.</exception>
    public Findings Inspect(BuildJob job, byte[] built, int allowance, bool withSource)
    {
        (StoredModel? model, IReadOnlyList<StoredTexture> textures) = Open(job, built);
        long estimate = (withSource ? BuildStep.Of(job, projectFolder).EstimateMemory() : 0)
            + textures.Select(texture => (long)texture.Info.Width * texture.Info.Height * BytesPerTexel).DefaultIfEmpty().Max();
        IReadOnlyList<TextureFindings> findings = memory.Spend(estimate, () =>
            !withSource || textures.Count == 0 ? [.. textures.Select(texture => Compare(texture, null, allowance / textures.Count))]
            : model is null ? [InspectTexture(job, textures[0], allowance)]
            : InspectMaps(job, textures, allowance));
        return model is null
            ? new(findings)
            : new([.. findings.Select((texture, index) => texture with { Role = RoleOf(model, index) })], GeometryOf(model));
    }

    private static GeometryFindings GeometryOf(StoredModel model) => new(
        model.Meshes.Count,
        model.Meshes.Sum(mesh => (long)mesh.VertexCount),
        model.Meshes.Where(mesh => mesh.Topology == Topology.Triangles).Sum(mesh => mesh.IndexCount / 3L),
        model.Meshes.Sum(mesh => mesh.GpuBytes));

    private static string RoleOf(StoredModel model, int texture)
    {
        (string Material, string Role)[] uses =
            [.. model.Materials.SelectMany((material, i) => material.Maps.Where(map => map.Texture == texture).Select(map =>
                (material.Name is "" ? $"material {i}" : material.Name, map.Role)))];
        string roles = string.Join(", ", uses.Select(use => use.Role).Distinct());
        return model.Materials.Count > 1 ? $"{roles} of {string.Join(", ", uses.Select(use => use.Material).Distinct())}" : roles;
    }

    private static TextureOptions TopLevel(TextureOptions options) => options with { Pixels = options.Pixels with { Mipmaps = false } };

    private static AssetException Mismatch() =>
        new(OptionCodes.BadAssetFile, "It no longer gives the image that was encoded; another version of AssetPipeline may have built it.");

    private TextureFindings InspectTexture(BuildJob job, StoredTexture texture, int allowance)
    {
        TextureOptions options = TextureOptions.Parse(job.Metadata).From(projectFolder);
        Raster source = TextureCompiler.Prepare(job.File, TopLevel(options), settings).Levels[0];
        if (texture.Compression != Compression.Quilt)
        {
            return Compare(texture, source, allowance) with
            {
                Note = ImageReader.Measure(job.File) is (int width, int height, _) && (width, height) != (source.Width, source.Height)
                    ? $"The source is shown as MaxSize scaled it, from {width}×{height}."
                    : null,
            };
        }

        // A quilt without a target is lossless, and its patches do not depend on the target.
        Raster surface = (double.IsFinite(texture.Psnr)
            ? TextureCompiler.Compile(job.File, options with { Target = null }, settings)
            : texture).Decode();
        TextureFindings findings = Compare(texture, surface, allowance - (allowance / 4));
        return findings with
        {
            Note = $"Quilt stitches a new surface from a {source.Width}×{source.Height} sample, "
                + "so it cannot be compared with the file texel by texel. "
                + "The source here is the same surface made from the uncompressed sample: the figures measure storage, and not the seams.",
            Pictures = [.. findings.Pictures, new Comparison(texture.Info, null, source, settings).Sample(allowance / 4)],
        };
    }

    private List<TextureFindings> InspectMaps(BuildJob job, IReadOnlyList<StoredTexture> textures, int allowance)
    {
        ModelOptions options = ModelOptions.Parse(job.Metadata).From(projectFolder);
        var findings = new List<TextureFindings>();
        ModelCompiler.Bake(job.File, options, new MapOptions(job.Metadata), settings, (file, chosen, usesAlpha, _) =>
        {
            StoredTexture texture = findings.Count < textures.Count ? textures[findings.Count] : throw Mismatch();
            TextureFindings map = Compare(
                texture, TextureCompiler.Prepare(file, TopLevel(chosen), usesAlpha, settings).Levels[0], allowance / textures.Count);
            findings.Add(options.Goal is null
                ? map
                : map with { Note = "The source is the atlas after the warp, so the figures measure the codec alone." });
            return texture;
        });
        return findings.Count == textures.Count ? findings : throw Mismatch();
    }

    private TextureFindings Compare(StoredTexture texture, Raster? source, int bytes)
    {
        Raster result = texture.Decode();
        var findings = TextureFindings.Of(texture);
        if (source is not null)
        {
            // The PSNR that the encoder stored proves that this is the image that it saw.
            Distortion distortion = (source.Width, source.Height) == (result.Width, result.Height)
                ? Distortion.Between(source, result, texture.Info, settings)
                : throw Mismatch();
            findings = distortion.Psnr == texture.Psnr || Math.Abs(distortion.Psnr - texture.Psnr) < 1e-6
                ? findings with
                {
                    MaxError = distortion.MaxError,
                    Ssim = distortion.MaxError == 0 ? 1 : Ssim.Between(source, result, texture.Info, settings),
                }
                : throw Mismatch();
        }

        (byte[]? thumbnail, List<Picture> pictures) = new Comparison(texture.Info, source, result, settings).Illustrate(bytes);
        return findings with { Thumbnail = thumbnail, Pictures = pictures };
    }
}
