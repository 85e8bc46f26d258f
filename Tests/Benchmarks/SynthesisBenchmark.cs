using AssetPipeline.Codecs.Quilt;
using AssetPipeline.Encoders.Quilt;
using AssetPipeline.Encoders.Quilt.Synthesis;
using AssetPipeline.Textures;

namespace AssetPipeline.Benchmarks;

internal static class SynthesisBenchmark
{
    public static void Run()
    {
        Steps();
        Console.WriteLine();
        Speed();
    }

    private static void Steps()
    {
        Console.WriteLine(
            "| Sample | Cut: along cuts | where the torus closes | along the grid | at the edge | Feather: "
                + "in overlaps | along the grid | at the edge |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- |");
        Row("pebbles.png", QuiltPictures.Ground);
        foreach (string name in (string[])
        [
            "bricks_albedo.jpg",
            "fabric_albedo.jpg",
            "leaves_albedo.png",
            "water.jpg",
            "bricks_normal.jpg",
            "grass_billboard.png",
        ])
        {
            Row(name, Corpus.Read($"materials/{name}"));
        }

        static void Row(string name, Raster sample)
        {
            var cut = SeamSteps.Of(Synthesize(sample, 2048, Seams.Cut), sample);
            var feather = SeamSteps.Of(Synthesize(sample, 2048, Seams.Feather), sample);
            Console.WriteLine(
                $"| {name} | {cut.Cuts:F2} | {cut.ClosingCuts:F2} | {cut.Grid:F2} | "
                    + $"{cut.Edge:F2} | {feather.Cuts:F2} | {feather.Grid:F2} | {feather.Edge:F2} |");
        }
    }

    private static void Speed()
    {
        Raster ground = QuiltPictures.Ground, water = Corpus.Read("materials/water.jpg");
        double stb = Peers.StbSeconds(Synthesize(ground, 4096, Seams.Cut).Render(ground)) / (4096 * 4096);
        Console.WriteLine("| Sample | Surface | Patches | Seconds | µs per patch | × stb_dxt's time | Allocated, MB |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- |");
        Array.ForEach([1024, 4096, 16384], side => Row("pebbles", ground, side));
        Row("pebbles", Corner(ground, 64), 4096);
        Row("water", Corner(water, 256), 4096);
        Row("leaves", Corpus.Read("materials/leaves_albedo.png"), 4096);

        void Row(string name, Raster sample, int side)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            int patches = Synthesize(sample, side, Seams.Cut).Origins.Length;
            double megabytes = (GC.GetAllocatedBytesForCurrentThread() - before) / 1e6;
            double seconds = Timing.BestCpuSeconds(() => Synthesize(sample, side, Seams.Cut), leastRuns: 1, leastSeconds: 1);
            Console.WriteLine(
                $"| {name}, {sample.Width}² | {side}² | {patches} | {seconds:F2} | "
                    + $"{seconds * 1e6 / patches:F0} | {seconds / (stb * side * side):F1} | {megabytes:F1} |");
        }
    }

    private static Raster Corner(Raster image, int side) => Pictures.Paint(side, side, (x, y) => image.Texels[(y * image.Width) + x]);

    private static Recipe Synthesize(Raster sample, int side, Seams seams) =>
        Synthesizer.Run(sample, new() { Width = side, Height = side, Seams = seams }, new() { Threads = 1 });
}
