using AssetPipeline.Codecs.Runs;
using AssetPipeline.Container;
using AssetPipeline.Textures;
using static AssetPipeline.Tests.Encoders.Runs.RunsSamples;

namespace AssetPipeline.Tests.Runtime.Codecs;

public class RunsDecoderTests
{
    [Fact]
    public void The_curve_visits_each_texel_once_by_single_steps()
    {
        byte[] texels = HilbertOrder.Texels.ToArray();
        Assert.Equal(Enumerable.Range(0, 64), texels.Select(texel => (int)texel).Order());
        Assert.All(
            texels.Zip(texels[1..]),
            step => Assert.Equal(1, Math.Abs((step.First % 8) - (step.Second % 8)) + Math.Abs((step.First / 8) - (step.Second / 8))));
    }

    [Fact]
    public void GLSL_and_the_CPU_agree_on_every_block_form()
    {
        Raster raster = Patchwork(509, 381, 1);
        StoredTexture stored = Encode(Data(raster));
        RunsDecoder.Block[] blocks = BlocksOf(stored);
        BlockHeader[] headers = [.. blocks.Where(block => !block.IsInIndex).Select(block => block.Header)];

        Assert.Contains(blocks, block => block.IsInIndex);
        Assert.Equal(
            Enumerable.Range(1, BlockHeader.NoRuns), headers.Select(header => header.Runs).Where(runs => runs > 0).Distinct().Order());

        // Cumulative, bitmask and no runs; with a local palette and without; for each kind of values but the one that random bytes give.
        Assert.Equal(
            3 * 2 * 3,
            headers.Where(header => header.Kind != ValueKind.Direct)
                .DistinctBy(header => (Math.Max(header.Runs, BlockHeader.MostLengths), header.SelectorBits > 0, header.Kind))
                .Count());
        Assert.Contains(headers, header => header.Kind == ValueKind.Direct);
        Assert.Equal(raster.Bytes, stored.Decode().Bytes);
        Assert.InRange(Pictures.MaxDifference(raster, TextureProbe.Fetch(stored)), 0, 0.001);
    }

    [Theory]
    [InlineData(1, 8, 8, null)]
    [InlineData(2, 8, 3, 0)]
    [InlineData(3, 8, 5, null)]
    [InlineData(4, 8, 1, 65536)]
    [InlineData(4, 8, 8, 65536)]
    [InlineData(1, 16, 16, null)]
    [InlineData(1, 16, 11, 0)]
    [InlineData(2, 16, 16, null)]
    [InlineData(3, 16, 16, 0)]
    [InlineData(4, 16, 16, null)]
    public void GLSL_gives_every_bit_of_each_texel_format(int channels, int depth, int bits, int? palette)
    {
        Raster raster = Patchwork(203, 150, 2, (Channels)channels, depth, bits);
        StoredTexture stored = Encode(Data(raster, (Channels)channels), palette);
        Assert.False(FirstSurface(stored).IsFlat);
        Assert.InRange(Pictures.MaxDifference(raster, TextureProbe.Fetch(stored)), 0, 0.001);
    }

    [Theory]
    [InlineData(1, 1, true)]
    [InlineData(37, 21, true)]
    [InlineData(37, 21, false)]
    public void GLSL_reads_and_filters_flat_rows(int width, int height, bool opaque)
    {
        Raster raster = Pictures.Noise(width, height, opaque: opaque);
        StoredTexture stored = Encode(Data(raster));
        Assert.True(FirstSurface(stored).IsFlat);
        Assert.InRange(Pictures.MaxDifference(raster, TextureProbe.Fetch(stored)), 0, 0.001);
        Assert.InRange(Pictures.MaxDifference(TextureProbe.Draw(Expanded(stored), 128, 128), TextureProbe.Draw(stored, 128, 128)), 0, 2);
    }

    [Fact]
    public void GLSL_fetches_every_level_in_runs_and_in_the_tail()
    {
        StoredTexture stored = Encode(Unrelated(300, 200, new Sampling()));
        Assert.InRange(RunsLayout.Read(stored).LevelCount, 2, 4);
        Assert.All(
            Enumerable.Range(0, 5),
            level => Assert.InRange(Pictures.MaxDifference(stored.Decode(level), TextureProbe.Fetch(stored, level)), 0, 0.001));
    }

    [Fact]
    public void Damaged_data_decodes_to_the_same_texels_in_GLSL_as_on_the_CPU()
    {
        StoredTexture stored = Encode(Data(Patchwork(128, 96, 3)));
        var random = new Random(1);
        for (int round = 0; round < 4; round++)
        {
            StoredTexture damaged = Damage(stored, random, 2000);
            Assert.InRange(Pictures.MaxDifference(damaged.Decode(), TextureProbe.Fetch(damaged)), 0, 0.001);
        }
    }

    [Fact]
    public void Damaged_parameters_are_refused_or_decode_to_something()
    {
        StoredTexture[] textures =
        [
            Encode(Unrelated(70, 50, new Sampling())),
            Encode(Data(Patchwork(40, 30, 1, depth: 16))),
            Encode(Data(Patchwork(40, 30, 1, Channels.GreyAlpha, bits: 5), Channels.GreyAlpha)),
            Encode(Data(Pictures.Noise(9, 7))),
        ];
        var random = new Random(1);
        (int refused, int decoded) = (0, 0);
        for (int round = 0; round < 4000; round++)
        {
            StoredTexture stored = Damage(textures[round % textures.Length], random, random.Next(50));
            int[] parameters = [.. stored.Parameters];
            ref int number = ref parameters[random.Next(parameters.Length)];
            number = random.GetItems([number ^ (1 << random.Next(32)), number + 1, number - 1, 0, -1, int.MaxValue, int.MinValue], 1)[0];
            byte[] file = TextureFile.Write(stored with { Parameters = parameters });
            if (Record.Exception(() => stored = TextureFile.Read(file)) is { } fault)
            {
                Assert.IsType<InvalidDataException>(fault);
                refused++;
                continue;
            }

            Assert.NotNull(stored.Codec.Decoder(stored));
            Assert.All(
                Enumerable.Range(0, stored.Info.LevelCount),
                level => Assert.Equal(stored.Info.LevelWidth(level), stored.Decode(level).Width));
            decoded++;
        }

        Assert.InRange(Math.Min(refused, decoded), 500, 2000);
    }

    [Fact]
    public void Missing_or_misfitting_planes_are_refused()
    {
        StoredTexture stored = Encode(Unrelated(70, 50, new Sampling()));
        StoredTexture[] broken =
        [
            stored with { Pixels = null },
            stored with { Data = null },
            stored with { Parameters = [] },
            stored with { Pixels = stored.Pixels with { Width = stored.Pixels.Width + 1 } },
            stored with { Pixels = stored.Pixels with { Format = PlaneFormat.Bc5 } },
            stored with { Data = stored.Data with { Format = PlaneFormat.R32UInt } },
            stored with { Info = stored.Info with { Width = 7000 } },
        ];
        Assert.All(broken, texture => Assert.Throws<InvalidDataException>(() => texture.Codec.Validate(texture)));
    }

    private static StoredTexture Damage(StoredTexture stored, Random random, int count)
    {
        byte[] bytes = stored.Data.Levels[0].ToArray();
        for (int i = 0; i < count; i++)
        {
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        }

        return stored with { Data = stored.Data with { Levels = [bytes] } };
    }
}
