using AssetPipeline.Codecs;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Container;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Encoders.Runs;
using AssetPipeline.Textures;
using CsCheck;
using static AssetPipeline.Tests.Encoders.Runs.RunsSamples;

namespace AssetPipeline.Tests.Encoders.Runs;

public class RunsEncoderTests
{
    [Fact]
    public void Any_size_channels_depth_and_palette_come_back_exactly() =>
        Gen.Select(
            Gen.Int[1, 90], Gen.Int[1, 70], Gen.Int, Gen.Int[1, 4], OneOf(8, 16), Gen.Int[1, 24], OneOf<int?>(null, null, 0, 2, 16, 4096))
            .Sample(
                (width, height, seed, channels, depth, bits, palette) =>
                {
                    Raster raster = Patchwork(width, height, seed, (Channels)channels, depth, bits);
                    Assert.Equal(raster.Bytes, Encode(Data(raster, (Channels)channels), palette).Decode().Bytes);
                },
                seed: "0000000000001", iter: 600, threads: 1);

    [Theory]
    [InlineData(1, 1)]
    [InlineData(16384, 1)]
    [InlineData(1, 16384)]
    [InlineData(16384, 19)]
    [InlineData(19, 16384)]
    public void The_smallest_and_the_longest_sides_come_back_exactly(int width, int height)
    {
        Raster raster = Patchwork(width, height, 1);
        Assert.Equal(raster.Bytes, Encode(Data(raster)).Decode().Bytes);
    }

    [Fact]
    public void An_image_with_more_colours_than_a_palette_holds_comes_back_exactly()
    {
        Raster raster = Pictures.Noise(512, 512);
        Patchwork(512, 256, 1).Texels.CopyTo(raster.Texels[(512 * 200)..]);
        Assert.Equal(raster.Bytes, Encode(Data(raster)).Decode().Bytes);
    }

    [Fact]
    public void The_bytes_do_not_depend_on_the_threads()
    {
        MipChain chain = Unrelated(700, 300, new Sampling());
        byte[] Bytes(int threads) => TextureFile.Write(RunsEncoder.Encode(chain, new EncodeSettings { Threads = threads }));
        Assert.Equal(Bytes(1), Bytes(5));
    }

    [Theory]
    [InlineData(1, 8)]
    [InlineData(2, 8)]
    [InlineData(3, 8)]
    [InlineData(4, 8)]
    [InlineData(1, 16)]
    [InlineData(2, 16)]
    [InlineData(4, 16)]
    public void Noise_costs_at_most_three_percent_over_raw(int channels, int depth)
    {
        var raster = new Raster(101, 67, depth);
        new Random(1).NextBytes(raster.Bytes);
        for (int i = 0; channels % 2 == 1 && i < raster.Bytes.Length; i++)
        {
            raster.Bytes[i] |= (byte)(i / (depth / 8) % 4 == 3 ? 255 : 0);
        }

        Assert.InRange(Encode(Data(raster, (Channels)channels)).BitsPerTexel / (channels * depth), 1, 1.03);
    }

    [Theory]
    [InlineData(1024, 1024)]
    [InlineData(16384, 64)]
    public void The_data_of_a_million_texels_of_noise_is_well_within_the_smallest_limit_of_a_driver(int width, int height)
    {
        TexturePlane data = Encode(Data(Pictures.Noise(width, height, opaque: false))).Data;
        Assert.Equal((512, 512), (data.Width, data.Height));
    }

    [Fact]
    public void Identical_blocks_are_stored_once()
    {
        Raster tile = Pictures.Noise(16, 16);
        StoredTexture stored = Encode(Data(Pictures.Paint(512, 512, (x, y) => tile.Texels[(y % 16 * 16) + (x % 16)])));
        Assert.Equal(4, BlocksOf(stored).DistinctBy(block => block.Address).Count());
        Assert.InRange(stored.BitsPerTexel, 0, 0.25);
    }

    [Fact]
    public void Channels_that_fewer_bits_hold_are_stored_in_them()
    {
        Raster noise = Pictures.Noise(128, 128);
        Raster raster = Pictures.Paint(128, 128, (x, y) => Pictures.Rgba(Narrow(x, y, 0, 5), Narrow(x, y, 1, 6), Narrow(x, y, 2, 5)));
        StoredTexture stored = Encode(Pictures.Alone(raster));
        Assert.InRange(stored.BitsPerTexel, 16, 16.1);
        Assert.Equal(raster.Bytes, stored.Decode().Bytes);

        int Narrow(int x, int y, int channel, int bits) =>
            (int)ColorFormat.Expand((uint)noise.Bytes[(((y * 128) + x) * 4) + channel] >> (8 - bits), bits, 8);
    }

    [Fact]
    public void A_smooth_height_field_takes_far_fewer_than_its_sixteen_bits()
    {
        var raster = new Raster(256, 256, 16);
        for (int i = 0; i < raster.Samples16.Length; i++)
        {
            raster.Samples16[i] = i % 4 == 3
                ? ushort.MaxValue
                : (ushort)(30000 + (900 * Math.Sin(i / 4 % 256 / 50.0) * Math.Cos(i / 1024 / 40.0)));
        }

        StoredTexture stored = Encode(Data(raster, Channels.Grey));
        Assert.InRange(stored.BitsPerTexel, 0, 8);
        Assert.Equal(raster.Bytes, stored.Decode().Bytes);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(32)]
    [InlineData(64)]
    public void A_palette_keeps_within_its_limit_and_other_colours_are_stored_directly(int limit)
    {
        Raster raster = Patchwork(128, 128, 1);
        StoredTexture stored = Encode(Data(raster), limit);
        Surface surface = FirstSurface(stored);
        int room = (surface.Origin + surface.ConstantEnd - (surface.Palette * Surface.CellBytes)) / sizeof(uint);
        Assert.InRange(room, limit / 2, limit);
        Assert.Equal(raster.Bytes, stored.Decode().Bytes);
    }

    // The second figure is what a plainer format of the same five forms reaches.
    [SkippableTheory]
    [InlineData("maps/forch", 1.00, 1.43)]
    [InlineData("maps/terrain50", 5.19, 7.62)]
    [InlineData("maps/chicago", 11.47, 13.97)]
    [InlineData("art/platformer_tiles", 0.81, 0.98)]
    [InlineData("art/cyberpunk", 0.95, 1.31)]
    [InlineData("art/isotiles", 2.93, 3.76)]
    [InlineData("art/button_states", 3.90, 5.13)]
    [InlineData("art/ocean_beach", 5.24, 7.57)]
    [InlineData("art/gbot", 5.59, 8.23)]
    public void Real_images_are_exact_and_no_larger_than_they_were(string name, double baseline, double goal)
    {
        MipChain chain = MipChains.Prepare(
            Corpus.Read($"{name}.png"), new PixelOptions { Mipmaps = false }, new Sampling(), new EncodeSettings());
        StoredTexture stored = Encode(chain);
        Assert.InRange(stored.BitsPerTexel, 0, Math.Min(baseline, goal));
        Assert.Equal(0, Distortion.Between(chain.Levels[0], stored.Decode(), chain.Info).MaxError);
    }

    private static Gen<T> OneOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);
}
