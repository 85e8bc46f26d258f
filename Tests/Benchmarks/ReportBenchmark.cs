using System.Diagnostics;
using AssetPipeline.Encoders.Quilt.Storage;
using AssetPipeline.Tests.Compiler.Report;
using AssetPipeline.Textures;
using PuppeteerSharp;

namespace AssetPipeline.Benchmarks;

internal static class ReportBenchmark
{
    private const int Count = 1000, Side = 512, Rounds = 3;

    public static void Run()
    {
        using var folder = new ScratchFolder();
        Raster[] photos = [.. Corpus.Names("photos").Select(Corpus.Read)];
        var project = new RecordedProject(folder.PathOf("Game"));
        for (int i = 0; i < Count; i++)
        {
            Add(i, i / photos.Length);
        }

        string page = folder.PathOf("report.html");
        project.Save();
        Console.WriteLine($"| {Count:N0} textures of {Side}² | Seconds |\n| --- | --- |");
        Row("Write the first report", Write());
        Row("Write it after one texture changed", Enumerable.Range(1, Rounds).Min(round =>
        {
            Add(0, Count + round);
            project.Save();
            return Write();
        }));
        Browse(page).GetAwaiter().GetResult();
        Console.WriteLine($"\nThe page takes {new FileInfo(page).Length / (double)(1 << 20):0.0} MB.");

        void Add(int i, int shift) =>
            project.Texture($"Set{i / 100}/photo{i}.png", QuiltPlan.Crop(photos[i % photos.Length], shift % 10, shift / 10, Side, Side));

        double Write() => Timing.BestSeconds(() => Command.AssetPipe("report", project.Folder, "-o", page).Run().Succeeded(), leastRuns: 1);
    }

    private static void Row(string task, double seconds) => Console.WriteLine($"| {task} | {seconds:0.00} |");

    private static async Task Browse(string file)
    {
        await using IBrowser browser = await Chromium.Launch();
        IPage page = await browser.NewPageAsync();
        string address = new Uri(file).AbsoluteUri;
        (string Task, Func<Task> Do)[] steps =
        [
            ("Open it in Chromium", () => page.GoToAsync(address)),
            ("Sort by a column", () => page.Press("#assets th:nth-child(6) button")),
            ("Choose an asset", () => page.Press("#assets tbody tr")),
        ];
        double[] best = [.. steps.Select(_ => double.MaxValue)];
        for (int turn = 0; turn < Rounds * steps.Length; turn++)
        {
            long start = Stopwatch.GetTimestamp();
            await steps[turn % steps.Length].Do();
            await page.EvaluateExpressionAsync("new Promise(drawn => requestAnimationFrame(() => setTimeout(drawn)))");
            best[turn % steps.Length] = Math.Min(best[turn % steps.Length], Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        foreach (((string task, _), double seconds) in steps.Zip(best))
        {
            Row(task, seconds);
        }
    }
}
