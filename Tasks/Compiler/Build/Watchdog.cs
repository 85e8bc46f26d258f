namespace AssetPipeline.Compiler.Build;

/// <summary>Notices work that does not end. It counts ticks, not the clock, so a machine that sleeps costs a job nothing.</summary>
internal sealed class Watchdog(TimeSpan? timeout)
{
    public static readonly TimeSpan TickLength = TimeSpan.FromMilliseconds(250);

    private readonly List<Watch> watches = [];

    /// <summary>Runs work that gets a minute, and ten seconds more for each megabyte that it needs.</summary>
    public T Run<T>(BuildJob job, long memory, Func<T> work)
    {
        var watch = new Watch(job, timeout ?? TimeSpan.FromSeconds(60 + (10 * Math.Min(memory >> 20, 1 << 20))));
        lock (watches)
        {
            watches.Add(watch);
        }

        try
        {
            return work();
        }
        finally
        {
            lock (watches)
            {
                watches.Remove(watch);
            }
        }
    }

    /// <summary>Counts one tick against all running work, and returns the jobs that have used up their time.</summary>
    public List<(BuildJob Job, TimeSpan Limit)> Tick()
    {
        lock (watches)
        {
            watches.ForEach(watch => watch.Spent += TickLength);
            return [.. watches.Where(watch => watch.Spent > watch.Limit).Select(watch => (watch.Job, watch.Limit))];
        }
    }

    private sealed class Watch(BuildJob job, TimeSpan limit)
    {
        public BuildJob Job => job;

        public TimeSpan Limit => limit;

        public TimeSpan Spent { get; set; }
    }
}
