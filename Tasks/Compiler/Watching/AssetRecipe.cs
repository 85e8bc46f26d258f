using AssetPipeline.Compiler.Build;
using AssetPipeline.Compiler.Cache;
using AssetPipeline.Generators.Glsl;

namespace AssetPipeline.Compiler.Watching;

/// <summary>How the build makes one asset.</summary>
internal sealed record AssetRecipe(BuildJob Job, JobFile Project, AssetCache Cache)
{
    public bool IsProgram => Job.Kind == "program";

    public IEnumerable<string> Sources => Job.Sources.Select(source => source.File);

    /// <exception cref="AssetException">The metadata is wrong.</exception>
    public BuildStep Step() => BuildStep.Of(Job, Project);

    public bool MakesTheSameAs(AssetRecipe other) =>
        Job.Sources.SequenceEqual(other.Job.Sources) && Job.Metadata.ToHashSet().SetEquals(other.Job.Metadata);

    /// <summary>Adds the files that a compile would read now, including those that it would look for in vain.</summary>
    /// <returns>What the cache knows the output by, if it is cached.</returns>
    /// <exception cref="AssetException">A source is too broken to name its files.</exception>
    public Ingredients? ListInputs(BuildStep step, Snapshot inputs)
    {
        inputs.AddAll(Sources);
        if (IsProgram)
        {
            GlslProgram.Read(Job.Sources.Select(source => new StageFile(source.Role, source.File)), Job.Metadata.GetValueOrDefault(
                "Defines", ""), file =>
            {
                inputs.Add(file.Replace('/', Path.DirectorySeparatorChar));
                return Saving.ReadGlsl(file);
            });
        }

        Ingredients? ingredients = step.ListIngredients?.Invoke();
        inputs.AddAll(ingredients?.Files ?? []);
        return ingredients;
    }

    /// <summary>The fault as the build would print it, with a path that is short enough to draw.</summary>
    public string Describe(AssetException fault)
    {
        string line = fault.Format(Job.File),
            folder = Path.TrimEndingDirectorySeparator(Project.ProjectFolder) + Path.DirectorySeparatorChar;
        return line.StartsWith(folder, StringComparison.Ordinal) ? line[folder.Length..] : line;
    }
}
