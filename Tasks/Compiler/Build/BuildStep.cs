using System.Diagnostics;
using AssetPipeline.Compiler.Cache;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Interchange;
using AssetPipeline.Compiler.Models;
using AssetPipeline.Compiler.Models.Baking;
using AssetPipeline.Compiler.Options;
using AssetPipeline.Compiler.Shaders;
using AssetPipeline.Container;
using AssetPipeline.Encoders;
using AssetPipeline.Models;

namespace AssetPipeline.Compiler.Build;

/// <summary>A job whose metadata has been understood. This is the one place that knows each kind of asset.</summary>
/// <param name="Key">Equal for metadata that means the same.</param>
/// <param name="EstimateMemory">The most bytes that <paramref name="Run"/> holds at once.</param>
/// <param name="Run">Does the work.</param>
internal sealed record BuildStep(string Key, Func<long> EstimateMemory, Func<EncodeSettings, BuildProduct> Run)
{
    /// <summary>
    /// Lists what the cache's key covers, and may read the sources to find the files that they name. Null is never cached.
    /// </summary>
    public Func<Ingredients>? ListIngredients { get; init; }

    /// <summary>What the log puts before each of the product's notes, since those that are cached cannot name their asset.</summary>
    public string NotePrefix { get; init; } = "";

    /// <summary>The GPU memory that an output takes once it is loaded.</summary>
    public Func<byte[], long> GpuBytesOf { get; init; } = _ => 0;

    /// <exception cref="AssetException">The metadata is wrong.</exception>
    public static BuildStep Of(BuildJob job, JobFile project) => Of(job, project.ProjectFolder);

    /// <inheritdoc cref="Of(BuildJob, JobFile)"/>
    public static BuildStep Of(BuildJob job, string projectFolder) => job.Kind switch
    {
        "texture" => Texture(job.File, TextureOptions.Parse(job.Metadata).From(projectFolder)) with { NotePrefix = $"{job.Name}: " },
        "program" => Program(job, projectFolder),
        "model" => Model(job, ModelOptions.Parse(job.Metadata).From(projectFolder), new MapOptions(job.Metadata)),
        _ => throw new InvalidDataException($"'{job.Kind}' is not a kind of asset."),
    };

    public static BuildStep Texture(string file, TextureOptions options)
    {
        // To state a default overrides what a DDS or KTX2 file says, and means nothing for any other.
        string meaning = options.Stated != StatedOptions.None && ImageReader.Peek(file, ContainerImage.Recognises)
            ? $"{options.CacheKey} {options.Stated}"
            : options.CacheKey;
        return new(meaning + options.Recipe, () => TextureCompiler.EstimateMemory(file, options), settings =>
        {
            List<string> notes = [];
            return new(TextureFile.Write(TextureCompiler.Compile(file, options, settings, notes)))
            {
                Notes = notes,
                ExtraInputs = options.Recipe is null ? [] : [options.Recipe],
            };
        })
        {
            GpuBytesOf = bytes => TextureFile.Read(bytes).GpuBytes,
            ListIngredients = () => new($"texture {meaning}", options.Recipe is null ? [file] : [file, options.Recipe]),
        };
    }

    /// <summary>Does the work, and records its time.</summary>
    public BuildProduct Encode(EncodeSettings settings)
    {
        long start = Stopwatch.GetTimestamp();
        BuildProduct product = Run(settings);
        JitProfile.IsWorthKeeping = true;
        return product with { EncodeTime = Stopwatch.GetElapsedTime(start) };
    }

    private static BuildStep Model(BuildJob job, ModelOptions options, MapOptions maps)
    {
        // The extension counts, as it says how the file is read.
        string meaning = $"model {Path.GetExtension(job.File).ToUpperInvariant()} {options.CacheKey} {maps.CacheKey}";
        string[] named = [options.BaseColor ?? "", options.Importance ?? "", options.FaceCascade ?? ""];
        return new($"{meaning} {string.Join('|', named)}", () => ModelCompiler.EstimateMemory(job.File, options, maps), settings =>
        {
            IReadOnlyList<string> files = ModelReader.ListFiles(job.File, options);
            (byte[] bytes, IReadOnlyList<string> notes) = ModelCompiler.Compile(job.File, options, maps, settings);
            return new(bytes) { Notes = notes, ExtraInputs = files };
        })
        {
            // A file is listed once even if it has two roles, so the places of those that the item names count too.
            ListIngredients = () =>
            {
                List<string> files = [.. ModelReader.ListFiles(job.File, options)];
                return new($"{meaning} {string.Join(' ', named.Select(file => files.IndexOf(file)))}", files);
            },
            GpuBytesOf = bytes => ModelFile.Read(bytes).GpuBytes,
            NotePrefix = $"{job.Name}: ",
        };
    }

    // Not cached: it takes milliseconds, and its output and notes name its files.
    private static BuildStep Program(BuildJob job, string projectFolder)
    {
        string defines = job.Metadata.GetValueOrDefault("Defines", "");
        return new(defines, () => 0, _ =>
        {
            CompiledShader shader = ShaderCompiler.Compile(job.Name, job.Sources, defines, projectFolder);
            return new(shader.Bytes) { Notes = shader.Notes };
        });
    }
}
