using System.Numerics;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;
using static AssetPipeline.Tests.Support.Pictures;

namespace AssetPipeline.Tests.Encoders.Pixels;

public class MipLevelTests
{
    private static readonly Raster Checker = Paint(64, 64, (x, y) => (x + y) % 2 == 0 ? Rgba(0, 0, 0) : Rgba(255, 255, 255));

    [Theory]
    [InlineData("Usage=Color", 188)]
    [InlineData("Usage=Color Srgb=true", 188)]
    [InlineData("Usage=Data", 128)]
    [InlineData("Usage=Data Srgb=true", 128)]
    public void A_checker_is_averaged_in_linear_light_unless_it_is_data(string metadata, int grey)
    {
        MipChain chain = Item.Levels(Checker, metadata);

        Assert.Equal(7, chain.Levels.Count);
        Assert.Equal(Checker.Bytes, chain.Levels[0].Bytes);
        Assert.All(chain.Levels.Skip(1), level => Assert.Equal([Rgba(grey, grey, grey)], level.Texels.ToArray().Distinct()));
        Assert.Equal(metadata == "Usage=Color Srgb=true", chain.Info.Srgb);
    }

    [Fact]
    public void Every_16_bit_value_comes_through_linear_light_unchanged()
    {
        var ramp = new Raster(512, 512, 16);
        for (int i = 0; i < ramp.Samples16.Length; i++)
        {
            ramp.Samples16[i] = (ushort)(i % 4 == 3 ? 65535 : (i / 4 / 512 / 2 * 256) + (i / 4 % 512 / 2));
        }

        ushort[] half = Item.Levels(ramp).Levels[1].Samples16.ToArray();

        Assert.Equal(Enumerable.Range(0, 65536), half.Where((_, i) => i % 4 == 0).Select(value => (int)value));
    }

    [Theory]
    [InlineData(5, 3)]
    [InlineData(257, 256)]
    [InlineData(1, 77)]
    [InlineData(131, 1)]
    [InlineData(1023, 1021)]
    public void Each_texel_is_the_mean_of_the_area_that_it_covers(int width, int height)
    {
        Raster source = Noise(width, height, opaque: false);
        MipChain chain = Item.Levels(source, "Usage=Data");

        Vector4[] expected = Normalized(source);
        for (int level = 1; level < chain.Levels.Count; level++)
        {
            expected = AreaMean(expected, chain.Levels[level - 1], chain.Levels[level]);
            Assert.InRange(MaxDifference(chain.Levels[level], expected), 0, 0.51);
        }
    }

    [Fact]
    public void Normals_have_unit_length_in_every_smaller_level()
    {
        MipChain chain = Item.Levels(Paint(33, 20, (x, _) => x % 2 == 0 ? Rgba(230, 128, 204) : Rgba(25, 128, 204)), "Usage=Normal");

        Assert.All(
            chain.Levels.Skip(1).SelectMany(Normalized),
            texel => Assert.InRange(((texel.AsVector3() * 2) - Vector3.One).Length(), 0.992, 1.008));
    }

    [Fact]
    public void Normals_that_cancel_out_become_the_flat_one() =>
        Assert.InRange(
            Item.Levels(Paint(2, 1, (x, _) => x == 0 ? Rgba(255, 255, 255) : Rgba(0, 0, 0)), "Usage=Normal").Levels[1].Bytes[2], 255, 255);

    [Theory]
    [InlineData("")]
    [InlineData("Usage=Normal")]
    [InlineData("Usage=Data MaxSize=100")]
    [InlineData("MaxSize=333 AlphaCutoff=0.3")]
    [InlineData("Alpha=Premultiply Srgb=true")]
    public void The_levels_are_the_same_at_every_vector_width_and_thread_count(string metadata)
    {
        Raster source = Noise(701, 613, opaque: false);
        byte[] Bytes(VectorWidth width, int threads) =>
            [.. Item.Levels(source, metadata, new() { VectorWidth = width, Threads = threads }).Levels.SelectMany(level => level.Bytes)];

        byte[] expected = Bytes(VectorWidth.Bits128, 1);
        Assert.True(expected.AsSpan().SequenceEqual(Bytes(VectorWidth.Bits256, 2)));
        Assert.True(expected.AsSpan().SequenceEqual(Bytes(VectorWidth.Bits512, 5)));
    }

