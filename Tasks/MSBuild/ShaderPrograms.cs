using Microsoft.Build.Framework;

namespace AssetPipeline.MSBuild;

/// <summary>Groups <c>Shader</c> items by base name, and adds the programs that <c>ShaderProgram</c> items spell out.</summary>
internal sealed class ShaderPrograms(AssetPlan plan)
{
    private readonly GlslIncludes includes = new();
    private readonly Dictionary<string, string> stageOfFile = [];

    public void Add(IEnumerable<ITaskItem> shaders, IEnumerable<ITaskItem> programs)
    {
        List<StageItem> stages = [.. shaders.Select(ReadStage).OfType<StageItem>()];
        List<Asset> listed = [.. programs.Select(ReadProgram).OfType<Asset>()];
        List<Asset> grouped =
        [
            .. stages.GroupBy(stage => stage.Program).Select(group =>
                Program(group.Key, group.Select(stage => stage.Source), string.Join(";", group.Select(stage => stage.Defines)))),
        ];

        // A stage that other programs use need not make a program of its own.
        var shared = new HashSet<string>(listed.SelectMany(program => program.Inputs).Concat(grouped.SelectMany(program =>
            program.Includes)));
        grouped.RemoveAll(program => program.Sources.All(source => shared.Contains(source.File))
            && (!IsComplete(program) || listed.Exists(other => other.Name == program.Name)));

        foreach (Asset program in grouped.Concat(listed))
        {
            if (Check(program) is BuildError error)
            {
                plan.Errors.Add(error);
            }
            else
            {
                plan.Add(program);
            }
        }
    }

    private static bool Has(Asset program, string stage) => program.Sources.Any(source => source.Role == stage);

    private static bool IsComplete(Asset program) => Has(program, "comp") || (Has(program, "vert") && Has(program, "frag"));

    private static IEnumerable<string> SplitList(string list) =>
        list.Split(';').Select(entry => entry.Trim()).Where(entry => entry.Length > 0);

    private StageItem? ReadStage(ITaskItem item)
    {
        string file = plan.Project.FullPath(item.ItemSpec);
        if (plan.CheckName(plan.Project.NameOf(item, file), file) is not string name)
        {
            return null;
        }

        (string program, string? stage) = ShaderStages.Split(name);
        stage ??= ShaderStages.Split(Path.GetFileName(file)).Stage;
        if (item.GetMetadata("Stage") is { Length: > 0 } given && (stage = ShaderStages.Parse(given)) is null)
        {
            plan.Errors.Add(BuildError.UnknownStage(file, given));
        }
        else if (stage is null && !File.Exists(file))
        {
            plan.Errors.Add(BuildError.Missing(file));
        }

        if (stage is null)
        {
            return null;
        }

        stageOfFile[file] = stage;
        return new(program, new Source(stage, file), item.GetMetadata("Defines"));
    }

    private Asset? ReadProgram(ITaskItem item)
    {
        int errors = plan.Errors.Count;
        var sources = new List<Source>();

        // Split before unescaping, so that %3B is a semicolon in a file's name.
        string files = item is ITaskItem2 escaped ? escaped.GetMetadataValueEscaped("Files") : item.GetMetadata("Files");
        foreach (string file in SplitList(files).Select(entry => plan.Project.FullPath(Uri.UnescapeDataString(entry))))
        {
            if ((stageOfFile.TryGetValue(file, out string? given)
                ? given
                : ShaderStages.Split(Path.GetFileName(file)).Stage) is string stage)
            {
                sources.Add(new Source(stage, file));
            }
            else
            {
                plan.Errors.Add(BuildError.UnknownStage(file, ""));
            }
        }

        if (!SplitList(files).Any())
        {
            plan.Errors.Add(BuildError.NoFiles(plan.Project.ProjectFile, item.ItemSpec));
        }

        string? name = plan.CheckName(plan.Project.NameOf(item, plan.Project.FullPath(item.ItemSpec)), plan.Project.ProjectFile);
        return plan.Errors.Count == errors ? Program(name!, sources, item.GetMetadata("Defines")) : null;
    }

    private Asset Program(string name, IEnumerable<Source> stages, string defines)
    {
        List<Source> sources = [.. stages.Distinct().OrderBy(source => ShaderStages.Order(source.Role))];
        defines = string.Join(";", SplitList(defines).Distinct());
        return new Asset(Asset.Program, name, plan.OutputOf(name, ".ashader"), sources, defines.Length > 0 ? [new("Defines", defines)] : [])
        {
            Includes = includes.Of(sources.Select(source => source.File)),
        };
    }

    private BuildError? Check(Asset program)
    {
        if (program.Sources.GroupBy(source => source.Role)
            .FirstOrDefault(stage => stage.Count() > 1)?.ToList() is [var first, var second, ..])
        {
            return BuildError.StageTwice(
                second.File, program.Name, first.Role, plan.Project.Shorten(first.File), plan.Project.Shorten(second.File));
        }

        return Has(program, "vert") || Has(program, "comp") ? null : BuildError.NoVertexStage(program.Sources[0].File, program.Name);
    }

    private sealed record StageItem(string Program, Source Source, string Defines);
}
