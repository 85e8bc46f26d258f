using System.Diagnostics;
using AssetPipeline.Compiler.Cache;
using AssetPipeline.Compiler.Shaders;
using AssetPipeline.Container;
using AssetPipeline.Encoders;

namespace AssetPipeline.Compiler.Build;

/// <summary>A job whose metadata has been understood. This is the one place that knows each kind of asset.</summary>
/// <param name="Key">Equal for metadata that means the same.</param>
/// <param name="EstimateMemory">The most bytes that <paramref name="Run"/> holds at once.</param>
/// <param name="Run">Does the work.</param>
internal sealed record BuildStep(string Key, Func<long> EstimateMemory, Func<EncodeSettings, BuildProduct> Run)
{
    /// <summary>Lists what the cache's key covers, and may read the sources to find the files that they name. Null is never cached.</summary>
    public Func<Ingredients>? ListIngredients { get; init; }

    /// <exception cref="AssetException">The metadata is wrong.</exception>
    public static BuildStep Of(BuildJob job, JobFile project) => job.Kind switch
    {
        "texture" => Texture(job.File, TextureOptions.Parse(job.Metadata).From(project.ProjectFolder)),
        "program" => Program(job, project),
        _ => throw new InvalidDataException($"'{job.Kind}' is not a kind of asset."),
    };

    public static BuildStep Texture(string file, TextureOptions options) => new(
        options.CacheKey + options.Recipe,
        () => TextureCompiler.EstimateMemory(file, options),
        settings => new(TextureFile.Write(TextureCompiler.Compile(file, options, settings))) { ExtraInputs = options.Recipe is null ? [] : [options.Recipe] })
    {
        ListIngredients = () => new($"texture {options.CacheKey}", options.Recipe is null ? [file] : [file, options.Recipe]),
    };

    /// <summary>Does the work, and records its time.</summary>
    public BuildProduct Encode(EncodeSettings settings)
    {
        long start = Stopwatch.GetTimestamp();
        BuildProduct product = Run(settings);
        JitProfile.IsWorthKeeping = true;
        return product with { EncodeTime = Stopwatch.GetElapsedTime(start) };
    }

    // Not cached: it takes milliseconds, and its output and notes name its files.
    private static BuildStep Program(BuildJob job, JobFile project)
    {
        string defines = job.Metadata.GetValueOrDefault("Defines", "");
        return new(defines, () => 0, _ =>
        {
            CompiledShader shader = ShaderCompiler.Compile(job.Name, job.Sources, defines, project.ProjectFolder);
            return new(shader.Bytes) { Notes = shader.Notes };
        });
    }
}
