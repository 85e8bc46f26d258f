using AssetPipeline.Codecs;
using AssetPipeline.Codecs.Quilt;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Encoders.Quilt;
using AssetPipeline.Encoders.Quilt.Synthesis;
using AssetPipeline.Tests.Encoders.Quilt;
using AssetPipeline.Textures;

namespace AssetPipeline.Benchmarks;

internal static class QuiltStorageBenchmark
{
    public static void Levels()
    {
        Console.WriteLine(
            "| Sample | Metadata | Bytes | Bits per texel | Storing, s | Recipe's levels | dB at levels 1 to 5 | Worst below |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- |");
        (string, int, string)[] cases =
        [
            ("bricks_albedo.jpg", 256, "Size=4096"),
            ("bricks_albedo.jpg", 256, "Size=4096 Seams=Feather"),
            ("bricks_albedo.jpg", 256, "Size=4095x2731"),
            ("bricks_albedo.jpg", 64, "Size=1024"),
            ("bricks_normal.jpg", 256, "Size=4096 Usage=Normal"),
            ("fabric_albedo.jpg", 256, "Size=4096"),
            ("leaves_albedo.png", 256, "Size=4096"), ("leaves_roughness.png", 256, "Size=4096 Usage=Data"),
        ];
        foreach ((string name, int side, string metadata) in cases)
        {
            Raster crop = Quilts.Crop($"materials/{name}", side);
            string all = $"Compression=Quilt Mipmaps=true {metadata}";
            (MipChain sample, Recipe recipe, StoredTexture stored) =
                (Item.Levels(crop, all), Synthesizer.Run(crop, Item.Options(all).Quilt, new()), null);
            double seconds = Timing.BestCpuSeconds(
                () => stored = QuiltEncoder.Encode(sample, recipe, new() { Threads = 1 }), leastSeconds: 0, leastRuns: 2);
            MipChain truth = Item.Levels(stored.Decode(), $"Mipmaps=true Usage={stored.Info.Usage}");
            double[] psnr =
                [.. truth.Levels.Skip(1).Select((level, i) => Distortion.Between(level, stored.Decode(i + 1), stored.Info).Psnr)];
            Console.WriteLine(
                $"| {name}, {side}² | `{metadata}` | {stored.GpuBytes:N0} | "
                    + $"{stored.BitsPerTexel:F3} | {seconds:F2} | {QuiltLayout.Read(stored).LevelCount} "
                + $"| {string.Join(", ", psnr[..5].Select(figure => $"{figure:F1}"))} | {psnr[5..].Min():F1} |");
        }
    }

    public static void Drawing()
    {
        Console.WriteLine(Frames.Driver);
        Console.WriteLine("| 1024² frame | Texels per pixel | Frame, ms | × BC1 |");
        Console.WriteLine("| --- | --- | --- | --- |");
        Raster sample = Quilts.Crop("materials/bricks_albedo.jpg", 256);
        foreach (Seams seams in Enum.GetValues<Seams>())
        {
            StoredTexture stored = Item.Compile(sample, $"Compression=Quilt Size=4096 Mipmaps=true Seams={seams}");
            StoredTexture plain = TextureEncoder.Encode(
                Compression.BC1, Item.Levels(stored.Decode(), "Mipmaps=true"), new() { Quality = Quality.Fast });
            foreach (double zoom in (double[])[0.5, 1.5, 6, 12])
            {
                double[] seconds = Frames.Seconds($"at(uv * {zoom / 4:F3} + 0.0003)", stored, plain);
                Console.WriteLine($"| {seams} | {zoom} | {seconds[0] * 1000:F0} | {seconds[0] / seconds[1]:F1} |");
            }
        }
    }
}
