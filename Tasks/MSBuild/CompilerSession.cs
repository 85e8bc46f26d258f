using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace AssetPipeline.MSBuild;

/// <summary>Hands stale assets to the compiler, and turns its answers into receipts and log lines. BuildCommand is the other end.</summary>
internal sealed class CompilerSession(ProjectFolder project, WorkFolder work, BuildState state, Staleness staleness, TaskLoggingHelper log)
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(5);

    private readonly Dictionary<string, StaleAsset> running = [];
    private readonly HashSet<string> noticed = [];
    private Dictionary<string, StaleAsset> waiting = [];
    private int total;
    private int done;

    public int Built { get; private set; }

    /// <summary>Assets that a cache had.</summary>
    public int Cached { get; private set; }

    /// <summary>The outputs that were asked for, and are still out of date.</summary>
    public HashSet<string> Unfinished { get; } = [];

    public void Run(IReadOnlyList<StaleAsset> assets, CompilerSettings compiler, CancellationToken cancellation)
    {
        total = assets.Count;
        Unfinished.UnionWith(assets.Select(stale => stale.Asset.Path));
        var rest = new List<StaleAsset>(assets);
        var suspects = new List<StaleAsset>();
        try
        {
            // If the process ends early, a new one takes the rest, so that one build still reports every bad item.
            while (rest.Count > 0)
            {
                RunOnce(rest, compiler, oneAtATime: false, cancellation);
                suspects.AddRange(running.Values);
                rest = [.. waiting.Values];
            }

            // Any of the jobs that were running may have been the cause. Alone, only the guilty one does it again.
            while (suspects.Count > 0)
            {
                (int status, string complaint) = RunOnce(suspects, compiler, oneAtATime: true, cancellation);
                foreach (StaleAsset stale in running.Values)
                {
                    BuildError.Crashed(stale.Asset.Sources[0].File, status, complaint).Report(log);
                }

                suspects = [.. waiting.Values];
            }
        }
        catch (Win32Exception e)
        {
            BuildError.CannotStart(compiler.Assembly, e.Message).Report(log);
        }
        finally
        {
            File.Delete(work.Jobs);
        }
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    /// <exception cref="Win32Exception">The compiler took no job.</exception>
    private (int Status, string Complaint) RunOnce(
        List<StaleAsset> assets, CompilerSettings compiler, bool oneAtATime, CancellationToken cancellation)
    {
        running.Clear();
        waiting = assets.ToDictionary(stale => stale.Asset.Path);
        File.WriteAllBytes(work.Jobs, Jobs(compiler, oneAtATime));

        using var process = new CompilerProcess(compiler.Host, compiler.Assembly, work.Jobs, project.Root);
        Listen(process, cancellation);
        (int Status, string Complaint) outcome = process.Outcome();

        // Ctrl+C reaches the compiler before MSBuild passes it on to us.
        if (running.Count + waiting.Count > 0 && cancellation.WaitHandle.WaitOne(500))
        {
            cancellation.ThrowIfCancellationRequested();
        }

        return waiting.Count < assets.Count ? outcome : throw new Win32Exception(outcome.Complaint);
    }

    private byte[] Jobs(CompilerSettings compiler, bool oneAtATime)
    {
        var writer = new JobWriter(project, work, compiler);
        if (oneAtATime)
        {
            writer.AskForOneAtATime();
        }

        foreach (StaleAsset stale in waiting.Values)
        {
            writer.AddJob(stale.Asset, stale.KeyOfOutput);
        }

        return writer.ToBytes();
    }

    private void Listen(CompilerProcess process, CancellationToken cancellation)
    {
        var sinceProgress = Stopwatch.StartNew();
        while (!process.HasEnded)
        {
            if (process.Next(cancellation) is string[] answer)
            {
                Hear(answer);
            }

            if (sinceProgress.Elapsed > ProgressInterval && running.Count > 0)
            {
                string names = string.Join(", ", running.Values.Take(3).Select(stale => stale.Asset.Name))
                    + (running.Count > 3 ? ", ..." : "");
                log.LogMessage(MessageImportance.High, "Encoding {0} ({1} of {2} done)", names, done, total);

                // A build that is killed keeps the work done so far.
                work.Write(work.State, state.ToBytes());
                sinceProgress.Restart();
            }
        }
    }

    private void Hear(string[] answer)
    {
        switch (answer)
        {
            case ["start", string path] when waiting.TryGetValue(path, out StaleAsset? stale):
                waiting.Remove(path);
                running.Add(path, stale);
                break;
            case ["note", string note]:
                log.LogMessage(MessageImportance.High, "{0}", note);
                break;
            case ["kept", string path] when Finish(path) is StaleAsset stale:
                state.Receipts[path] = state.Receipts[path] with { Options = stale.Asset.Options };
                Unfinished.Remove(path);
                break;
            case ["built", string path, string key, string gpuBytes, string ticks, ..] when Finish(path) is StaleAsset stale:
                Accept(stale, key, gpuBytes, ticks, answer.Skip(5));
                log.LogMessage(MessageImportance.Normal, "Built {0}: {1}.", stale.Asset.Name, stale.Reason);
                Built++;
                break;
            case ["cached", string path, string key, string gpuBytes, string ticks, string cache, ..] when Finish(path) is StaleAsset stale:
                Accept(stale, key, gpuBytes, ticks, answer.Skip(6));
                log.LogMessage(MessageImportance.Normal, "Took {0} from {1}: {2}.", stale.Asset.Name, cache, stale.Reason);
                Cached++;
                break;
            case ["notice", "warning", string code, string message] when noticed.Add(code):
                log.LogWarning(null, code, null, project.ProjectFile, 0, 0, 0, 0, "{0}", message);
                break;
            case ["notice", _, string code, string message] when noticed.Add(code):
                log.LogMessage(MessageImportance.High, "{0}: {1}", code, message);
                break;
            case ["refused", string code, string message]:
                new BuildError(code, project.ProjectFile, message).Report(log);
                waiting.Clear();
                break;
            case ["failed", string path, string code, string file, string line, string column, string message] when Finish(
                path) is not null:
                new BuildError(code, file, message, Number(line), Number(column)).Report(log);
                break;
            default:
                log.LogMessage(MessageImportance.Low, "{0}", string.Join(" ", answer));
                break;
        }
    }

    private void Accept(StaleAsset stale, string key, string gpuBytes, string ticks, IEnumerable<string> extraInputs)
    {
        state.Receipts[stale.Asset.Path] = staleness.Record(stale, key, extraInputs) with
        {
            GpuBytes = long.Parse(gpuBytes, CultureInfo.InvariantCulture),
            EncodeTime = new(long.Parse(ticks, CultureInfo.InvariantCulture)),
        };
        Unfinished.Remove(stale.Asset.Path);
    }

    private StaleAsset? Finish(string path)
    {
        if (running.TryGetValue(path, out StaleAsset? stale))
        {
            running.Remove(path);
            done++;
        }

        return stale;
    }
}
