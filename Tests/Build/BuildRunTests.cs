using System.Text;
using AssetPipeline.Compiler;
using AssetPipeline.Compiler.Build;
using AssetPipeline.Compiler.Cache;

namespace AssetPipeline.Tests.Build;

/// <summary>The compiler's scheduling, with steps that stand in for encoders.</summary>
public sealed class BuildRunTests : IDisposable
{
    private const int TimeField = 4;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Jobs_that_fit_the_budget_run_together()
    {
        using var all = new Barrier(3);

        (bool finished, string[] answers) =
            Run(["a", "b", "c"], _ => new("", () => 30, _ => new([(byte)(all.SignalAndWait(Patience) ? 1 : 0)])));

        Assert.True(finished);
        Assert.Equal(["built\ta\t\t0", "built\tb\t\t0", "built\tc\t\t0"], answers);
        Assert.All(["a", "b", "c"], name => Assert.Equal([1], File.ReadAllBytes(folder.PathOf(name))));
    }

    [Fact]
    public void The_budget_is_never_exceeded_except_by_one_job_alone()
    {
        long inUse = 0;
        string[] sizes = ["60", "61", "30", "500", "45", "10", "99", "1"];

        (_, string[] answers) = Run(sizes, job =>
        {
            long size = long.Parse(job.Id, System.Globalization.CultureInfo.InvariantCulture);
            return new("", () => size, _ =>
            {
                long total = Interlocked.Add(ref inUse, size);
                Thread.Sleep(20);
                Interlocked.Add(ref inUse, -size);
                return total <= 100 || total == size ? new([]) : throw new AssetException("AP0", $"{total} bytes were in use.");
            });
        });

        Assert.Equal(sizes.Order(StringComparer.Ordinal).Select(size => $"built\t{size}\t\t0"), answers);
    }

    [Fact]
    public void A_job_that_never_ends_is_reported_and_ends_the_run()
    {
        var never = new TaskCompletionSource<BuildProduct>();

        (bool finished, string[] answers) = Run(["hang"], _ => new("", () => 0, _ => never.Task.Result), "timeout\t1");
        never.SetResult(new([]));

        Assert.False(finished);
        Assert.StartsWith("failed\thang\tAP1015\thang.png", Assert.Single(answers));
    }

    [Fact]
    public void An_unforeseen_exception_is_one_coded_line_and_stops_no_other_job()
    {
        (bool finished, string[] answers) = Run(
            ["bad", "good"],
            job => new(
                "key",
                () => 0,
                _ => job.Id == "bad" ? throw new InvalidOperationException("two\nlines") : new([]) { ExtraInputs = ["more.bin"] }));

        Assert.True(finished);
        Assert.Equal("built\tgood\tkey\t0\tmore.bin", answers[0]);
        Assert.Matches("^failed\tbad\tAP2199\tbad.png\t.*two lines$", answers[1]);
        Assert.Equal(["good"], UserProject.FilesIn(folder.Root));
    }

    private (bool Finished, string[] Answers) Run(string[] names, Func<BuildJob, BuildStep> stepOf, params string[] settings)
    {
        var file = JobFile.Parse(
        [
            .. settings,
            .. names.SelectMany(name => new[] { $"job\t{name}\ttexture\t{name}\t{folder.PathOf(name)}\t", $"source\timage\t{name}.png" }),
        ]);
        using var output = new MemoryStream();
        using var run = new BuildRun(
            file, new Answers(output), new RamAllowance(100), new AssetCache(CacheSettings.Off, _ => { }), (job, _) => stepOf(job));
        bool finished = run.Run(threads: 4);
        IEnumerable<string> lines = Encoding.UTF8.GetString(output.ToArray()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        lines = lines.Select(line =>
            line.Split('\t') is ["built", ..] fields ? string.Join('\t', fields.Where((_, i) => i != TimeField)) : line);
        return (finished, [.. lines.Where(line => !line.StartsWith("start", StringComparison.Ordinal)).Order(StringComparer.Ordinal)]);
    }
}
