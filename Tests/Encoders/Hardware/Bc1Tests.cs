using System.Buffers.Binary;
using System.IO.Hashing;
using AssetPipeline.Codecs;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Hardware;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Textures;
using BCnEncoder.Shared;

namespace AssetPipeline.Tests.Encoders.Hardware;

public class Bc1Tests
{
    public static TheoryData<string> Qualities => ["Fast", "Normal", "Best"];

    [Theory]
    [MemberData(nameof(Qualities))]
    public void The_bytes_are_the_same_at_every_vector_width_and_thread_count(string quality)
    {
        Raster image = BlockSamples.Mixed(257, 256, opaque: false);
        Quality effort = Enum.Parse<Quality>(quality);
        Bc1Kernel[] kernels =
        [
            new(effort),
            new(effort, AlphaTest.At(0.5)),
            new(effort, AlphaTest.At(0.2, true)),
            new(effort, fourColors: true),
        ];
        Assert.All(
            kernels, kernel => BlockSamples.AssertSameBytesEverywhere(effort, settings => BlockRows.Encode(image, kernel, settings)));
    }

    // A cache shared between machines relies on this. A change to the search changes the hashes.
    [Theory]
    [InlineData("Fast", 0x3C965BBADA6048A3ul)]
    [InlineData("Normal", 0x2379ED0566FA5B3Bul)]
    [InlineData("Best", 0x2308FBFE066822A7ul)]
    public void The_bytes_are_the_same_on_every_CPU(string quality, ulong hash) =>
        Assert.Equal(hash, XxHash3.HashToUInt64(Encode(BlockSamples.Mixed(257, 256, opaque: false), quality).Pixels.Levels[0].Span));

