using System.Diagnostics;
using AssetPipeline.Reloading;

namespace AssetPipeline.Compiler.Watching;

/// <summary>
/// Looks at every input in turn. Polling a path sees the same through links, replaced folders and network drives, where notices
/// are lost or never sent, and takes nothing that the system has few of.
/// </summary>
internal sealed class Watcher(RunningGame game, string[] records)
{
    // The pause after a round is this many times the round, within the bounds below.
    private const int RestPerRound = 40;

    private static readonly TimeSpan ShortestRest = TimeSpan.FromMilliseconds(50), LongestRest = TimeSpan.FromMilliseconds(400);
    private static readonly TimeSpan BusyTick = TimeSpan.FromMilliseconds(10), BeforeShrinking = TimeSpan.FromSeconds(20);

    private readonly HashSet<WatchedAsset> busy = [];
    private long lastBusy;

    /// <summary>Lasts as long as the process.</summary>
    public void Run()
    {
        using var workers = new Workers();
        using ChangeNotices? notices = OperatingSystem.IsWindows() ? new() : null;
        WatchedProject[] projects = [.. records.Select(record => new WatchedProject(record, game, workers, notices))];
        TimeSpan rest = LookAtAll(projects);
        long rested = Stopwatch.GetTimestamp();
        Thread? warmUp = WarmUp.Start([.. projects.SelectMany(project => project.Assets).Select(asset => asset.Recipe)]);
        while (true)
        {
            Thread.Sleep(busy.Count > 0 ? BusyTick : rest);
            if (busy.Count == 0 || Stopwatch.GetElapsedTime(rested) >= rest)
            {
                rest = LookAtAll(projects);
                rested = Stopwatch.GetTimestamp();
            }

            ShrinkWhenIdle();
            busy.RemoveWhere(asset => !asset.Advance());
            if (busy.Count == 0 && warmUp is { IsAlive: false })
            {
                warmUp = null;
                game.Tell(new(ReloadKind.Ready));
            }
        }
    }

    // An idle process never collects, and would keep a large image's memory from the game.
    private void ShrinkWhenIdle()
    {
        if (busy.Count > 0)
        {
            lastBusy = Stopwatch.GetTimestamp();
        }
        else if (lastBusy != 0 && Stopwatch.GetElapsedTime(lastBusy) > BeforeShrinking)
        {
            lastBusy = 0;
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    /// <returns>How long to rest.</returns>
    private TimeSpan LookAtAll(WatchedProject[] projects)
    {
        long start = Stopwatch.GetTimestamp();
        foreach (WatchedProject project in projects)
        {
            busy.UnionWith(project.FollowRecord());
            busy.UnionWith(project.Assets.Where(asset => asset.Look()));
        }

        return new(Math.Clamp(Stopwatch.GetElapsedTime(start).Ticks * RestPerRound, ShortestRest.Ticks, LongestRest.Ticks));
    }
}
