using System.Collections.Concurrent;
using System.Diagnostics;
using AssetPipeline.Compiler.Commands;
using AssetPipeline.Compiler.Images;

namespace AssetPipeline.Compiler.Batch;

/// <summary>Works through a plan on several threads. A file that fails does not stop the others.</summary>
internal sealed class BatchRun(BatchPlan plan, FileEncoder encoder, ProgressBar bar)
{
    private static readonly TimeSpan Redraw = TimeSpan.FromMilliseconds(200);

    private readonly Lock gate = new();
    private readonly List<Conversion> running = [];
    private int encoded, failed;
    private long gpuBytes, weightDone, weight;
    private volatile bool stopped;

    /// <returns>The exit status.</returns>
    public int Run(int threads)
    {
        long start = Stopwatch.GetTimestamp();
        encoder.Interrupted = () =>
        {
            stopped = true;
            bar.Remove();
        };
        encoder.WatchSignals();
        bar.Print(Console.Error, plan.Faults.Select(each => each.Fault.Format(each.Path)));

        // The largest go first, so that no processor is left alone with one at the end.
        ConcurrentQueue<(Conversion, long Weight)> queue = new(plan.Conversions.Select(file => (file, Weight: WeightOf(file)))
            .OrderByDescending(job => job.Weight));
        weight = queue.Sum(job => job.Weight);
        Thread[] workers =
            [.. Enumerable.Range(0, Math.Min(threads, queue.Count)).Select(_ => new Thread(() => Work(queue)) { IsBackground = true })];
        Array.ForEach(workers, worker => worker.Start());
        foreach (Thread worker in workers)
        {
            while (!worker.Join(Redraw))
            {
                ShowProgress();
            }
        }

        bar.Remove();
        if (stopped)
        {
            return CommandLine.Interrupted;
        }

        int faults = failed + plan.Faults.Count;
        Console.WriteLine(
            $"{encoded} file{(encoded == 1 ? "" : "s")} encoded, {faults} failed, "
                + $"{gpuBytes} GPU bytes, {Stopwatch.GetElapsedTime(start).TotalSeconds:F1} s");
        return faults == 0 ? CommandLine.Success : CommandLine.BadInput;
    }

    // Texels, and some for what any file costs.
    private static long WeightOf(Conversion file) =>
        (ImageReader.Measure(file.Source) is (int width, int height, _) ? (long)width * height : 0) + (1 << 12);

    private void Work(ConcurrentQueue<(Conversion, long)> queue)
    {
        while (!stopped && queue.TryDequeue(out (Conversion File, long Weight) job))
        {
            lock (gate)
            {
                running.Add(job.File);
                ShowProgress();
            }

            long? bytes = Encode(job.File);
            lock (gate)
            {
                running.Remove(job.File);
                (encoded, failed) = bytes is null ? (encoded, failed + 1) : (encoded + 1, failed);
                (gpuBytes, weightDone) = (gpuBytes + (bytes ?? 0), weightDone + job.Weight);
                ShowProgress();
            }
        }
    }

    /// <returns>Null if it fails.</returns>
    private long? Encode(Conversion file)
    {
        try
        {
            (List<string> lines, long bytes) = encoder.Encode(file.Source, file.Output);
            bar.Print(Console.Out, lines.Select((line, i) => i == 0 ? line : "  " + line));
            return bytes;
        }
        catch (OperationCanceledException)
        {
            stopped = true;
        }
        catch (Exception e)
        {
            bar.Print(Console.Error, AssetException.From(e).Format(file.Source));
        }

        return null;
    }

    private void ShowProgress()
    {
        lock (gate)
        {
            bar.Show(
                (double)weightDone / weight,
                $"{encoded + failed}/{plan.Conversions.Count}  {Path.GetFileName(running.FirstOrDefault()?.Source)}");
        }
    }
}
