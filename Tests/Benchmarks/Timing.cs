using System.Diagnostics;

namespace AssetPipeline.Benchmarks;

internal static class Timing
{
    /// <summary>The shortest of several runs, since compilation and the machine's other work only ever add time.</summary>
    public static double BestSeconds(Action action, int leastRuns = 3, double leastSeconds = 0.1)
    {
        double best = double.MaxValue;
        long first = Stopwatch.GetTimestamp();
        for (int run = 0; run < leastRuns || Stopwatch.GetElapsedTime(first).TotalSeconds < leastSeconds; run++)
        {
            long start = Stopwatch.GetTimestamp();
            action();
            best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return best;
    }

    /// <summary>
    /// The same in CPU time, for work on one thread. It leaves out the time that a busy machine gives to other processes.
    /// </summary>
    public static double BestCpuSeconds(Action action, int leastRuns = 3, double leastSeconds = 0.1)
    {
        double best = double.MaxValue;
        double elapsed = BestSeconds(
            () =>
            {
                TimeSpan start = Environment.CpuUsage.TotalTime;
                action();
                best = Math.Min(best, (Environment.CpuUsage.TotalTime - start).TotalSeconds);
            },
            leastRuns,
            leastSeconds);

        // Only Linux counts CPU time finely enough for a run of a millisecond.
        return OperatingSystem.IsLinux() ? Math.Min(best, elapsed) : elapsed;
    }

    /// <summary>The shortest runs of several actions, which take turns so that a busy moment does not fall on one of them alone.</summary>
    public static double[] BestSecondsInTurn(Action[] actions, int rounds) =>
        InTurn(actions, rounds, action => BestSeconds(action, leastRuns: 1));

    /// <summary>The same in CPU time.</summary>
    public static double[] BestCpuSecondsInTurn(params Action[] actions) =>
        InTurn(actions, rounds: 7, action => BestCpuSeconds(action, leastRuns: 1, leastSeconds: 0.03));

    private static double[] InTurn(Action[] actions, int rounds, Func<Action, double> time)
    {
        double[] best = [.. actions.Select(_ => double.MaxValue)];
        for (int turn = 0; turn < rounds * actions.Length; turn++)
        {
            int i = turn % actions.Length;
            best[i] = Math.Min(best[i], time(actions[i]));
        }

        return best;
    }
}
