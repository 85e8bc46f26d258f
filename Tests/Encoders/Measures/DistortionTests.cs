using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Hardware;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Encoders.Uncompressed;
using AssetPipeline.Tests.Encoders.Hardware;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Encoders.Measures;

public class DistortionTests
{
    [Theory]
    [InlineData(8, 8)]
    [InlineData(16, 8)]
    [InlineData(8, 16)]
    [InlineData(16, 16)]
    public void Every_kind_of_texture_is_measured_as_it_is_defined(int sourceDepth, int decodedDepth)
    {
        var cases =
            from size in new[] { (Width: 1, Height: 1), (Width: 5, Height: 3), (Width: 67, Height: 65) }
            from usage in Enum.GetValues<Usage>()
            from channels in Enum.GetValues<Channels>()
            from alpha in Enum.GetValues<AlphaMode>()
            select new TextureInfo(size.Width, size.Height, 1) { Usage = usage, Channels = channels, Alpha = alpha };
        Assert.All(cases, info =>
        {
            Raster source = Noise(info.Width, info.Height, sourceDepth, 1), decoded = Noise(info.Width, info.Height, decodedDepth, 2);
            double[] errors = [.. Errors(source, decoded, info)];
            double expected = errors.Average(error => error * error);
            var actual = Distortion.Between(source, decoded, info);
            Assert.Equal(expected, actual.MeanSquaredError, 1e-7);
            Assert.Equal(errors.Max(Math.Abs), actual.MaxError, 1e-10);
            Assert.Equal(10 * Math.Log10(255 * 255 / expected), actual.Psnr, 1e-10);
        });
    }

    [Theory]
    [InlineData(8, true)]
    [InlineData(8, false)]
    [InlineData(16, true)]
    [InlineData(16, false)]
    public void The_largest_error_in_every_texel_overflows_no_sum(int depth, bool weighted)
    {
        Raster white = new(1024, 600, depth), black = new(1024, 600, depth);
        Array.Fill(white.Bytes, (byte)255);
        var info = new TextureInfo(1024, 600, 1) { Usage = weighted ? Usage.Color : Usage.Data };
        Assert.Equal(new Distortion(255 * 255, 255), Distortion.Between(white, black, info));
    }

    [Theory]
    [InlineData(1, 1, true)]
    [InlineData(5, 3, false)]
    [InlineData(1027, 771, true)]
    [InlineData(1027, 771, false)]
    public void Blocks_measure_the_same_as_their_decoded_image_on_any_number_of_threads(int width, int height, bool opaque)
    {
        Raster image = BlockSamples.Mixed(width, height, opaque);
        StoredTexture stored = Bc1Encoder.Encode(Pictures.Alone(image), new() { Quality = Quality.Fast });
        var expected = Distortion.Between(image, stored.Decode(), stored.Info, new() { Threads = 1 });
        Assert.All([1, 3], threads => Assert.Equal(expected, Distortion.Of(stored, image, new() { Threads = threads })));
    }

    [Fact]
    public void A_lossless_texture_has_an_infinite_PSNR()
    {
        Raster image = Pictures.Noise(9, 7);
        Assert.Equal(double.PositiveInfinity, Distortion.Of(UncompressedEncoder.Encode(Pictures.Alone(image)), image, new()).Psnr);
    }

    [Fact]
    public void Images_of_different_sizes_are_refused() =>
        Assert.Throws<ArgumentException>(() => Distortion.Between(new Raster(4, 2), new Raster(2, 4), new TextureInfo(4, 2, 1)));

    private static Raster Noise(int width, int height, int depth, int seed)
    {
        var raster = new Raster(width, height, depth);
        new Random(seed).NextBytes(raster.Bytes);
        return raster;
    }

    private static IEnumerable<double> Errors(Raster source, Raster decoded, TextureInfo info)
    {
        bool alpha = info.HasAlpha && info.Usage != Usage.Normal,
            weighted = alpha && info is { Usage: Usage.Color, Alpha: AlphaMode.Straight };
        bool grey = info is { Usage: Usage.Data, Channels: Channels.Grey or Channels.GreyAlpha };
        return Enumerable.Range(0, 4 * info.Width * info.Height)
            .Where(i => i % 4 == 3 ? alpha : i % 4 == 0 || !grey)
            .Select(i => Measured(source, i) - Measured(decoded, i));

        double Measured(Raster raster, int i) => weighted && i % 4 != 3 ? At(raster, i) * At(raster, i | 3) / 255 : At(raster, i);

        static double At(Raster raster, int i) => raster.BitDepth == 8 ? raster.Bytes[i] : raster.Samples16[i] / 257.0;
    }
}
