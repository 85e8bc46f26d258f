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
    /// <exception cref="AssetException">The metadata is wrong.</exception>
    public static BuildStep Of(BuildJob job, JobFile project) => job.Kind switch
    {
        "texture" => Texture(job),
        "program" => Program(job, project),
        _ => throw new InvalidDataException($"'{job.Kind}' is not a kind of asset."),
    };

    private static BuildStep Texture(BuildJob job)
    {
        var options = TextureOptions.Parse(job.Metadata);
        return new(
            options.CacheKey,
            () => TextureCompiler.EstimateMemory(job.File, options),
            settings => new(TextureFile.Write(TextureCompiler.Compile(job.File, options, settings))));
    }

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
