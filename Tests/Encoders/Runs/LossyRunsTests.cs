using AssetPipeline.Codecs;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Container;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;
using CsCheck;
using Target = AssetPipeline.Encoders.Target;
using static AssetPipeline.Tests.Encoders.Runs.RunsSamples;

namespace AssetPipeline.Tests.Encoders.Runs;

public class LossyRunsTests
{
    private static readonly uint Paper = Pictures.Rgba(240, 236, 225);

    private static readonly Gen<MipChain> Images = Gen.Select(
        Gen.Int[1, 70], Gen.Int[1, 50], Gen.Int, Gen.Int[1, 4], Gen.Int[1, 2], Gen.Bool, Gen.Bool).Select(
        (width, height, seed, channels, bytes, data, mipmaps) => MipChains.Prepare(
            Patchwork(width, height, seed, (Channels)channels, 8 * bytes),
            new PixelOptions { Usage = data ? Usage.Data : Usage.Color, Mipmaps = mipmaps },
            new Sampling(),
            new()));

    [Theory]
    [InlineData(true, 15, 70)]
    [InlineData(false, 0.1, 30)]
    public void An_error_target_is_kept_and_never_costs_more_than_lossless(bool psnr, double least, double most) =>
        Gen.Select(Images, Gen.Double[least, most], Gen.Int[-1, 2]).Sample(
            (chain, value, palette) =>
            {
                var target = new Target(psnr ? TargetKind.MinPsnr : TargetKind.MaxError, value);
                StoredTexture stored = TextureFile.Read(
                    Bytes(chain, new() { Target = target, Palette = palette < 0 ? null : 8 * palette }));
                Distortion distortion = Distortion.Between(chain.Levels[0], stored.Decode(), chain.Info);
                Assert.True(target.IsMetBy(psnr ? distortion.Psnr : distortion.MaxError), $"{distortion} misses {target}");
                Assert.InRange(stored.GpuBytes, 0, Encode(chain, palette < 0 ? null : 8 * palette).GpuBytes);
            },
            seed: "0000000000001", iter: 100, threads: 1);

    [Fact]
    public void A_size_is_kept_or_else_the_nearest_that_is_named_is() =>
        Gen.Select(Images, Gen.Double[0.01, 8]).Sample(
            (chain, bits) =>
            {
                var target = new Target(TargetKind.BitsPerTexel, bits);
                target = Record.Exception(() => Lossy(chain, target)) is TargetMissedException missed ? missed.Nearest : target;
                Assert.True(target.IsMetBy(Lossy(chain, target).BitsPerTexel));
            },
            seed: "0000000000001", iter: 30, threads: 1);

    [Theory]
    [InlineData("MinPsnr", 35, "Normal")]
    [InlineData("MinPsnr", 35, "Best")]
    [InlineData("MaxError", 9, "Normal")]
    [InlineData("BitsPerTexel", 4, "Normal")]
    public void The_bytes_depend_on_neither_the_threads_nor_the_vector_width(string kind, double value, string quality)
    {
        MipChain chain = MipChains.Prepare(Patchwork(300, 200, 1, Channels.Rgb), new PixelOptions(), new Sampling(), new());
        var settings = new EncodeSettings
        {
            Target = new(Enum.Parse<TargetKind>(kind), value),
            Quality = Enum.Parse<Quality>(quality),
            Threads = 1,
        };
        byte[] expected = Bytes(chain, settings);
        Assert.NotEqual(Bytes(chain, settings with { Target = null }), expected);
        Assert.All(
            Enum.GetValues<VectorWidth>(),
            width => Assert.Equal(expected, Bytes(chain, settings with { Threads = 5, VectorWidth = width })));
    }

    [SkippableTheory]
    [InlineData(null)]
    [InlineData("maps/chicago")]
    [InlineData("maps/terrain50")]
    [InlineData("art/button_states")]
    public void A_stricter_target_is_never_clearly_smaller_or_worse(string name)
    {
        MipChain chain = MipChains.Prepare(
            name is null ? Lines() : Corpus.Read($"{name}.png"), new PixelOptions { Mipmaps = false }, new Sampling(), new());
        Check(TargetKind.MinPsnr, 30, 33, 36, 39, 42, 45, 48, 51, 54);
        Check(TargetKind.MaxError, 32, 16, 12, 8, 6, 4, 3, 2, 1);
        Check(TargetKind.BitsPerTexel, 1.5, 2, 3, 4, 6, 8);

        // More bits count as stricter. A bound says little about the mean error, so it has more slack.
        void Check(TargetKind kind, params double[] values)
        {
            StoredTexture[] all = [.. values.Select(value => Lossy(chain, new(kind, value)))];
            for (int i = 1; i < all.Length; i++)
            {
                Assert.True(
                    all[i].BitsPerTexel >= 0.95 * all[i - 1].BitsPerTexel
                        && all[i].Psnr >= all[i - 1].Psnr - (kind == TargetKind.MaxError ? 3 : 0.1),
                    $"{kind} {values[i]} gives {all[i].BitsPerTexel} bits and {all[i].Psnr} dB, "
                        + $"after {all[i - 1].BitsPerTexel} and {all[i - 1].Psnr}");
            }
        }
    }