    [Theory]
    [InlineData(300, 200, 150, 150, 100)]
    [InlineData(200, 301, 100, 66, 100)]
    [InlineData(1000, 2, 10, 10, 1)]
    [InlineData(30, 20, 64, 30, 20)]
    public void MaxSize_keeps_the_aspect_and_never_enlarges(int width, int height, int limit, int expectedWidth, int expectedHeight)
    {
        Raster top = Item.Levels(Paint(width, height, (_, _) => Rgba(10, 130, 250, 77)), $"MaxSize={limit}").Levels[0];

        Assert.Equal((expectedWidth, expectedHeight), (top.Width, top.Height));
        Assert.Equal([Rgba(10, 130, 250, 77)], top.Texels.ToArray().Distinct());
    }

    [Fact]
    public void MaxSize_filters_in_linear_light_and_does_not_shift_the_picture()
    {
        Assert.InRange(Item.Levels(Checker, "MaxSize=20").Levels[0].Bytes[4 * 210], 187, 188);

        Raster ramp = Item.Levels(Paint(256, 256, (x, y) => Rgba(x, y, 0)), "MaxSize=51 Usage=Data").Levels[0];
        Assert.All(Enumerable.Range(2, 47), i =>
        {
            double centre = ((i + 0.5) * 256 / 51) - 0.5;
            Assert.InRange(ramp.Bytes[4 * 52 * i] - centre, -0.55, 0.55);
            Assert.InRange(ramp.Bytes[(4 * 52 * i) + 1] - centre, -0.55, 0.55);
        });
    }

    [Fact]
    public void FlipY_and_InvertGreen_change_level_0()
    {
        Raster source = Paint(1, 3, (_, y) => Rgba(y, 10, 20));

        Assert.Equal([Rgba(2, 10, 20), Rgba(1, 10, 20), Rgba(0, 10, 20)], Item.Levels(source, "FlipY=true").Levels[0].Texels.ToArray());
        Assert.Equal(Rgba(0, 245, 20), Item.Levels(source, "InvertGreen=true").Levels[0].Texels[0]);
        Assert.Equal(
            [1, 65533, 3, 4],
            Item.Levels(new Raster(1, 1, 16, [1, 0, 2, 0, 3, 0, 4, 0]), "InvertGreen=true").Levels[0].Samples16.ToArray());
        Assert.Single(Item.Levels(source, "Mipmaps=false").Levels);
    }

    [Theory]
    [InlineData(0xFF101010u, 1)]
    [InlineData(0xFE101010u, 2)]
    [InlineData(0xFF111010u, 3)]
    [InlineData(0x00101011u, 4)]
    public void One_texel_anywhere_decides_the_channels(uint odd, int channels) => Assert.All(
        [0, 1, 14],
        place =>
            Assert.Equal((Channels)channels, Item.Levels(Paint(5, 3, (x, y) => (y * 5) + x == place ? odd : Rgba(x, x, x))).Info.Channels));

    private static Vector4[] AreaMean(Vector4[] texels, Raster from, Raster to)
    {
        var result = new Vector4[to.Width * to.Height];
        for (int i = 0; i < result.Length; i++)
        {
            foreach ((int y, float down) in Shares(i / to.Width, from.Height, to.Height))
            {
                foreach ((int x, float across) in Shares(i % to.Width, from.Width, to.Width))
                {
                    result[i] += texels[(y * from.Width) + x] * down * across;
                }
            }
        }

        return result;

        static IEnumerable<(int, float)> Shares(int at, int from, int to)
        {
            double start = (double)at * from / to, end = (at + 1.0) * from / to;
            for (int i = (int)start; i < end; i++)
            {
                yield return (i, (float)((Math.Min(end, i + 1) - Math.Max(start, i)) / (end - start)));
            }
        }
    }
}
