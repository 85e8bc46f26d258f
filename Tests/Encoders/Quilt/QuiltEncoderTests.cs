using AssetPipeline.Codecs.Quilt;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Encoders.Quilt;
using AssetPipeline.Textures;
using Target = AssetPipeline.Encoders.Target;
using static AssetPipeline.Tests.Encoders.Quilt.Quilts;

namespace AssetPipeline.Tests.Encoders.Quilt;

public class QuiltEncoderTests
{
    [Theory]
    [InlineData(256, "Feather", 1.53)]
    [InlineData(256, "Cut", 2.01)]
    [InlineData(512, "Feather", 0.40)]
    [InlineData(512, "Cut", 0.97)]
    public void A_small_sample_takes_no_more_than_in_the_paper(int size, string seams, double bitsPerTexel) =>
        Assert.InRange(
            Item.Compile(Pictures.Noise(64, 64), $"Compression=Quilt Size={size} Seams={seams} Mipmaps=false").GpuBytes,
            1,
            (bitsPerTexel * size * size / 8) + 256);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_large_surface_takes_a_quarter_of_a_bit_per_texel(bool opaque) =>
        Assert.InRange(
            Item.Compile(Pictures.Noise(256, 256, opaque: opaque), "Compression=Quilt Size=4096 Seams=Cut Mipmaps=true").BitsPerTexel,
            0,
            0.25);

    [Fact]
    public void Unused_parts_of_the_sample_are_dropped()
    {
        MipChain sample = Item.Levels(Pictures.Noise(512, 512), "Mipmaps=false");
        Assert.InRange(Encode(sample, RandomRecipe(sample.Levels[0], 96, 96, Seams.Cut)).GpuBytes, 1, 16 * 48 * 48 * 3 + 6000);
    }

    [SkippableTheory]
    [InlineData("bricks_albedo.jpg", 256, "Size=2048", 33)]
    [InlineData("bricks_albedo.jpg", 256, "Size=2048 Seams=Feather", 33)]
    [InlineData("bricks_albedo.jpg", 256, "Size=2047x1365", 31)]
    [InlineData("bricks_albedo.jpg", 64, "Size=1024", 32)]
    [InlineData("bricks_normal.jpg", 256, "Size=2048 Usage=Normal", 28)]
    [InlineData("leaves_roughness.png", 256, "Size=2048 Usage=Data", 33)]
    public void Every_level_is_close_to_a_true_mip_of_level_zero(string name, int side, string metadata, double leastPsnr)
    {
        StoredTexture stored = Item.Compile(Crop($"materials/{name}", side), $"Compression=Quilt Mipmaps=true {metadata}");
        MipChain truth = Item.Levels(stored.Decode(), $"Mipmaps=true Usage={stored.Info.Usage}");
        Assert.All(Enumerable.Range(1, truth.Levels.Count - 1), level =>
            Assert.InRange(
                Distortion.Between(truth.Levels[level], stored.Decode(level), stored.Info).Psnr, leastPsnr, double.PositiveInfinity));
    }

    [Theory]
    [InlineData("Alpha=Straight")]
    [InlineData("Alpha=Premultiply")]
    [InlineData("Alpha=Premultiply Srgb=true")]
    public void Lower_levels_weigh_colour_by_alpha(string metadata)
    {
        Raster dots = Pictures.Paint(64, 64, (x, y) => (x + y) % 2 == 0 ? Pictures.Rgba(250, 40, 40) : Pictures.Rgba(0, 255, 0, 0));
        MipChain sample = Item.Levels(dots, $"Mipmaps=true {metadata}");
        StoredTexture stored = Encode(sample, RandomRecipe(dots, 512, 512, Seams.Cut));
        Assert.All(Enumerable.Range(1, 5), level =>
            Assert.InRange(
                Pictures.MaxDifference(
                    Pictures.Paint(512 >> level, 512 >> level, (_, _) => sample.Levels[1].Texels[0]), stored.Decode(level)),
                0,
                5));
    }

    [Fact]
    public void Targets_are_kept_and_the_PSNR_is_the_surfaces()
    {
        MipChain sample = Item.Levels(Pictures.Noise(64, 64), "Mipmaps=true");
        Recipe recipe = RandomRecipe(sample.Levels[0], 300, 200, Seams.Feather);
        StoredTexture lossless = Encode(sample, recipe), lossy = Encode(sample, recipe, new(TargetKind.MinPsnr, 25));
        Assert.Equal(double.PositiveInfinity, lossless.Psnr);
        Assert.Equal(Distortion.Between(lossless.Decode(), lossy.Decode(), lossy.Info).Psnr, lossy.Psnr);
        Assert.InRange(lossy.Psnr, 25, 60);
        Assert.InRange(lossy.GpuBytes, 1, lossless.GpuBytes - 1);

        Target nearest = Assert.Throws<TargetMissedException>(() => Encode(sample, recipe, new(TargetKind.BitsPerTexel, 0.01))).Nearest;
        Assert.InRange(Encode(sample, recipe, nearest).BitsPerTexel, nearest.Value - 0.01, nearest.Value);
    }
}
