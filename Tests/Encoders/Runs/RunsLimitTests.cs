using AssetPipeline.Codecs;
using AssetPipeline.Container;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Encoders.Runs;

public class RunsLimitTests
{
    [Theory]
    [InlineData(1, 8, 1)]
    [InlineData(2, 8, 2)]
    [InlineData(3, 8, 4)]
    [InlineData(4, 8, 4)]
    [InlineData(1, 16, 2)]
    [InlineData(2, 16, 4)]
    [InlineData(3, 16, 8)]
    [InlineData(4, 16, 8)]
    public void Noise_of_any_size_is_exact_and_at_most_three_percent_over_a_plain_texture(int channels, int depth, int plainBytes)
    {
        foreach (int side in (int[])[1, 2, 3, 5, 8, 13, 21, 34, 47, 55, 89])
        {
            Raster noise = Noise(side, channels, depth);
            foreach (string metadata in (string[])["Usage=Data Mipmaps=false", "Usage=Data", "Alpha=Data"])
            {
                StoredTexture stored = TextureFile.Read(TextureFile.Write(Item.Compile(noise, $"Compression=Runs {metadata}")));

                Assert.Equal(Compression.Runs, stored.Compression);
                Assert.InRange(stored.BitsPerTexel, 0, 1.03 * 8 * plainBytes);
                Assert.Equal(noise.Bytes, stored.Decode().Bytes);
            }
        }
    }

    [Theory]
    [InlineData(1, 8)]
    [InlineData(2, 16)]
    [InlineData(4, 8)]
    public void A_tiny_image_is_drawn_with_no_decoder(int channels, int depth)
    {
        Raster noise = Noise(5, channels, depth);
        StoredTexture stored = Item.Compile(noise, "Compression=Runs Alpha=Data");

        Assert.Null(stored.Codec.Decoder(stored));
        Assert.InRange(Pictures.MaxDifference(noise, TextureProbe.Fetch(stored)), 0, 0.001);
    }

    [Fact]
    public void A_tiny_srgb_image_keeps_its_sixteen_bits() =>
        Assert.Equal(Noise(2, 3, 16).Bytes, Item.Compile(Noise(2, 3, 16), "Compression=Runs Srgb=true").Decode().Bytes);

    [Fact]
    public void A_file_of_two_gibibytes_is_refused_before_it_is_allocated()
    {
        var part = new Part("DATA", new byte[1 << 20]);
        Assert.Contains(
            "under 2 GiB", Assert.Throws<TooLargeException>(() => TextureFile.Format.Write([.. Enumerable.Repeat(part, 2048)])).Message);
    }

    private static Raster Noise(int side, int channels, int depth)
    {
        var raster = new Raster(side, side, depth);
        new Random(side).NextBytes(raster.Bytes);
        for (int i = 0, size = depth / 8; i < raster.Bytes.Length; i++)
        {
            raster.Bytes[i] = (i / size % 4) switch
            {
                1 or 2 when channels < 3 => raster.Bytes[i - size],
                3 when channels % 2 == 1 => 255,
                _ => raster.Bytes[i],
            };
        }

        return raster;
    }
}
