using System.Globalization;
using Microsoft.Build.Framework;

namespace AssetPipeline.MSBuild;

/// <summary>Brings the built files under <c>obj</c> up to date. When they already are, it starts no process.</summary>
public sealed class CompileAssets : AssetTask, ICancelableTask, IDisposable
{
    private readonly CancellationTokenSource cancellation = new();

    /// <summary>The path of <c>assetpipe.dll</c>.</summary>
    [Required]
    public string Compiler { get; set; } = "";

    /// <summary>The path of <c>dotnet</c>.</summary>
    [Required]
    public string Host { get; set; } = "";

    /// <summary>The folder that MSBuild copies the outputs to.</summary>
    [Required]
    public string GameFolder { get; set; } = "";

    public string Configuration { get; set; } = "";

    /// <summary>The project's <c>AssetTimeout</c>.</summary>
    public string Timeout { get; set; } = "";

    /// <summary>The project's <c>AssetReport</c>.</summary>
    public string Report { get; set; } = "";

    /// <summary>The project's <c>AssetMemoryBudget</c>.</summary>
    public string MemoryBudget { get; set; } = "";

    /// <summary>The project's <c>AssetPipelineCache</c>. The next four are its properties of that prefix.</summary>
    public string Cache { get; set; } = "";

    public string CacheDir { get; set; } = "";

    public string CacheSize { get; set; } = "";

    public string CacheUrl { get; set; } = "";

    public string CacheReadOnly { get; set; } = "";

    /// <summary>The outputs whose copy in <see cref="GameFolder"/> is missing or differs.</summary>
    [Output]
    public ITaskItem[] OutputsToCopy { get; private set; } = [];

    public override bool Execute()
    {
        int? timeout = int.TryParse(Timeout, NumberStyles.Integer, CultureInfo.InvariantCulture, out int seconds) && seconds > 0
            ? seconds
            : null;
        long? budget = ByteSize.Parse(MemoryBudget);
        string page = Report.Trim();
        Require(timeout is not null, "AssetTimeout", Timeout, "a whole number of seconds, from 1");
        Require(budget is not null, "AssetMemoryBudget", MemoryBudget, ByteSize.Valid);
        Require(IsFileName(page), "AssetReport", page, "the path of the page to write, such as obj/report.html, or nothing for no report");
        if (Log.HasLoggedErrors)
        {
            return false;
        }

        DateTime began = DateTime.UtcNow;
        AssetPlan plan = Plan();
        var work = new WorkFolder(plan.Project.FullPath(WorkFolder));
        string game = ProjectFolder.AsFolder(plan.Project.FullPath(GameFolder));
        try
        {
            using (work.Lock(
                () => Log.LogMessage(MessageImportance.High, "Waiting for another build of these assets."), cancellation.Token))
            {
                work.SweepAfterKilledBuild();
                var compiler = new CompilerSettings(Host, plan.Project.FullPath(Compiler), timeout, Properties(plan.Project, budget));
                List<(Asset, Receipt)> built = new IncrementalBuild(plan, work, game, Log).Run(compiler, cancellation.Token);
                if (page.Length > 0)
                {
                    new ReportSession(plan, work, compiler, Log).Update(plan.Project.FullPath(page), built, cancellation.Token);
                }

                GpuBudget.Check(ProjectFile, built, budget ?? long.MaxValue)?.Report(Log);
                if (!Log.HasLoggedErrors)
                {
                    OutputsToCopy = FindStaleCopies(plan, work, game);
                    File.WriteAllBytes(work.Stamp, []);
                    File.SetLastWriteTimeUtc(work.Stamp, began);
                }
            }
        }
        catch (OperationCanceledException)
        {
            return false;
        }
        catch (UnreadableFileException e)
        {
            e.Error.Report(Log);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            BuildError.CannotWrite(work.Root, e.Message).Report(Log);
        }

        return !Log.HasLoggedErrors;
    }

    public void Cancel() => cancellation.Cancel();

    public void Dispose() => cancellation.Dispose();

    // MSBuild's own rule for a copy item that is IfDifferent.
    private static ITaskItem[] FindStaleCopies(AssetPlan plan, WorkFolder work, string game)
    {
        var stale = new ITaskItem?[plan.Assets.Count];
        Parallel.For(0, stale.Length, i =>
        {
            Asset asset = plan.Assets[i];
            bool same = FileStamp.Of(game + asset.Path) is FileStamp copy
                && FileStamp.Of(work.OutputOf(asset.Path)) is FileStamp output
                && (copy.Length, copy.Written) == (output.Length, output.Written);
            stale[i] = same ? null : CopyItem(work, asset);
        });
        return [.. stale.OfType<ITaskItem>()];
    }

    private static bool IsFileName(string path) =>
        !bool.TryParse(path, out _) && path.IndexOfAny(Path.GetInvalidPathChars()) < 0 && path.TrimEnd('/', '\\') == path;

    // The compiler finds the home folder.
    private static string CacheFolder(ProjectFolder project, string path) =>
        path.Length == 0 || path.StartsWith("~/", StringComparison.Ordinal) ? path : project.FullPath(path);

    private void Require(bool isValid, string property, string value, string valid)
    {
        if (!isValid && value.Trim().Length > 0)
        {
            BuildError.BadProperty(ProjectFile, property, value, valid).Report(Log);
        }
    }

    private Dictionary<string, string> Properties(ProjectFolder project, long? budget) => new()
    {
        ["MSBuildProjectFile"] = Path.GetFileName(ProjectFile),
        ["Configuration"] = Configuration,
        ["AssetMemoryBudget"] = budget?.ToString(CultureInfo.InvariantCulture) ?? "",
        ["AssetPipelineCache"] = Cache,
        ["AssetPipelineCacheDir"] = CacheFolder(project, CacheDir.Trim().Replace('\\', '/')),
        ["AssetPipelineCacheSize"] = CacheSize,
        ["AssetPipelineCacheUrl"] = CacheUrl,
        ["AssetPipelineCacheReadOnly"] = CacheReadOnly,
    };
}
