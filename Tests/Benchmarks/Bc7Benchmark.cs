using System.Runtime;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Hardware.Bc7;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Textures;

namespace AssetPipeline.Benchmarks;

internal static class Bc7Benchmark
{
    private static readonly Quality[] Qualities = [Quality.Fast, Quality.Normal, Quality.Best];

    public static void BesideStb(string folder)
    {
        MipChain[] chains = [.. Corpus.Names(folder).Select(Corpus.Read).Select(Pictures.Alone)];
        TimeSpan compiling = JitInfo.GetCompilationTime();
        Bc7Encoder.Encode(chains[0], new() { Threads = 1 });
        compiling = JitInfo.GetCompilationTime() - compiling;

        // The encoders take turns on each image, so that a busy moment does not fall on one of them alone.
        double stb = 0, megatexels = 0;
        double[] seconds = new double[Qualities.Length], decoding = new double[Qualities.Length], psnr = new double[Qualities.Length];
        foreach (MipChain chain in chains)
        {
            Raster image = chain.Levels[0];
            megatexels += image.Width * (image.Height / 1e6);
            stb += Peers.StbSeconds(image);
            for (int i = 0; i < Qualities.Length; i++)
            {
                var settings = new EncodeSettings { Quality = Qualities[i], Threads = 1 };
                StoredTexture stored = null;
                seconds[i] += Timing.BestCpuSeconds(
                    () => stored = Bc7Encoder.Encode(chain, settings), leastRuns: Qualities[i] == Quality.Best ? 1 : 2);
                decoding[i] += Timing.BestCpuSeconds(() => stored.Decode(), leastSeconds: 0);
                psnr[i] += Distortion.Of(stored, image, settings).Psnr;
            }
        }

        Console.WriteLine(
            $"| {chains.Length} images in {folder}, one thread | Mean PSNR, dB | Megatexels/s | × stb | Decoding, megatexels/s |");
        Console.WriteLine("| --- | --- | --- | --- | --- |");
        for (int i = 0; i < Qualities.Length; i++)
        {
            Console.WriteLine(
                $"| BC7 {Qualities[i]} | {psnr[i] / chains.Length:F2} | {megatexels / seconds[i]:F1} "
                    + $"| {stb / seconds[i]:F3} | {megatexels / decoding[i]:F0} |");
        }

        Console.WriteLine();
        Console.WriteLine(
            $"stb_dxt: {megatexels / stb:F1} megatexels/s. The JIT takes {compiling.TotalMilliseconds:F0} ms of the first call at Normal.");
    }
}
