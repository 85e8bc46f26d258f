using System.Numerics;
using AssetPipeline.Codecs;
using AssetPipeline.Codecs.Residual;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Tests.Runtime.Codecs;
using AssetPipeline.Textures;

namespace AssetPipeline.Benchmarks;

internal static class ResidualBenchmark
{
    private static readonly EncodeSettings OneThread = new() { Threads = 1 };

    public static void BesideStb(string folder)
    {
        Console.WriteLine(
            "| With mip levels, one thread | BC1 or BC3, dB | Residual | As drawn | Level 1: BC1 or BC3 | Residual | × stb |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- |");
        List<double[]> rows = [];
        foreach (string name in Corpus.Names(folder))
        {
            MipChain chain = Prepare(Corpus.Read(name));
            StoredTexture plain = TextureEncoder.Encode(chain.Info.HasAlpha ? Compression.BC3 : Compression.BC1, chain, new()),
                stored = null;
            double seconds = Timing.BestCpuSeconds(
                () => stored = TextureEncoder.Encode(Compression.Residual, chain, OneThread), leastRuns: 2);
            double stb = Timing.BestCpuSeconds(() => chain.Levels.ToList().ForEach(level => Peers.StbBc1(level)), leastSeconds: 0);
            rows.Add(
            [
                Psnr(plain, chain, 0),
                Psnr(stored, chain, 0),
                DrawnPsnr(stored, chain),
                Psnr(plain, chain, 1),
                Psnr(stored, chain, 1),
                stb / seconds,
            ]);
            Row(name, rows[^1]);
        }

        Row("Mean", Enumerable.Range(0, rows[0].Length).Select(column => rows.Average(row => row[column])));
    }

    public static void Curve()
    {
        MipChain[] chains = [.. Corpus.Names("photos").Select(name => Prepare(Corpus.Read(name)))];
        Console.WriteLine("| Photos with mip levels | Bits per texel | Mean PSNR, dB |");
        Console.WriteLine("| --- | --- | --- |");
        Point(Compression.BC1, null);
        Point(Compression.BC7, null);
        Point(Compression.Residual, null, Quality.Best);
        Array.ForEach([1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 8, 12], bits => Point(Compression.Residual, new(TargetKind.BitsPerTexel, bits)));
        Array.ForEach([36, 45], psnr => Point(Compression.Residual, new(TargetKind.MinPsnr, psnr)));
        Array.ForEach([16, 4], error => Point(Compression.Residual, new(TargetKind.MaxError, error)));

        void Point(Compression compression, Target target, Quality quality = Quality.Normal)
        {
            StoredTexture[] stored =
                [.. chains.Select(chain => CodecChoice.Encode(compression, chain, new() { Target = target, Quality = quality }))];
            Row(
                $"{compression} {target?.ToString() ?? quality.ToString()}",
                [stored.Average(texture => texture.BitsPerTexel), stored.Average(texture => texture.Psnr)]);
        }
    }

    public static void Scaling()
    {
        Console.WriteLine("| Side, one thread | Megatexels/s |");
        Console.WriteLine("| --- | --- |");
        Raster photo = Corpus.Read("photos/kodim05.png");
        foreach (int side in (int[])[512, 1024, 2048, 4096])
        {
            MipChain chain = Prepare(
                Pictures.Paint(side, side, (x, y) => photo.Texels[(y % photo.Height * photo.Width) + (x % photo.Width)]));
            Row($"{side}", [chain.Info.TexelCount / 1e6
                / Timing.BestCpuSeconds(() => TextureEncoder.Encode(Compression.Residual, chain, OneThread), leastRuns: 2)]);
        }
    }

    public static void Drawing()
    {
        Console.WriteLine(Frames.Driver);
        Console.WriteLine("| 1024² frame | Texels per pixel | Lookups | Frame, ms | × BC1 | BC7, × BC1 |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- |");
        MipChain chain = Prepare(Corpus.Read("photos/kodim19.png"));
        foreach (Quality quality in (Quality[])[Quality.Normal, Quality.Best])
        {
            StoredTexture stored = TextureEncoder.Encode(Compression.Residual, chain, new() { Quality = quality });
            StoredTexture[] textures =
            [
                stored,
                TextureEncoder.Encode(Compression.BC1, chain, new()),
                TextureEncoder.Encode(Compression.BC7, chain, new()),
            ];
            foreach (double zoom in (double[])[0.5, 1, 1.5, 3])
            {
                int lookups = ResidualLookups.Most(stored, $"atLod(uv, {Math.Log2(zoom):F2})");
                double[] seconds = Frames.Seconds(
                    $"at(uv * 1024.0 * {zoom:F2} / vec2({chain.Info.Width}, {chain.Info.Height}) + 0.0003)", textures);
                Row($"{quality} | {zoom} | {lookups}", [seconds[0] * 1000, seconds[0] / seconds[1], seconds[2] / seconds[1]]);
            }
        }
    }

    private static MipChain Prepare(Raster image) =>
        MipChains.Prepare(image, new PixelOptions { Mipmaps = true }, new Sampling(), OneThread);

    private static double Psnr(StoredTexture stored, MipChain chain, int level) =>
        Distortion.Between(chain.Levels[level], stored.Decode(level), chain.Info).Psnr;

    private static double DrawnPsnr(StoredTexture stored, MipChain chain)
    {
        Vector4[] drawn = TextureProbe.Fetch(stored with { Info = stored.Info with { Srgb = false } });
        Raster raster = Pictures.Paint(
            chain.Info.Width, chain.Info.Height, (x, y) => Prediction.Pack(255 * drawn[(y * chain.Info.Width) + x]));
        return Distortion.Between(chain.Levels[0], raster, chain.Info).Psnr;
    }

    private static void Row(string label, IEnumerable<double> figures) =>
        Console.WriteLine($"| {label} | {string.Join(" | ", figures.Select(figure => $"{figure:F2}"))} |");
}