    [Theory]
    [InlineData(1, 1)]
    [InlineData(5, 3)]
    [InlineData(2, 70)]
    [InlineData(257, 256)]
    public void An_image_of_any_size_keeps_each_texel_in_its_place(int width, int height)
    {
        var random = new Random(1);
        Raster image = Pictures.Paint(width, height, (_, _) => random.Next(2) == 0 ? Pictures.Rgba(255, 0, 0) : Pictures.Rgba(0, 255, 0));
        Assert.All(PsnrBaseline.Qualities, quality =>
        {
            StoredTexture stored = Encode(image, quality.ToString());
            Assert.Equal((width + 3) / 4 * ((height + 3) / 4) * 8, stored.GpuBytes);
            Assert.Equal(image.Bytes, stored.Decode().Bytes);
            Assert.InRange(Pictures.MaxDifference(image, TextureProbe.Fetch(stored)), 0, 0.01);
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Other_decoders_agree_with_ours_on_any_block(bool cutOut)
    {
        byte[] arbitrary = new byte[PlaneFormat.Bc1.LevelBytes(257, 256)];
        new Random(1).NextBytes(arbitrary);
        StoredTexture encoded = Encode(BlockSamples.Mixed(257, 256, opaque: !cutOut), "Best");
        Assert.All([encoded, encoded with { Pixels = encoded.Pixels with { Levels = [arbitrary] } }], stored =>
        {
            Raster theirs = BlockSamples.DecodeWithBcnEncoder(
                stored.Pixels, cutOut ? CompressionFormat.Bc1WithAlpha : CompressionFormat.Bc1);
            Assert.InRange(Pictures.MaxDifference(stored.Decode(), theirs), 0, 1.01);
            Assert.InRange(Pictures.MaxDifference(stored.Decode(), TextureProbe.Fetch(stored)), 0, 2.01);
        });
    }

    [Theory]
    [MemberData(nameof(Qualities))]
    public void A_constant_block_is_as_exact_as_the_format_allows(string quality)
    {
        var random = new Random(1);
        uint[] colors =
            [.. Enumerable.Range(0, 4096).Select(i => i < 256 ? Pictures.Rgba(i, i, i) : (uint)random.Next(1 << 24) | 0xFF000000)];
        Raster image = Pictures.Paint(256, 256, (x, y) => colors[(y / 4 * 64) + (x / 4)]), decoded = Encode(image, quality).Decode();
        int[][] thirds = [LeastErrors(5, 3), LeastErrors(6, 3), LeastErrors(5, 3)],
            halves = [LeastErrors(5, 2), LeastErrors(6, 2), LeastErrors(5, 2)];
        for (int texel = 0; texel < 256 * 256; texel++)
        {
            int Least(int[][] tables) => Enumerable.Range(0, 3).Sum(channel => tables[channel][image.Bytes[(4 * texel) + channel]]);
            Assert.Equal(Math.Min(Least(thirds), Least(halves)), SquaredError(image, decoded, texel));
        }
    }

    [Theory]
    [MemberData(nameof(Qualities))]
    public void A_slow_gradient_has_no_bands_of_five_bits(string quality)
    {
        Raster sky = Pictures.Paint(256, 256, (x, y) => Pictures.Rgba(40 + (x / 6), 90 + (y / 3), 250 - ((x + y) / 9)));
        var distortion = Distortion.Of(Encode(sky, quality), sky, new());
        Assert.InRange(distortion.MaxError, 0, 2);
        Assert.InRange(distortion.Psnr, 50, 99);
    }

    [Theory]
    [InlineData(null, 128)]
    [InlineData(0.2, 51)]
    [InlineData(0.0, 1)]
    [InlineData(1.0, 255)]
    public void A_texel_is_cut_out_where_its_alpha_is_under_the_cutoff(double? cutoff, int leastShown)
    {
        Raster image = BlockSamples.Mixed(130, 127, opaque: false);
        Assert.All(PsnrBaseline.Qualities, quality =>
        {
            Raster decoded = Bc1Encoder.Encode(Pictures.Alone(image) with { AlphaCutoff = cutoff }, new() { Quality = quality }).Decode();
            Assert.Equal(
                image.Texels.ToArray().Select(texel => texel >> 24 >= leastShown ? 255u : 0),
                decoded.Texels.ToArray().Select(texel => texel >> 24));
        });
    }

    [Theory]
    [MemberData(nameof(Qualities))]
    public void Colour_that_is_cut_out_has_no_say(string quality)
    {
        Raster image = BlockSamples.Mixed(64, 64, opaque: false);
        Raster cleared = Pictures.Paint(64, 64, (x, y) => image.Texels[(y * 64) + x] is >= 0x80000000 and var texel ? texel : 0);
        Assert.Equal(Encode(cleared, quality).Decode().Bytes, Encode(image, quality).Decode().Bytes);
    }

    [Fact]
    public void Premultiplied_colour_has_no_dark_rim_where_it_turns_opaque()
    {
        MipChain chain = Pictures.Alone(Pictures.Paint(128, 4, (x, _) => Pictures.Rgba(128 + x, 0, 0, 128 + x)));
        Raster decoded = Bc1Encoder.Encode(chain with { Info = chain.Info with { Alpha = AlphaMode.Premultiply } }, new()).Decode();
        Assert.All(decoded.Texels.ToArray(), texel => Assert.Equal(Pictures.Rgba(255, 0, 0), texel));
    }

    [Theory]
    [MemberData(nameof(Qualities))]
    public void Opaque_blocks_stay_opaque_for_a_reader_that_expects_alpha(string quality)
    {
        StoredTexture stored = Encode(BlockSamples.Mixed(128, 128), quality);
        Assert.Equal(stored.Decode().Bytes, (stored with { Pixels = stored.Pixels with { Format = PlaneFormat.Bc1Alpha } }).Decode().Bytes);
    }

    [Theory]
    [MemberData(nameof(Qualities))]
    public void Blocks_for_four_colours_never_rely_on_three(string quality)
    {
        byte[] blocks = BlockRows.Encode(
            BlockSamples.Mixed(128, 128), new Bc1Kernel(Enum.Parse<Quality>(quality), fourColors: true), new());
        Assert.All(
            blocks.Chunk(8).Select(block => BinaryPrimitives.ReadUInt64LittleEndian(block)),
            block => Assert.True((ushort)block > (ushort)(block >> 16) || block >> 32 == 0));
    }

    [Fact]
    public void More_effort_makes_no_block_worse()
    {
        Raster image = BlockSamples.Mixed(4, 4096);
        int[][] errors = [.. PsnrBaseline.Qualities.Select(quality => Encode(image, quality.ToString()).Decode()).Select(decoded =>
            Enumerable.Range(0, 4 * 4096).Chunk(16).Select(block => block.Sum(texel => SquaredError(image, decoded, texel))).ToArray())];
        Assert.All(errors[0].Zip(errors[1], errors[2]), block => Assert.InRange(block.Second, block.Third, block.First));
    }

    [SkippableFact]
    public void Photos_keep_their_PSNR_and_beat_the_native_peers()
    {
        const double Stb = 36.02, Squish = 36.48;
        Dictionary<Quality, double> means = PsnrBaseline.Hold("Hardware/Bc1.photos", Corpus.Names("photos"), Psnr);
        Assert.InRange(means[Quality.Fast], Stb, means[Quality.Normal]);
        Assert.InRange(means[Quality.Best], Squish, 99);
    }

    [SkippableTheory]
    [InlineData("art")]
    [InlineData("materials")]
    [InlineData("maps")]
    public void Other_images_keep_their_PSNR(string folder) => PsnrBaseline.Hold($"Hardware/Bc1.{folder}", Corpus.Names(folder), Psnr);

    private static double Psnr(MipChain chain, EncodeSettings settings) =>
        Distortion.Of(TextureEncoder.Encode(Compression.BC1, chain, settings), chain.Levels[0], settings).Psnr;

    private static StoredTexture Encode(Raster image, string quality) =>
        Bc1Encoder.Encode(Pictures.Alone(image), new() { Quality = Enum.Parse<Quality>(quality) });

    private static int SquaredError(Raster first, Raster second, int texel) =>
        Enumerable.Range(4 * texel, 3).Select(i => first.Bytes[i] - second.Bytes[i]).Sum(difference => difference * difference);

    // For each 8-bit value, the squared distance to the nearest blend of any two endpoints.
    private static int[] LeastErrors(int bits, int steps)
    {
        int[] ends = [.. Enumerable.Range(0, 1 << bits).Select(code => (code << (8 - bits)) | (code >> ((2 * bits) - 8)))];
        int[] blends = [.. ends.SelectMany(first => ends.Select(second => (((steps - 1) * first) + second) / steps)).Distinct()];
        return [.. Enumerable.Range(0, 256).Select(value => blends.Min(blend => (blend - value) * (blend - value)))];
    }
}
