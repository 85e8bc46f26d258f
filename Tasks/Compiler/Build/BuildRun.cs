using AssetPipeline.Compiler.Cache;
using AssetPipeline.Encoders;

namespace AssetPipeline.Compiler.Build;

/// <summary>Works through a job file on all processors. A job that fails does not stop the others.</summary>
internal sealed class BuildRun(
    JobFile file, Answers answers, RamAllowance memory, AssetCache cache, Func<BuildJob, JobFile, BuildStep> stepOf) : IDisposable
{
    // More workers than processors, so that round trips to the team cache overlap.
    private const int WaitingWorkers = 6;

    private readonly SemaphoreSlim processors = new(0);
    private readonly Watchdog watchdog = new(file.Timeout);
    private readonly CancellationTokenSource cancellation = new();
    private readonly Lock writing = new();
    private int taken = -1;

    /// <summary>Returns false if it was stopped, or gave up on a job. Threads may then still be at work, so the process must end.</summary>
    public bool Run(int threads)
    {
        // The largest go first, so that no processor is left alone with one at the end.
        List<BuildJob> jobs = file.Jobs.Count > threads ? [.. file.Jobs.OrderByDescending(SourceLength)] : file.Jobs;
        processors.Release(threads);
        var workers = new Thread[Math.Min(file.OneAtATime ? 1 : threads + (cache.HasServer ? WaitingWorkers : 0), jobs.Count)];
        for (int i = 0; i < workers.Length; i++)
        {
            workers[i] = new Thread(() => Work(jobs, threads)) { IsBackground = true };
            workers[i].Start();
        }

        foreach (Thread worker in workers)
        {
            while (!cancellation.IsCancellationRequested && !worker.Join(Watchdog.TickLength))
            {
                GiveUpOnOverdueJobs();
            }
        }

        return !cancellation.IsCancellationRequested;
    }

    /// <summary>Once this returns, no file is being written and none will be.</summary>
    public void Stop()
    {
        lock (writing)
        {
            cancellation.Cancel();
        }
    }

    public void Dispose()
    {
        cancellation.Dispose();
        processors.Dispose();
    }

    private static long SourceLength(BuildJob job) => new FileInfo(job.File) is { Exists: true } source ? source.Length : 0;

    private void GiveUpOnOverdueJobs()
    {
        foreach ((BuildJob job, TimeSpan limit) in watchdog.Tick())
        {
            Stop();
            answers.Failed(
                job,
                new(
                    "AP1015",
                    $"The file was not built within {limit.TotalSeconds:0} s. "
                        + "If it needs longer, set AssetTimeout to a number of seconds."));
        }
    }

    private void Work(List<BuildJob> jobs, int threads)
    {
        while (!cancellation.IsCancellationRequested && Interlocked.Increment(ref taken) is int next && next < jobs.Count)
        {
            answers.Started(jobs[next]);
            try
            {
                Build(jobs[next], new EncodeSettings { Threads = threads, Cancellation = cancellation.Token });
            }
            catch (Exception e)
            {
                if (!cancellation.IsCancellationRequested)
                {
                    answers.Failed(jobs[next], AssetException.From(e));
                }
            }
        }
    }

    private void Build(BuildJob job, EncodeSettings settings)
    {
        BuildStep step = stepOf(job, file);
        if (job.KeyOfOutput.Length > 0 && job.KeyOfOutput == step.Key)
        {
            answers.Kept(job);
            return;
        }

        Ingredients? ingredients = cache.IsOn && step.ListIngredients is { } list ? watchdog.Run(job, 0, list) : null;
        BuildProduct product = cache.Get(ingredients, () => Encode(job, step, settings), settings.Cancellation);
        long gpuBytes = step.GpuBytesOf(product.Bytes);
        lock (writing)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            AtomicFile.Write(job.Output, product.Bytes);
        }

        answers.Built(
            job,
            step.Key,
            product with { Notes = [.. product.Notes.Select(note => step.NotePrefix + note.ReplaceLineEndings(" "))] },
            gpuBytes);
    }

    private BuildProduct Encode(BuildJob job, BuildStep step, EncodeSettings settings)
    {
        processors.Wait(settings.Cancellation);
        try
        {
            long estimate = watchdog.Run(job, 0, step.EstimateMemory);
            return memory.Spend(estimate, () => watchdog.Run(job, estimate, () => step.Encode(settings)));
        }
        finally
        {
            processors.Release();
        }
    }
}
