namespace AssetPipeline.Compiler.Build;

/// <summary>Lets jobs run together while their estimates fit. One that needs more than the whole allowance runs alone.</summary>
internal sealed class RamAllowance(long bytes)
{
    // Held while a job waits, so that a stream of small jobs cannot starve a large one.
    private readonly Lock turnstile = new();
    private readonly object gate = new();
    private long used;

    /// <summary>Half of the machine's or the container's memory: the rest is for garbage, MSBuild and the user.</summary>
    public static RamAllowance OfMachine() => new(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2);

    public T Spend<T>(long estimate, Func<T> work)
    {
        estimate = Math.Min(estimate, bytes);
        lock (turnstile)
        {
            lock (gate)
            {
                while (estimate > bytes - used)
                {
                    Monitor.Wait(gate);
                }

                used += estimate;
            }
        }

        try
        {
            return work();
        }
        finally
        {
            lock (gate)
            {
                used -= estimate;
                Monitor.PulseAll(gate);
            }
        }
    }
}
