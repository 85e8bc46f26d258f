using AssetPipeline.Codecs;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Textures;

namespace AssetPipeline.Benchmarks;

/// <summary>The formats that are built from BC4's blocks.</summary>
internal static class ChannelBenchmark
{
    private static readonly Quality[] Qualities = [Quality.Fast, Quality.Normal, Quality.Best];

    public static void Bc3() => Table(
        Compression.BC3,
        [.. Corpus.Names("art")
            .Concat(Corpus.Names("materials"))
            .Select(name => MipChains.Prepare(Corpus.Read(name), new() { Mipmaps = false }, new(), new()))
            .Where(chain => chain.Info.HasAlpha)],
        "stb_dxt, high quality",
        Peers.StbBc3);

    public static void Bc4() =>
        Table(Compression.BC4, Materials(Channels.Grey, texel => ((texel & 0xFF) * 0x010101) | 0xFF000000), "stb_dxt", Peers.StbBc4);

    // Blue is zero on both sides, so only two of the three channels that are measured count.
    public static void Bc5() => Table(
        Compression.BC5,
        Materials(Channels.Rgb, texel => (texel & 0xFFFF) | 0xFF000000),
        "stb_dxt",
        Peers.StbBc5,
        10 * Math.Log10(2 / 3.0));

    public static void YCoCg() =>
        Table(
            Compression.YCoCg,
            [.. Corpus.Names("photos").Select(name => Pictures.Alone(Corpus.Read(name)))],
            "stb_dxt, high quality",
            Peers.StbYCoCg);

    private static MipChain[] Materials(Channels channels, Func<uint, uint> keep) =>
    [
        .. Corpus.Names("materials").Select(Corpus.Read).Select(image => new MipChain(
            new(image.Width, image.Height, 1) { Usage = Usage.Data, Channels = channels },
            [Pictures.Paint(image.Width, image.Height, (x, y) => keep(image.Texels[(y * image.Width) + x]))])),
    ];

    private static void Table(Compression compression, MipChain[] images, string peerName, Func<Raster, byte[]> peer, double decibels = 0)
    {
        string[] names = [peerName, .. Qualities.Select(quality => $"{compression} {quality}")];
        double[] seconds = new double[names.Length], psnr = new double[names.Length];
        foreach (MipChain chain in images)
        {
            StoredTexture Ours(Quality quality) => TextureEncoder.Encode(compression, chain, new() { Quality = quality, Threads = 1 });
            StoredTexture shell = Ours(Quality.Fast), stored = shell;
            for (int i = 0; i < names.Length; i++)
            {
                seconds[i] += Timing.BestCpuSeconds(
                    () => stored = i == 0
                        ? shell with { Pixels = shell.Pixels with { Levels = [peer(chain.Levels[0])] } }
                        : Ours(Qualities[i - 1]),
                    leastRuns: names[i].EndsWith("Best", StringComparison.Ordinal) ? 1 : 4,
                    leastSeconds: 0.02);
                psnr[i] += Distortion.Of(stored, chain.Levels[0], new()).Psnr + decibels;
            }
        }

        Console.WriteLine($"| {images.Length} images, one thread | Mean PSNR, dB | Megatexels/s | × stb |");
        Console.WriteLine("| --- | --- | --- | --- |");
        for (int i = 0; i < names.Length; i++)
        {
            Console.WriteLine(
                $"| {names[i]} | {psnr[i] / images.Length:F2} | "
                    + $"{images.Sum(chain => chain.Info.TexelCount) / 1e6 / seconds[i]:F0} | {seconds[0] / seconds[i]:F2} |");
        }
    }
}