    // At this bound the coarsest grid beats the next, and one that is finer still beats both.
    [SkippableFact]
    public void A_photo_is_smaller_under_a_bound_of_4_than_of_3()
    {
        MipChain chain = Pictures.Alone(Corpus.Read("photos/kodim07.png"));
        Assert.InRange(Lossy(chain, new(TargetKind.MaxError, 4)).GpuBytes, 0, 0.9 * Lossy(chain, new(TargetKind.MaxError, 3)).GpuBytes);
    }

    // Rounding to that many bits a channel meets each target, and the rest is the parameters and the padding.
    [Theory]
    [InlineData("MinPsnr=35", 5)]
    [InlineData("MinPsnr=45", 6)]
    [InlineData("MinPsnr=60", 9)]
    [InlineData("MaxError=0.3", 9)]
    public void Noise_costs_no_more_than_rounding_it_would(string target, int bits)
    {
        var noise = new Raster(128, 128, 16);
        new Random(1).NextBytes(noise.Bytes);
        Swizzle.MakeOpaque(noise);
        Assert.InRange(Item.Compile(noise, $"Compression=Runs Usage=Data Mipmaps=false {target}").BitsPerTexel, 0, 3 * bits * 1.02);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(16)]
    public void A_flat_area_gets_no_patches_under_a_loose_bound(int bound)
    {
        Raster source = Lines(), decoded = Lossy(Pictures.Alone(source), new(TargetKind.MaxError, bound)).Decode();
        uint[] paper = [.. Enumerable.Range(0, source.Texels.Length).Where(i => source.Texels[i] == Paper).Select(i => decoded.Texels[i])];
        Assert.NotEqual(source.Bytes, decoded.Bytes);
        Assert.InRange(paper.CountBy(texel => texel).Max(count => count.Value), 0.95 * paper.Length, paper.Length);
    }

    [SkippableTheory]
    [InlineData("maps/forch", 47, 0.99)]
    [InlineData("maps/thames", 47, 1.22)]
    [InlineData("maps/terrain50", 45, 3.55)]
    [InlineData("maps/chicago", 45, 5.40)]
    [InlineData("art/platformer_tiles", 45, 0.42)]
    [InlineData("art/cyberpunk", 45, 0.89)]
    [InlineData("art/isotiles", 45, 0.74)]
    [InlineData("art/button_states", 45, 1.31)]
    [InlineData("art/ocean_beach", 45, 0.93)]
    [InlineData("art/gbot", 45, 1.64)]
    public void Real_images_are_just_above_their_target_and_no_larger_than_they_were(string name, double psnr, double baseline)
    {
        MipChain chain = MipChains.Prepare(
            Corpus.Read($"{name}.png"), new PixelOptions { Mipmaps = false }, new Sampling(), new EncodeSettings());
        StoredTexture stored = Lossy(chain, new(TargetKind.MinPsnr, psnr));
        Assert.InRange(stored.BitsPerTexel, 0, baseline);
        Assert.InRange(stored.Psnr, psnr, psnr + 0.5);
    }

    [SkippableTheory]
    [InlineData("maps/terrain50", 48.5)]
    [InlineData("maps/chicago", 40.5)]
    public void Dense_maps_fill_four_bits_and_are_no_worse_than_they_were(string name, double baseline)
    {
        MipChain chain = MipChains.Prepare(
            Corpus.Read($"{name}.png"), new PixelOptions { Mipmaps = false }, new Sampling(), new EncodeSettings());
        StoredTexture stored = Lossy(chain, new(TargetKind.BitsPerTexel, 4));
        Assert.InRange(stored.BitsPerTexel, 3.9, 4);
        Assert.InRange(stored.Psnr, baseline, 99);
    }

    // Soft contours on paper, from faint to strong.
    private static Raster Lines() => Pictures.Paint(256, 256, (x, y) =>
    {
        double ink = Math.Max(0, 1.5 - Math.Abs((Math.Sqrt((x * x) + (y * y * 0.7)) % 19) - 9)) * (10 + (x / 3));
        return Pictures.Rgba(240 - (int)(ink * y / 256), 236 - (int)ink, 225 - (int)(ink * 1.4));
    });

    private static StoredTexture Lossy(MipChain chain, Target target) =>
        CodecChoice.Encode(Compression.Runs, chain, new() { Target = target });

    private static byte[] Bytes(MipChain chain, EncodeSettings settings) =>
        TextureFile.Write(TextureEncoder.Encode(Compression.Runs, chain, settings));
}
