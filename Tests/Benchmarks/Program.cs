using System.Runtime.InteropServices;
using AssetPipeline.Benchmarks;
using AssetPipeline.Encoders.Vectors;

(string Name, string Summary, Action Run)[] benchmarks =
[
    ("bc1", "BC1 beside stb_dxt and libsquish, on the photos", () => Bc1Benchmark.BesidePeers("photos")),
    ("bc1-art", "The same on flat art, with its alpha ignored", () => Bc1Benchmark.BesidePeers("art")),
    ("bc1-materials", "The same on materials", () => Bc1Benchmark.BesidePeers("materials")),
    ("bc1-scaling", "BC1 by vector width, thread count and image size", Bc1Benchmark.Scaling),
    ("bc7", "BC7 beside stb_dxt, on the photos", () => Bc7Benchmark.BesideStb("photos")),
    ("bc7-art", "The same on flat art, with its alpha", () => Bc7Benchmark.BesideStb("art")),
    ("bc7-materials", "The same on materials", () => Bc7Benchmark.BesideStb("materials")),
    ("bc3", "BC3 beside stb_dxt, on the art and materials that have alpha", ChannelBenchmark.Bc3),
    ("bc4", "BC4 beside stb_dxt, on the materials' red", ChannelBenchmark.Bc4),
    ("bc5", "BC5 beside stb_dxt, on the materials' red and green", ChannelBenchmark.Bc5),
    ("ycocg", "YCoCg beside stb_dxt's BC3 of the same transform, on the photos", ChannelBenchmark.YCoCg),
    ("build", "dotnet build with nothing to do, with 0, 1,000 and 10,000 textures", BuildBenchmark.NothingToDo),
    ("report", "assetpipe report on 1,000 textures: the time to write the page and to open it", ReportBenchmark.Run),
    ("wait", "Whole processes beside nvcompress: a clean build, and one changed texture", WaitBenchmark.Run),
    ("reload", "Hot reload, from a save to the frame that shows it", ReloadBenchmark.Run),
    ("runs", "Runs on the maps and art: size, and encoding beside stb_dxt", RunsBenchmark.Encoding),
    ("runs-lossy", "Runs under each kind of target: size, quality, and encoding beside stb_dxt", RunsBenchmark.Lossy),
    ("runs-scaling", "Runs by image size, in time and memory", RunsBenchmark.Scaling),
    ("runs-drawing", "Runs on the GL driver: lookups, and frame time beside BC1", RunsBenchmark.Drawing),
    (
        "residual",
        "Residual beside BC1 at equal bytes, and encoding beside stb_dxt, on the photos",
        () => ResidualBenchmark.BesideStb("photos")),
    ("residual-materials", "The same on materials", () => ResidualBenchmark.BesideStb("materials")),
    ("residual-curve", "Residual under each kind of target, beside BC1 and BC7", ResidualBenchmark.Curve),
    ("residual-scaling", "Residual by image size", ResidualBenchmark.Scaling),
    ("residual-drawing", "Residual on the GL driver: lookups, and frame time beside BC1", ResidualBenchmark.Drawing),
    ("smallest", "Smallest beside its winner alone, on a large photo and a large map", SmallestBenchmark.BesideTheWinner),
    ("quilt", "Quilt's synthesis: steps across seams, speed beside stb_dxt, and scaling", SynthesisBenchmark.Run),
    ("quilt-levels", "Quilt's size, time to store, and each mip level against a true one", QuiltStorageBenchmark.Levels),
    ("quilt-drawing", "Quilt on the GL driver: frame time beside BC1", QuiltStorageBenchmark.Drawing),
    ("warp", "Warp beside Lanczos on the models: the gain by its source, and under BC1 and BC7", () => WarpBenchmark.Gains(split: true)),
    ("warp-gain", "The gain and the time alone", () => WarpBenchmark.Gains(split: false)),
    ("warp-scaling", "Warp by the number of triangles and of charts", WarpBenchmark.Scaling),
    ("pictures", "Draws the crops under docs/images again, and prints their figures", DocPictures.Draw),
];

if (args.Length == 0 || args.Except(benchmarks.Select(benchmark => benchmark.Name)).Any())
{
    Console.Error.WriteLine("Name one or more benchmarks:");
    Array.ForEach(benchmarks, benchmark => Console.Error.WriteLine($"  {benchmark.Name,-16}{benchmark.Summary}"));
    return 2;
}

Console.WriteLine(
    $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.ProcessArchitecture}, "
        + $"{Environment.ProcessorCount} cores, {(int)Lanes.Widest}-bit vectors");
try
{
    foreach (string name in args)
    {
        Console.WriteLine();
        benchmarks.Single(benchmark => benchmark.Name == name).Run();
    }

    return 0;
}
catch (Exception e) when (e is Xunit.SkipException or PlatformNotSupportedException)
{
    Console.Error.WriteLine(e.Message);
    return 1;
}
