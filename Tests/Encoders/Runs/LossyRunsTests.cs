using AssetPipeline.Codecs;
using AssetPipeline.Container;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Textures;
using CsCheck;
using Target = AssetPipeline.Encoders.Target;
using static AssetPipeline.Tests.Encoders.Runs.RunsSamples;

namespace AssetPipeline.Tests.Encoders.Runs;

public class LossyRunsTests
{
    private static readonly Gen<MipChain> Images = Gen.Select(Gen.Int[1, 70], Gen.Int[1, 50], Gen.Int, Gen.Int[1, 4], Gen.Int[1, 2], Gen.Bool, Gen.Bool).Select(
        (width, height, seed, channels, bytes, data, mipmaps) => MipChains.Prepare(
            Patchwork(width, height, seed, (Channels)channels, 8 * bytes), new PixelOptions { Usage = data ? Usage.Data : Usage.Color, Mipmaps = mipmaps }, new Sampling(), new()));

    [Theory]
    [InlineData(true, 15, 70)]
    [InlineData(false, 0.1, 30)]
    public void An_error_target_is_kept_and_never_costs_more_than_lossless(bool psnr, double least, double most) =>
        Gen.Select(Images, Gen.Double[least, most], Gen.Int[-1, 2]).Sample(
            (chain, value, palette) =>
            {
                var target = new Target(psnr ? TargetKind.MinPsnr : TargetKind.MaxError, value);
                StoredTexture stored = TextureFile.Read(Bytes(chain, new() { Target = target, Palette = palette < 0 ? null : 8 * palette }));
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

    [Fact]
    public void The_bytes_do_not_depend_on_the_threads()
    {
        MipChain chain = Data(Patchwork(400, 300, 1));
        var settings = new EncodeSettings { Target = new(TargetKind.MinPsnr, 35), Threads = 1 };
        Assert.Equal(Bytes(chain, settings), Bytes(chain, settings with { Threads = 5 }));
    }

    [SkippableTheory]
    [InlineData("maps/forch", 47, 0.99)]
    [InlineData("maps/thames", 47, 1.22)]
    [InlineData("maps/terrain50", 45, 3.50)]
    [InlineData("maps/chicago", 45, 5.20)]
    [InlineData("art/platformer_tiles", 45, 0.42)]
    [InlineData("art/cyberpunk", 45, 0.89)]
    [InlineData("art/isotiles", 45, 0.71)]
    [InlineData("art/button_states", 45, 1.27)]
    [InlineData("art/ocean_beach", 45, 0.91)]
    [InlineData("art/gbot", 45, 1.54)]
    public void Real_images_are_just_above_their_target_and_no_larger_than_they_were(string name, double psnr, double baseline)
    {
        MipChain chain = MipChains.Prepare(Corpus.Read($"{name}.png"), new PixelOptions { Mipmaps = false }, new Sampling(), new EncodeSettings());
        StoredTexture stored = Lossy(chain, new(TargetKind.MinPsnr, psnr));
        Assert.InRange(stored.BitsPerTexel, 0, baseline);
        Assert.InRange(stored.Psnr, psnr, psnr + 0.5);
    }

    [SkippableTheory]
    [InlineData("maps/terrain50", 49.7)]
    [InlineData("maps/chicago", 40.8)]
    public void Dense_maps_fill_four_bits_and_are_no_worse_than_they_were(string name, double baseline)
    {
        MipChain chain = MipChains.Prepare(Corpus.Read($"{name}.png"), new PixelOptions { Mipmaps = false }, new Sampling(), new EncodeSettings());
        StoredTexture stored = Lossy(chain, new(TargetKind.BitsPerTexel, 4));
        Assert.InRange(stored.BitsPerTexel, 3.9, 4);
        Assert.InRange(stored.Psnr, baseline, 99);
    }

    private static StoredTexture Lossy(MipChain chain, Target target) => CodecChoice.Encode(Compression.Runs, chain, new() { Target = target });

    private static byte[] Bytes(MipChain chain, EncodeSettings settings) => TextureFile.Write(TextureEncoder.Encode(Compression.Runs, chain, settings));
}
