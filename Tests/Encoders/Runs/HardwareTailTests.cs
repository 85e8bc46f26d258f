using AssetPipeline.Codecs;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Textures;
using static AssetPipeline.Tests.Encoders.Runs.RunsSamples;

namespace AssetPipeline.Tests.Encoders.Runs;

public class HardwareTailTests
{
    [Fact]
    public void Sharp_colours_stay_in_runs_and_no_level_is_visibly_worse()
    {
        MipChain chain = WithLevels(Pictures.Paint(
            400, 300, (x, y) => x % 61 < 2 ? Pictures.Rgba(255, 0, 0) : y % 53 < 2 ? Pictures.Rgba(0, 0, 255) : Pictures.Rgba(0, 255, 0)));
        StoredTexture stored = Encode(chain);

        Assert.InRange(RunsLayout.Read(stored).LevelCount, 2, RunsLayout.MostLevels);
        Assert.InRange(stored.BitsPerTexel, 0, 2);
        Assert.Equal(chain.Levels[0].Bytes, stored.Decode().Bytes);
        Assert.All(
            Enumerable.Range(1, RunsLayout.Read(stored).LevelCount),
            level => Assert.True(Distortion.Between(chain.Levels[level], stored.Decode(level), chain.Info).Psnr >= 40));
    }

    [Fact]
    public void Levels_that_BC1_holds_well_and_in_fewer_bytes_go_to_it()
    {
        var random = new Random(1);
        MipChain chain = WithLevels(Pictures.Paint(
            256, 256, (x, y) => Pictures.Rgba(60 + (x / 4) + random.Next(8), 90 + random.Next(8), 40 + (y / 4) + random.Next(8))));
        StoredTexture stored = Encode(chain);

        Assert.Equal((PlaneFormat.Bc1, 64), (stored.Pixels.Format, stored.Pixels.Width));
        Assert.Equal(chain.Levels[0].Bytes, stored.Decode().Bytes);
        Assert.InRange(Distortion.Between(chain.Levels[2], stored.Decode(2), chain.Info).Psnr, 40, 99);
    }

    [Theory]
    [InlineData("Bc1", "Rgb", 3, "Normal")]
    [InlineData("Bc3", "Rgba", 3, "Normal")]
    [InlineData("Bc4", "Grey", 3, "Normal")]
    [InlineData("Bc7", "Rgb", 110, "Best")]
    [InlineData("Rgba8", "Rgb", 110, "Normal")]
    public void Each_format_of_tail_is_drawn_as_the_CPU_decodes_it_and_BC7_needs_the_best_quality(
        string format, string channels, int contrast, string quality)
    {
        // Grain keeps runs large. Strong waves of one hue are too much for the four shades of a BC1 block.
        var random = new Random(1);
        Raster raster = Pictures.Paint(128, 128, (x, y) =>
        {
            int light = 120 + (int)(contrast * Math.Sin(x / 7.0) * Math.Cos(y / 9.0));
            int red = light + random.Next(8), alpha = channels == "Rgba" ? 200 + random.Next(8) : 255;
            return channels == "Grey"
                ? Pictures.Rgba(red, red, red)
                : Pictures.Rgba(red, light + random.Next(8), (light / 2) + random.Next(8), alpha);
        });
        MipChain chain = WithLevels(raster);
        StoredTexture stored = TextureEncoder.Encode(
            Compression.Runs, chain, new EncodeSettings { Quality = Enum.Parse<Quality>(quality) });

        Assert.Equal(Enum.Parse<PlaneFormat>(format), stored.Pixels.Format);
        Assert.All(
            Enumerable.Range(0, chain.Levels.Count),
            level => Assert.InRange(Pictures.MaxDifference(stored.Decode(level), TextureProbe.Fetch(stored, level)), 0, 2));
    }

    [Theory]
    [InlineData(1, 1, "Data")]
    [InlineData(2, 1, "Data")]
    [InlineData(3, 200, "Data")]
    [InlineData(77, 45, "Data")]
    [InlineData(77, 45, "Normal")]
    public void Data_and_normals_are_exact_at_every_level_of_any_size(int width, int height, string usage)
    {
        MipChain chain = Item.Levels(Patchwork(width, height, 1, Channels.Grey, 16), $"Usage={usage}");
        StoredTexture stored = Encode(chain);
        Assert.All(Enumerable.Range(0, chain.Levels.Count), level => Assert.Equal(chain.Levels[level].Bytes, stored.Decode(level).Bytes));
    }

    private static MipChain WithLevels(Raster raster) =>
        MipChains.Prepare(raster, new PixelOptions(), new Sampling(), new EncodeSettings());
}
