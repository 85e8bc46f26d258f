using AssetPipeline.Codecs;
using AssetPipeline.Codecs.Residual;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Encoders.Residual;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;
using Target = AssetPipeline.Encoders.Target;
using static AssetPipeline.Tests.Encoders.Residual.ResidualSamples;

namespace AssetPipeline.Tests.Encoders.Residual;

public class ResidualEncoderTests
{
    [SkippableFact]
    public void Photos_keep_their_PSNR_and_beat_BC1_on_both_top_levels_in_its_bytes()
    {
        Dictionary<Quality, double> means = PsnrBaseline.Hold(
            "Residual/Residual.photos", Corpus.Names("photos"), Measure, name => Chain(Corpus.Read(name)));
        Assert.True(means[Quality.Fast] >= 42 && means[Quality.Normal] >= 43 && means[Quality.Best] >= means[Quality.Normal]);

        static double Measure(MipChain chain, EncodeSettings settings)
        {
            StoredTexture stored = CodecChoice.Encode(Compression.Residual, chain, settings),
                bc1 = CodecChoice.Encode(Compression.BC1, chain, settings);
            Assert.InRange(stored.GpuBytes, 0.99 * bc1.GpuBytes, bc1.GpuBytes);
            Assert.True(stored.Psnr > bc1.Psnr + 3);
            Assert.True(Level1(stored) >= Level1(bc1));
            return stored.Psnr;

            double Level1(StoredTexture texture) => Distortion.Between(chain.Levels[1], texture.Decode(1), chain.Info).Psnr;
        }
    }

    [SkippableFact]
    public void More_bits_give_a_photo_more_quality_over_the_whole_range()
    {
        MipChain chain = Chain(Corpus.Read("photos/kodim20.png"));
        double[] psnrs =
            [.. ((double[])[1.5, 2.5, 3, 3.5, 4, 8, 12]).Select(bits => Encode(chain, new(TargetKind.BitsPerTexel, bits)).Psnr)];
        Assert.Equal(psnrs.Order(), psnrs);
    }

    [SkippableFact]
    public void Materials_keep_their_PSNR() => PsnrBaseline.Hold(
        "Residual/Residual.materials",
        ["materials/bricks_albedo.jpg", "materials/grass_billboard.png", "materials/water.jpg"],
        (chain, settings) => CodecChoice.Encode(Compression.Residual, chain, settings).Psnr);

    [Theory]
    [InlineData(1, 1, false)]
    [InlineData(300, 3, false)]
    [InlineData(17, 17, null)]
    [InlineData(64, 64, true)]
    [InlineData(131, 77, true)]
    public void With_no_target_it_takes_no_more_than_the_hardware_format(int width, int height, bool? gains)
    {
        foreach ((bool alpha, bool mipmaps) in new[] { (false, false), (false, true), (true, false), (true, true) })
        {
            MipChain chain = Chain(Scene(width, height, alpha), mipmaps);
            StoredTexture stored = Encode(chain), plain = CodecChoice.Encode(alpha ? Compression.BC3 : Compression.BC1, chain, new());
            Assert.True(stored.GpuBytes <= plain.GpuBytes);
            Assert.True(stored.Psnr >= plain.Psnr, $"{stored.Psnr} < {plain.Psnr}");
            Assert.True(gains is null || stored.Compression == (gains.Value ? Compression.Residual : plain.Compression));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Each_kind_of_target_is_met_and_a_stricter_one_costs_more(bool alpha)
    {
        MipChain chain = Chain(Scene(150, 101, alpha));
        double[] psnrs = [.. ((double[])[3, 4, 6, 9]).Select(bits =>
        {
            StoredTexture stored = Encode(chain, new(TargetKind.BitsPerTexel, bits));
            Assert.InRange(stored.BitsPerTexel, 0.9 * bits, bits);
            return stored.Psnr;
        })];
        Assert.Equal(psnrs.Order(), psnrs);

        long[] sizes = [.. ((double[])[36, 42, 48, 54]).Select(psnr =>
        {
            StoredTexture stored = Encode(chain, new(TargetKind.MinPsnr, psnr));
            Assert.Equal(Compression.Residual, stored.Compression);
            Assert.InRange(stored.Psnr, psnr, psnr + 0.5);
            return stored.GpuBytes;
        })];
        Assert.Equal(sizes.Order(), sizes);

        sizes = [.. ((double[])[20, 6, 2, 1, 0]).Select(error =>
        {
            StoredTexture stored = Encode(chain, new(TargetKind.MaxError, error));
            Assert.Equal(error == 0 ? Compression.None : Compression.Residual, stored.Compression);
            Assert.True(Distortion.Of(stored, chain.Levels[0], new()).MaxError <= error);
            return stored.GpuBytes;
        })];
        Assert.Equal(sizes.Order(), sizes);
    }

    [Theory]
    [InlineData(3, 2, false)]
    [InlineData(90, 70, false)]
    [InlineData(90, 70, true)]
    public void A_size_that_is_missed_names_one_that_is_met(int width, int height, bool alpha)
    {
        MipChain chain = Chain(Scene(width, height, alpha));
        Target nearest = Assert.Throws<TargetMissedException>(() => Encode(chain, new(TargetKind.BitsPerTexel, 0.2))).Nearest;
        Assert.InRange(Encode(chain, nearest).BitsPerTexel, 0.2, nearest.Value);
    }

    [Fact]
    public void Vector_width_and_threads_do_not_change_the_bytes()
    {
        MipChain chain = Chain(Scene(301, 203));
        Assert.Single(Enum.GetValues<VectorWidth>().Select((width, i) =>
        {
            StoredTexture stored = TextureEncoder.Encode(Compression.Residual, chain, new() { VectorWidth = width, Threads = i + 1 });
            return Convert.ToHexString([.. stored.Data.Levels[0].Span, .. stored.Pixels.Levels[0].Span]);
        }).Distinct());
    }

    [Fact]
    public void The_index_holds_when_its_corrections_would_overflow()
    {
        MipChain chain = Chain(Scene(256, 256));
        TexturePlane pyramid = BaseLayer.Encode(PlaneFormat.Bc3, chain, new());
        var blocks = new ResidualBlocks(chain.Levels[0], pyramid, chain.Info);
        ResidualHeader[] headers = new FormTable(blocks.Count, blocks.Read, 256, true, true, new()).Choose(1).Headers;
        StoredTexture roomy = Pack(ResidualLayout.CorrectionBits), tight = Pack(9);

        Assert.Equal(0, ResidualLayout.Read(roomy).Alignment);
        Assert.InRange(ResidualLayout.Read(tight).Alignment, 1, 8);
        Assert.Equal(roomy.Decode().Bytes, tight.Decode().Bytes);
        Assert.Equal(TextureProbe.Fetch(roomy), TextureProbe.Fetch(tight));

        StoredTexture Pack(int bits) => new ResidualPacker(headers, blocks.Count, bits).Pack(chain.Info, pyramid, blocks, 256, new());
    }
}
