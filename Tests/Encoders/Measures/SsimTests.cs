using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Encoders.Measures;

public sealed class SsimTests
{
    public static TheoryData<int, int> Sizes => new() { { 1, 1 }, { 2, 30 }, { 30, 4 }, { 10, 10 }, { 11, 11 }, { 12, 27 }, { 43, 150 } };

    [Theory]
    [MemberData(nameof(Sizes))]
    public void It_equals_the_papers_formula_over_the_channels_of_each_usage(int width, int height)
    {
        var info = new TextureInfo(width, height, 1);
        (TextureInfo Info, int[] Channels, bool Weighted)[] cases =
        [
            (info with { Channels = Channels.Rgb }, [0, 1, 2], false),
            (info, [0, 1, 2, 3], true),
            (info with { Alpha = AlphaMode.Premultiply }, [0, 1, 2, 3], false),
            (info with { Usage = Usage.Normal }, [0, 1, 2], false),
            (info with { Usage = Usage.Data, Channels = Channels.Grey }, [0], false),
            (info with { Usage = Usage.Data, Channels = Channels.GreyAlpha }, [0, 3], false),
        ];
        foreach ((int sourceDepth, int noise) in new[] { (8, 2), (8, 90), (16, 8) })
        {
            Raster source = Waves(width, height, sourceDepth, 1), decoded = Waves(width, height, 8, noise);
            Assert.All(
                cases,
                one => Assert.Equal(
                    one.Channels.Average(channel => Plain(source, decoded, channel, one.Weighted)),
                    Ssim.Between(source, decoded, one.Info),
                    2e-5));
        }
    }

    [Fact]
    public void Equal_images_give_exactly_one_and_black_against_white_next_to_nothing()
    {
        var info = new TextureInfo(20, 20, 1) { Channels = Channels.Rgb };

        Assert.Equal(1, Ssim.Between(Pictures.Noise(20, 20), Pictures.Noise(20, 20), info));
        Assert.Equal(
            6.5025 / (65025 + 6.5025),
            Ssim.Between(Pictures.Paint(20, 20, (_, _) => 0), Pictures.Paint(20, 20, (_, _) => uint.MaxValue), info),
            1e-5);
    }

    [Fact]
    public void Threads_and_vector_width_do_not_change_it()
    {
        Raster source = Waves(37, 300, 8, 1), decoded = Waves(37, 300, 8, 9);

        Assert.Single(Enum.GetValues<VectorWidth>()
            .Select((width, i) => Ssim.Between(
                source, decoded, new(37, 300, 1), new EncodeSettings { VectorWidth = width, Threads = i + 1 })).Distinct());
    }

    private static Raster Waves(int width, int height, int depth, int noise)
    {
        var random = new Random(noise);
        var raster = new Raster(width, height, depth);
        for (int i = 0; i < width * height * 4; i++)
        {
            double value = Math.Clamp(
                150 + (120 * Math.Sin((i / 4 % width * 0.1) + (i / 4 / width * 0.07) + (i % 4))) + (noise * (random.NextDouble() - 0.5)),
                0,
                255);
            if (depth == 8)
            {
                raster.Bytes[i] = (byte)value;
            }
            else
            {
                raster.Samples16[i] = (ushort)(value * 257);
            }
        }

        return raster;
    }

    private static double Plain(Raster first, Raster second, int channel, bool weighted)
    {
        int width = Math.Min(11, first.Width), height = Math.Min(11, first.Height);
        double[] weights = [.. Enumerable.Range(0, width * height).Select(i =>
            Math.Exp(-(Math.Pow((i % width) - ((width - 1) / 2.0), 2) + Math.Pow((i / width) - ((height - 1) / 2.0), 2)) / 4.5))];
        double total = weights.Sum();
        var scores = new List<double>();
        for (int top = 0; top + height <= first.Height; top++)
        {
            for (int left = 0; left + width <= first.Width; left++)
            {
                double a = 0, b = 0, aa = 0, bb = 0, ab = 0;
                for (int i = 0; i < weights.Length; i++)
                {
                    int texel = ((top + (i / width)) * first.Width) + left + (i % width);
                    (double x, double y, double weight) = (Value(first, texel), Value(second, texel), weights[i] / total);
                    (a, b, aa, bb, ab) =
                        (a + (weight * x), b + (weight * y), aa + (weight * x * x), bb + (weight * y * y), ab + (weight * x * y));
                }

                scores.Add(((2 * a * b) + 6.5025) * ((2 * (ab - (a * b))) + 58.5225)
                    / (((a * a) + (b * b) + 6.5025) * (aa - (a * a) + bb - (b * b) + 58.5225)));
            }
        }

        return scores.Average();

        double Value(Raster raster, int texel) =>
            Sample(raster, (4 * texel) + channel) * (weighted && channel < 3 ? Sample(raster, (4 * texel) + 3) / 255 : 1);

        static double Sample(Raster raster, int index) => raster.BitDepth == 8 ? raster.Bytes[index] : raster.Samples16[index] / 257.0;
    }
}
