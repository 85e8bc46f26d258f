using System.Diagnostics;
using System.Runtime;
using AssetPipeline.Codecs.Hardware;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Hardware;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Benchmarks;

internal static class Bc1Benchmark
{
    private static readonly Quality[] Qualities = [Quality.Fast, Quality.Normal, Quality.Best];

    public static void BesidePeers(string folder)
    {
        Raster[] images = [.. Corpus.Names(folder).Select(Corpus.Read)];
        (string Name, Func<Raster, byte[]> Encode)[] encoders =
        [
            ("stb_dxt, high quality", Peers.StbBc1),
            ("libsquish, cluster fit", Peers.SquishBc1),
            .. Qualities.Select(quality => ($"BC1 {quality}", Ours(new EncodeSettings { Quality = quality, Threads = 1 }))),
        ];

        // The encoders take turns on each image, so that a busy moment does not fall on one of them alone.
        double[] seconds = new double[encoders.Length], psnr = new double[encoders.Length];
        foreach (Raster image in images)
        {
            for (int i = 0; i < encoders.Length; i++)
            {
                byte[] blocks = [];
                seconds[i] += Timing.BestSeconds(() => blocks = encoders[i].Encode(image), leastRuns: 2);
                psnr[i] += Distortion.Between(image, Decode(image, blocks), new TextureInfo(image.Width, image.Height, 1) { Channels = Channels.Rgb }).Psnr;
            }
        }

        Console.WriteLine($"| {images.Length} images in {folder}, one thread | Mean PSNR, dB | Megatexels/s | × stb | × libsquish |");
        Console.WriteLine("| --- | --- | --- | --- | --- |");
        for (int i = 0; i < encoders.Length; i++)
        {
            Console.WriteLine(
                $"| {encoders[i].Name} | {psnr[i] / images.Length:F2} | {images.Sum(Megatexels) / seconds[i]:F1} "
                + $"| {seconds[0] / seconds[i]:F2} | {seconds[1] / seconds[i]:F0} |");
        }
    }

    public static void Scaling()
    {
        Raster photo = Corpus.Read(Corpus.Names("photos")[0]), image = Tile(photo, 2048);
        var single = new EncodeSettings { Threads = 1 };
        TimeSpan compiling = JitInfo.GetCompilationTime();
        long start = Stopwatch.GetTimestamp();
        byte[] blocks = Ours(single)(image);
        double first = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        compiling = JitInfo.GetCompilationTime() - compiling;
        Console.WriteLine($"First call at Normal, 2048²: {first:F0} ms, of which the JIT takes {compiling.TotalMilliseconds:F0} ms");
        Console.WriteLine($"Decoding: {Megatexels(image) / Timing.BestSeconds(() => Decode(image, blocks)):F0} megatexels/s");
        Console.WriteLine();
        Console.WriteLine("| Megatexels/s | Fast | Normal | Best |");
        Console.WriteLine("| --- | --- | --- | --- |");
        foreach (VectorWidth width in Enum.GetValues<VectorWidth>().Where(width => width <= Lanes.Widest))
        {
            Row($"2048², {(int)width} bits", image, single with { VectorWidth = width });
        }

        Row("2048², two threads", image, single with { Threads = 2 });
        Row("512²", Tile(photo, 512), single);
        Row("8192²", Tile(photo, 8192), single);
    }

    private static void Row(string name, Raster image, EncodeSettings settings)
    {
        IEnumerable<double> seconds = Qualities.Select(
            quality => Timing.BestSeconds(() => Ours(settings with { Quality = quality })(image), leastRuns: 2, leastSeconds: 0.5));
        Console.WriteLine($"| {name} | {string.Join(" | ", seconds.Select(time => $"{Megatexels(image) / time:F0}"))} |");
    }

    private static Func<Raster, byte[]> Ours(EncodeSettings settings) => image => Bc1Encoder.EncodeLevel(image, cutOut: false, settings);

    private static Raster Decode(Raster image, byte[] blocks) =>
        PlaneDecoder.Decode(new TexturePlane(PlaneFormat.Bc1, image.Width, image.Height, [blocks]), 0);

    private static Raster Tile(Raster photo, int size) =>
        Pictures.Paint(size, size, (x, y) => photo.Texels[(y % photo.Height * photo.Width) + (x % photo.Width)]);

    private static double Megatexels(Raster image) => image.Width * (image.Height / 1e6);
}
