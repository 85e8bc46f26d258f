using System.Diagnostics;
using System.Globalization;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace AssetPipeline.MSBuild;

/// <summary>Removes the outputs that no item makes, and has the stale ones built. Hold the work folder's lock.</summary>
/// <param name="game">The folder that the outputs are copied to.</param>
internal sealed class IncrementalBuild(AssetPlan plan, WorkFolder work, string game, TaskLoggingHelper log)
{
    /// <summary>Returns the assets that are now up to date.</summary>
    public List<(Asset, Receipt)> Run(CompilerSettings compiler, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var state = BuildState.Load(work.State);
        if (state.Receipts.Count == 0)
        {
            work.DeleteOutputs(game);
        }

        var staleness = new Staleness(plan.Project, work, state, compiler.Assembly);
        var session = new CompilerSession(plan.Project, work, state, staleness, log);
        int removed = RemoveOrphans(state);
        (List<StaleAsset> stale, HashSet<string> failed) = FindStale(staleness, cancellation);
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
                session.Run(stale, compiler, cancellation);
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

        Summarize(
            session,
            plan.Assets.Count - failed.Count - session.Built - session.Cached,
            removed,
            plan.Errors.Count + failed.Count,
            clock.Elapsed);
        return [.. plan.Assets.Where(asset => !failed.Contains(asset.Path)).Select(asset => (asset, state.Receipts[asset.Path]))];
    }

    private void Summarize(CompilerSession session, int current, int removed, int failed, TimeSpan time)
    {
        log.LogMessage(
            session.Built + session.Cached + removed + failed > 0 ? MessageImportance.High : MessageImportance.Normal,
            "Assets: {0} built{1}, {2} up to date{3}{4} ({5} s).",
            session.Built,
            session.Cached > 0 ? $", {session.Cached} from the cache" : "",
            current,
            removed > 0 ? $", {removed} removed" : "",
            failed > 0 ? $", {failed} failed" : "",
            time.TotalSeconds.ToString("0.0", CultureInfo.InvariantCulture));
    }

    // This comes before any write: where case is ignored, a renamed asset's old output is also its new one.
    private int RemoveOrphans(BuildState state)
    {
        List<string> orphans = [.. state.Receipts.Keys.Except(plan.Assets.Select(asset => asset.Path))];
        foreach (string path in orphans)
        {
            WorkFolder.Delete(work.Root, path);
            WorkFolder.Delete(game, path);
            state.Receipts.Remove(path);
            log.LogMessage(MessageImportance.Normal, "Removed {0}: no item makes it.", path);
        }

        return orphans.Count;
    }

    private (List<StaleAsset> Stale, HashSet<string> BadItems) FindStale(Staleness staleness, CancellationToken cancellation)
    {
        var stale = new StaleAsset?[plan.Assets.Count];
        var errors = new BuildError?[plan.Assets.Count];
        Parallel.For(0, stale.Length, new ParallelOptions { CancellationToken = cancellation }, i =>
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
            error.Report(log);
        }

        return ([.. stale.OfType<StaleAsset>()], [.. plan.Assets.Where((_, i) => errors[i] is not null).Select(asset => asset.Path)]);
    }
}
