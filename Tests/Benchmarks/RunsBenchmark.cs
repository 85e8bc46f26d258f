using AssetPipeline.Codecs;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Tests.Runtime.Codecs;
using AssetPipeline.Textures;

namespace AssetPipeline.Benchmarks;

internal static class RunsBenchmark
{
    private static readonly EncodeSettings OneThread = new() { Threads = 1 };
    private static readonly Target Fine = new(TargetKind.MinPsnr, 45);

    public static void Encoding()
    {
        Console.WriteLine(
            "| Lossless, one thread | Bits per texel | With mip levels | Levels "
                + "in runs | Tail | Megatexels/s | × stb | Decoding, megatexels/s |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- |");
        foreach (string name in Corpus.Names("maps").Concat(Corpus.Names("art")))
        {
            MipChain chain = Prepare(name, mipmaps: false);
            StoredTexture stored = Encode(chain), mipped = Encode(Prepare(name, mipmaps: true));
            if (Distortion.Between(chain.Levels[0], stored.Decode(), chain.Info).MaxError != 0)
            {
                throw new InvalidOperationException($"{name} did not come back exactly.");
            }

            double[] seconds = Timing.BestCpuSecondsInTurn(() => Encode(chain), () => Peers.StbBc1(chain.Levels[0]), () => stored.Decode());
            double megatexels = chain.Info.TexelCount / 1e6;
            Console.WriteLine(
                $"| {name} | {stored.BitsPerTexel:F2} | {mipped.BitsPerTexel:F2} | {mipped.Parameters[0]} | {mipped.Pixels?.Format} "
                + $"| {megatexels / seconds[0]:F0} | {seconds[1] / seconds[0]:F2} | {megatexels / seconds[2]:F0} |");
        }
    }

    public static void Lossy()
    {
        Target[] targets = [Fine, new(TargetKind.MaxError, 4), new(TargetKind.BitsPerTexel, 4)];
        Console.WriteLine(
            "| One thread: bits per texel, dB, "
                + $"× stb | {string.Join(" | ", targets.AsEnumerable())} | 45 dB with mip levels | Lossless with them |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- |");
        foreach (string name in Corpus.Names("maps").Concat(Corpus.Names("art")))
        {
            MipChain chain = Prepare(name, mipmaps: false), mipped = Prepare(name, mipmaps: true);
            IEnumerable<string> cells = targets.Select(target =>
            {
                StoredTexture stored = CodecChoice.Encode(Compression.Runs, chain, OneThread with { Target = target });
                double[] seconds = Timing.BestCpuSecondsInTurn(() => Encode(chain, target), () => Peers.StbBc1(chain.Levels[0]));
                return $"{stored.BitsPerTexel:F2}, {stored.Psnr:F2}, {seconds[1] / seconds[0]:F2}";
            });
            Console.WriteLine(
                $"| {name} | {string.Join(" | ", cells)} | "
                    + $"{Encode(mipped, targets[0]).BitsPerTexel:F2} | {Encode(mipped).BitsPerTexel:F2} |");
        }
    }

    public static void Scaling()
    {
        Console.WriteLine("| One thread | Side | Megatexels/s | Bytes allocated per texel |");
        Console.WriteLine("| --- | --- | --- | --- |");
        Raster map = Corpus.Read("maps/thames.png");
        foreach (string kind in (string[])["map", "map at 45 dB", "noise"])
        {
            Target target = kind == "map at 45 dB" ? Fine : null;
            foreach (int side in (int[])[1024, 2048, 4096, 8192])
            {
                // The map's sides are odd, so each of its copies falls differently on the blocks.
                MipChain chain = Pictures.Alone(kind == "noise"
                    ? Pictures.Noise(side, side)
                    : Pictures.Paint(side, side, (x, y) => map.Texels[(y % map.Height * map.Width) + (x % map.Width)]));
                long allocated = GC.GetAllocatedBytesForCurrentThread();
                Encode(chain, target);
                double texels = chain.Info.TexelCount, bytes = GC.GetAllocatedBytesForCurrentThread() - allocated;
                Console.WriteLine(
                    $"| {kind} | {side} | {texels / 1e6 / Timing.BestCpuSeconds(() => Encode(chain, target)):F0} | {bytes / texels:F1} |");
            }
        }
    }

    public static void Drawing()
    {
        Console.WriteLine(Frames.Driver);
        Console.WriteLine("| 1024² frame | Filter | Lookups | With the palette | Frame, ms | × BC1 |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- |");
        foreach (string name in (string[])["maps/forch.png", "maps/thames.png", "maps/chicago.png"])
        {
            MipChain chain = Prepare(name, mipmaps: false);
            foreach (Filter filter in (Filter[])[Filter.Nearest, Filter.FastLinear, Filter.Linear])
            {
                (double lookups, double all) = RunsLookups.Mean(Encode(chain), filter);
                Row(
                    $"{name} | {filter} | {lookups:F2} | {all:F2}",
                    chain with { Info = chain.Info with { Sampling = new(filter, filter) } },
                    1);
                (lookups, all) = RunsLookups.Mean(Encode(chain, Fine), filter);
                Row(
                    $"{name} at 45 dB | {filter} | {lookups:F2} | {all:F2}",
                    chain with { Info = chain.Info with { Sampling = new(filter, filter) } },
                    1,
                    Fine);
            }

            Row($"{name} | Trilinear | | ", Prepare(name, mipmaps: true), 1.5);
        }

        static void Row(string label, MipChain chain, double texelsPerPixel, Target target = null)
        {
            double[] seconds = Frames.Seconds(
                $"at(uv * 1024.0 * {texelsPerPixel:F2} / vec2({chain.Info.Width}, {chain.Info.Height}) + 0.0003)",
                Encode(chain, target),
                TextureEncoder.Encode(Compression.BC1, chain, OneThread));
            Console.WriteLine($"| {label} | {seconds[0] * 1000:F1} | {seconds[0] / seconds[1]:F1} |");
        }
    }

    private static MipChain Prepare(string name, bool mipmaps) =>
        MipChains.Prepare(Corpus.Read(name), new PixelOptions { Mipmaps = mipmaps }, new Sampling(), OneThread);

    private static StoredTexture Encode(MipChain chain, Target target = null) =>
        TextureEncoder.Encode(Compression.Runs, chain, OneThread with { Target = target });
}
