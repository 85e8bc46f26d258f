using System.Diagnostics;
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
        int? timeout = int.TryParse(Timeout, NumberStyles.Integer, CultureInfo.InvariantCulture, out int seconds) && seconds > 0 ? seconds : null;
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
            using (work.Lock(() => Log.LogMessage(MessageImportance.High, "Waiting for another build of these assets."), cancellation.Token))
            {
                work.SweepAfterKilledBuild();
                var compiler = new CompilerSettings(Host, plan.Project.FullPath(Compiler), timeout, Properties(plan.Project, budget));
                List<(Asset, Receipt)> built = Build(plan, work, game, compiler);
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

    private void Require(bool isValid, string property, string value, string valid)
    {
        if (!isValid && value.Trim().Length > 0)
        {
            BuildError.BadProperty(ProjectFile, property, value, valid).Report(Log);
        }
    }

    /// <summary>Returns the assets that are now up to date.</summary>
    private List<(Asset, Receipt)> Build(AssetPlan plan, WorkFolder work, string game, CompilerSettings compiler)
    {
        var clock = Stopwatch.StartNew();
        var state = BuildState.Load(work.State);
        if (state.Receipts.Count == 0)
        {
            work.DeleteOutputs(game);
        }

        var staleness = new Staleness(plan.Project, work, state, compiler.Assembly);
        var session = new CompilerSession(plan.Project, work, state, staleness, Log);
        int removed = RemoveOrphans(plan, work, game, state);
        (List<StaleAsset> stale, HashSet<string> failed) = FindStale(plan, staleness);
        var record = new BuildRecord(plan, work, state, compiler);
        bool changed = stale.Count + removed > 0 || state.WasDamaged;
        if (changed)
        {
            record.Invalidate();
        }

        try
        {
            if (stale.Count > 0)
            {
                foreach (StaleAsset added in stale.Where(one => !state.Receipts.ContainsKey(one.Asset.Path)))
                {
                    state.Receipts[added.Asset.Path] = Receipt.Unfinished;
                }

                work.Write(work.State, state.ToBytes());
                session.Run(stale, compiler, cancellation.Token);
            }

            failed.UnionWith(session.Unfinished);
            changed |= record.Update(failed);
        }
        finally
        {
            if (changed || state.Hashes.Changed)
            {
                work.Write(work.State, state.ToBytes());
            }
        }

        Summarize(session, plan.Assets.Count - failed.Count - session.Built - session.Cached, removed, plan.Errors.Count + failed.Count, clock.Elapsed);
        return [.. plan.Assets.Where(asset => !failed.Contains(asset.Path)).Select(asset => (asset, state.Receipts[asset.Path]))];
    }

    private void Summarize(CompilerSession session, int current, int removed, int failed, TimeSpan time)
    {
        Log.LogMessage(
            session.Built + session.Cached + removed + failed > 0 ? MessageImportance.High : MessageImportance.Normal,
            "Assets: {0} built{1}, {2} up to date{3}{4} ({5} s).",
            session.Built,
            session.Cached > 0 ? $", {session.Cached} from the cache" : "",
            current,
            removed > 0 ? $", {removed} removed" : "",
            failed > 0 ? $", {failed} failed" : "",
            time.TotalSeconds.ToString("0.0", CultureInfo.InvariantCulture));
    }

    private Dictionary<string, string> Properties(ProjectFolder project, long? budget) => new()
    {
        ["MSBuildProjectFile"] = Path.GetFileName(ProjectFile),
        ["Configuration"] = Configuration,
        ["AssetMemoryBudget"] = budget?.ToString(CultureInfo.InvariantCulture) ?? "",
        ["AssetPipelineCache"] = Cache,
        ["AssetPipelineCacheDir"] = CacheDir.Trim().Length > 0 ? project.FullPath(CacheDir.Trim()) : "",
        ["AssetPipelineCacheSize"] = CacheSize,
        ["AssetPipelineCacheUrl"] = CacheUrl,
        ["AssetPipelineCacheReadOnly"] = CacheReadOnly,
    };

    // This comes before any write: where case is ignored, a renamed asset's old output is also its new one.
    private int RemoveOrphans(AssetPlan plan, WorkFolder work, string game, BuildState state)
    {
        List<string> orphans = [.. state.Receipts.Keys.Except(plan.Assets.Select(asset => asset.Path))];
        foreach (string path in orphans)
        {
            MSBuild.WorkFolder.Delete(work.Root, path);
            MSBuild.WorkFolder.Delete(game, path);
            state.Receipts.Remove(path);
            Log.LogMessage(MessageImportance.Normal, "Removed {0}: no item makes it.", path);
        }

        return orphans.Count;
    }

    private (List<StaleAsset> Stale, HashSet<string> BadItems) FindStale(AssetPlan plan, Staleness staleness)
    {
        var stale = new StaleAsset?[plan.Assets.Count];
        var errors = new BuildError?[plan.Assets.Count];
        Parallel.For(0, stale.Length, new ParallelOptions { CancellationToken = cancellation.Token }, i =>
        {
            try
            {
                StaleAsset? found = staleness.Check(plan.Assets[i]);
                Source? missing = found?.Asset.Sources.FirstOrDefault(source => found.Stamps[source.File] is null);
                (stale[i], errors[i]) = missing is null ? (found, null) : ((StaleAsset?)null, BuildError.Missing(missing.File));
            }
            catch (UnreadableFileException e)
            {
                errors[i] = e.Error;
            }
        });

        foreach (BuildError error in plan.Errors.Concat(errors.OfType<BuildError>()).Distinct())
        {
            error.Report(Log);
        }

        return ([.. stale.OfType<StaleAsset>()], [.. plan.Assets.Where((_, i) => errors[i] is not null).Select(asset => asset.Path)]);
    }
}
