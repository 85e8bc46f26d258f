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
}
