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
        MipChain chain = WithLevels(Pictures.Paint(400, 300, (x, y) => x % 61 < 2 ? Pictures.Rgba(255, 0, 0) : y % 53 < 2 ? Pictures.Rgba(0, 0, 255) : Pictures.Rgba(0, 255, 0)));
        StoredTexture stored = Encode(chain);

        Assert.InRange(RunsLayout.Read(stored).LevelCount, 2, RunsLayout.MostLevels);
        Assert.InRange(stored.BitsPerTexel, 0, 2);
        Assert.Equal(chain.Levels[0].Bytes, stored.Decode().Bytes);
        Assert.All(Enumerable.Range(1, RunsLayout.Read(stored).LevelCount), level => Assert.True(Distortion.Between(chain.Levels[level], stored.Decode(level), chain.Info).Psnr >= 40));
    }

    [Fact]
    public void Levels_that_BC1_holds_well_and_in_fewer_bytes_go_to_it()
    {
        var random = new Random(1);
        MipChain chain = WithLevels(Pictures.Paint(256, 256, (x, y) => Pictures.Rgba(60 + (x / 4) + random.Next(8), 90 + random.Next(8), 40 + (y / 4) + random.Next(8))));
        StoredTexture stored = Encode(chain);

        Assert.Equal((PlaneFormat.Bc1, 64), (stored.Pixels.Format, stored.Pixels.Width));
        Assert.Equal(chain.Levels[0].Bytes, stored.Decode().Bytes);
        Assert.InRange(Distortion.Between(chain.Levels[2], stored.Decode(2), chain.Info).Psnr, 40, 99);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(3, 200)]
    [InlineData(77, 45)]
    public void Data_is_exact_at_every_level_of_any_size(int width, int height)
    {
        MipChain chain = MipChains.Prepare(Patchwork(width, height, 1, Channels.Grey, 16), new PixelOptions { Usage = Usage.Data }, new Sampling(), new EncodeSettings());
        StoredTexture stored = Encode(chain);
        Assert.All(Enumerable.Range(0, chain.Levels.Count), level => Assert.Equal(chain.Levels[level].Bytes, stored.Decode(level).Bytes));
    }

    private static MipChain WithLevels(Raster raster) => MipChains.Prepare(raster, new PixelOptions(), new Sampling(), new EncodeSettings());
}
