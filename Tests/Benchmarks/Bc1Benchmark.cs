using System.Diagnostics;
using System.Runtime;
using AssetPipeline.Codecs;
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
                seconds[i] += Timing.BestCpuSeconds(
                    () => blocks = encoders[i].Encode(image), leastRuns: image.Width * image.Height < 1 << 20 ? 2 : 1);
                psnr[i] += Distortion.Between(
                    image, Decode(image, blocks), new TextureInfo(image.Width, image.Height, 1) { Channels = Channels.Rgb }).Psnr;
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
        var stored = new StoredTexture(
            Pictures.Alone(image).Info, Compression.BC1, new(PlaneFormat.Bc1, image.Width, image.Height, [blocks]));
        Console.WriteLine($"Decoding: {Megatexels(image) / Timing.BestSeconds(() => stored.Decode()):F0} megatexels/s");
        Console.WriteLine(
            $"Measuring PSNR: {Megatexels(image) / Timing.BestSeconds(() => Distortion.Of(stored, image, single)):F0} megatexels/s");
        (string Name, Raster Image, EncodeSettings Settings)[] rows =
        [
            .. Enum.GetValues<VectorWidth>().Where(width => width <= Lanes.Widest)
                .Select(width => ($"2048², {(int)width} bits", image, single with { VectorWidth = width })),
            ("2048², two threads", image, single with { Threads = 2 }),
            ("512²", Tile(photo, 512), single),
            ("8192²", Tile(photo, 8192), single),
        ];
        double[][] seconds = [.. Qualities.Select(quality => Timing.BestSecondsInTurn(
            [.. rows.Select(row => (Action)(() => Ours(row.Settings with { Quality = quality })(row.Image)))],
            rounds: quality == Quality.Best ? 2 : 6))];

        Console.WriteLine();
        Console.WriteLine("| Megatexels/s | Fast | Normal | Best |");
        Console.WriteLine("| --- | --- | --- | --- |");
        for (int i = 0; i < rows.Length; i++)
        {
            Console.WriteLine(
                $"| {rows[i].Name} | {string.Join(" | ", seconds.Select(column => $"{Megatexels(rows[i].Image) / column[i]:F1}"))} |");
        }
    }

    private static Func<Raster, byte[]> Ours(EncodeSettings settings) => image => Bc1Encoder.EncodeLevel(image, cutOut: false, settings);

    private static Raster Decode(Raster image, byte[] blocks) =>
        PlaneDecoder.Decode(new TexturePlane(PlaneFormat.Bc1, image.Width, image.Height, [blocks]), 0);

    // The same 512² of the photo at every size, so that only the size differs.
    private static Raster Tile(Raster photo, int size) =>
        Pictures.Paint(size, size, (x, y) => photo.Texels[(y % 512 * photo.Width) + (x % 512)]);

    private static double Megatexels(Raster image) => image.Width * (image.Height / 1e6);
}
