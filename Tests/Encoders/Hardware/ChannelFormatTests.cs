using AssetPipeline.Codecs;
using AssetPipeline.Codecs.Hardware;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Hardware;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Textures;
using BCnEncoder.Shared;
using static AssetPipeline.Tests.Support.Pictures;

namespace AssetPipeline.Tests.Encoders.Hardware;

/// <summary>BC3, BC4, BC5 and YCoCg, which share the search for one channel.</summary>
public class ChannelFormatTests
{
    public static TheoryData<string> Qualities => ["Fast", "Normal", "Best"];

    [Theory]
    [InlineData("BC3", "", 8)]
    [InlineData("BC3", "AlphaCutoff=0.3", 8)]
    [InlineData("BC4", "Usage=Data", 8)]
    [InlineData("BC5", "Usage=Normal", 8)]
    [InlineData("BC5", "Usage=Data", 16)]
    [InlineData("YCoCg", "", 8)]
    public void The_bytes_are_the_same_at_every_vector_width_and_thread_count(string format, string metadata, int depth)
    {
        Raster image = BlockSamples.Mixed(133, 130, opaque: false);
        image = depth == 8 ? image : new(133, 130, 16, [.. image.Bytes.SelectMany((value, i) => new[] { (byte)(i % 7 * value), value })]);
        MipChain chain = Item.Levels(image, "Mipmaps=false " + metadata);
        Assert.All(PsnrBaseline.Qualities, quality => BlockSamples.AssertSameBytesEverywhere(
            quality, settings => TextureEncoder.Encode(Enum.Parse<Compression>(format), chain, settings).Pixels.Levels[0].ToArray()));
    }

    [Theory]
    [InlineData("BC3", CompressionFormat.Bc3)]
    [InlineData("BC4", CompressionFormat.Bc4)]
    [InlineData("BC5", CompressionFormat.Bc5)]
    [InlineData("YCoCg", CompressionFormat.Bc3)]
    public void Other_decoders_agree_with_ours_on_any_block(string format, CompressionFormat theirName)
    {
        StoredTexture encoded = Item.Compile(
            BlockSamples.Mixed(130, 127, opaque: false), $"Compression={format} Quality=Best Mipmaps=false");
        byte[] arbitrary = new byte[encoded.GpuBytes];
        new Random(1).NextBytes(arbitrary);
        Assert.All([encoded, encoded with { Pixels = encoded.Pixels with { Levels = [arbitrary] } }], stored =>
        {
            Raster theirs = BlockSamples.DecodeWithBcnEncoder(stored.Pixels, theirName);
            theirs = format == "BC4" ? Map(theirs, texel => Grey((byte)texel)) : theirs;
            Assert.InRange(MaxDifference(PlaneDecoder.Decode(stored.Pixels, 0), theirs), 0, 1.01);

            // YCoCg adds up the driver's rounding in three channels.
            Assert.InRange(MaxDifference(stored.Decode(), TextureProbe.Fetch(stored)), 0, format == "YCoCg" ? 4.01 : 2.01);
        });
    }

    [Theory]
    [MemberData(nameof(Qualities))]
    public void Constant_and_narrow_blocks_are_exact(string quality)
    {
        Raster image = Paint(1024, 32, (x, y) => Grey(Math.Min(255, (x / 4) + (((5 * x) + y) % ((y / 4) + 1)))));
        Assert.Equal(0, Error(image, $"Compression=BC4 Quality={quality}").MaxError);
        Assert.Equal(0, Error(Map(image, texel => texel << 24), $"Compression=BC3 Quality={quality}").MaxError);
        Assert.Equal(0, Error(Map(image, texel => texel & 0xFF00FFFF ^ 0xFF00), $"Compression=BC5 Quality={quality}").MaxError);
        Assert.Equal(0, Error(image, $"Compression=YCoCg Quality={quality}").MaxError);
    }

    [Theory]
    [MemberData(nameof(Qualities))]
    public void A_constant_colour_in_YCoCg_is_off_by_little(string quality)
    {
        Raster colors = Noise(64, 64);
        Distortion error = Error(Paint(256, 256, (x, y) => colors.Texels[(y / 4 * 64) + (x / 4)]), $"Compression=YCoCg Quality={quality}");
        Assert.InRange(error.MaxError, 0, 2);
        Assert.InRange(error.Psnr, 52, 99);
    }

    [Theory]
    [MemberData(nameof(Qualities))]
    public void Alpha_of_0_and_255_stays_exact(string quality)
    {
        Raster image = BlockSamples.Mixed(256, 256, opaque: false),
            decoded = Item.Compile(image, $"Compression=BC3 Quality={quality}").Decode();
        int[] extremes = [.. Enumerable.Range(0, 256 * 256).Where(i => image.Texels[i] >> 24 is 0 or 255)];
        Assert.NotEmpty(extremes);
        Assert.DoesNotContain(extremes, i => image.Texels[i] >> 24 != decoded.Texels[i] >> 24);
    }

    [Theory]
    [MemberData(nameof(Qualities))]
    public void The_constants_leave_all_the_steps_to_the_values_between(string quality) =>
        Assert.Equal(
            0,
            Error(
                Paint(4, 4, (x, y) => Grey(y == 0 ? x % 2 * 255 : 100 + ((x + y - 1) * 10))),
                $"Compression=BC4 Quality={quality}").MaxError);

    [Theory]
    [InlineData(0.5, 128)]
    [InlineData(0.2, 51)]
    [InlineData(0.001, 1)]
    [InlineData(1.0, 255)]
    public void Each_texel_stays_on_its_side_of_the_cutoff(double cutoff, int leastPassing)
    {
        Raster image = BlockSamples.Mixed(130, 127, opaque: false);
        bool[] Passing(Raster raster) => [.. raster.Texels.ToArray().Select(texel => texel >> 24 >= leastPassing)];
        Assert.All(PsnrBaseline.Qualities, quality =>
        {
            StoredTexture stored = Bc3Encoder.Encode(Alone(image) with { AlphaCutoff = cutoff }, new() { Quality = quality });
            Assert.Equal(Passing(image), Passing(stored.Decode()));
            Assert.Equal(Passing(image), TextureProbe.Fetch(stored).Select(texel => texel.W * 255 >= leastPassing - 0.01));
        });
    }

    [Fact]
    public void Weighting_colour_by_alpha_lowers_the_error_that_shows()
    {
        MipChain chain = Alone(BlockSamples.Mixed(128, 128, opaque: false));
        StoredTexture weighted = Bc3Encoder.Encode(chain, new());
        StoredTexture even = Bc3Encoder.Encode(chain with { Info = chain.Info with { Alpha = AlphaMode.Data } }, new()) with
        {
            Info = chain.Info,
        };
        Assert.InRange(Distortion.Of(weighted, chain.Levels[0], new()).Psnr - Distortion.Of(even, chain.Levels[0], new()).Psnr, 0.2, 9);
    }

    [Fact]
    public void A_16_bit_slope_reaches_the_blends_between_8_bit_values()
    {
        var slope = new Raster(1024, 4, 16);
        for (int i = 0; i < slope.Samples16.Length; i++)
        {
            slope.Samples16[i] = (ushort)(i % 4 == 3 ? 65535 : 20000 + (i / 4 % 1024 * 23));
        }

        ReadOnlyMemory<byte> blocks = Item.Compile(slope, "Usage=Data").Pixels.Levels[0];
        Assert.All(
            Enumerable.Range(0, 1024),
            x => Assert.InRange(Unrounded(blocks.Span[(x / 4 * 8)..], x % 4) - (slope.Samples16[4 * x] / 257.0), -0.15, 0.15));

        static double Unrounded(ReadOnlySpan<byte> block, int texel)
        {
            int index = (int)(BitConverter.ToUInt64(block) >> (16 + (3 * texel))) & 7;
            return index < 2 ? block[index] : block[0] + ((block[1] - block[0]) * (index - 1) / (block[0] > block[1] ? 7.0 : 5.0));
        }
    }

    [Fact]
    public void Every_16_bit_value_narrows_to_the_nearest_of_8()
    {
        var wide = new Raster(16385, 1, 16, [.. Enumerable.Range(0, 4 * 16385).SelectMany(i => BitConverter.GetBytes((ushort)(i + 500)))]);
        Assert.Equal(wide.Samples16.ToArray().Select(value => (byte)Math.Round(value / 257.0)), wide.To8Bit().Bytes);
    }

    [Theory]
    [InlineData("BC4", 0xFF1E1E1E)]
    [InlineData("BC5", 0xFF005A1E)]
    [InlineData("YCoCg", 0xFF965A1E)]
    public void What_a_format_cannot_hold_shows_in_the_PSNR(string format, uint kept)
    {
        StoredTexture stored = Item.Compile(Paint(4, 4, (_, _) => Rgba(30, 90, 150, 128)), $"Compression={format}");
        Assert.Equal(kept, stored.Decode().Texels[0]);
        Assert.InRange(stored.Psnr, 0, 15);
    }

    [SkippableTheory]
    [InlineData("Bc3", "art", "")]
    [InlineData("Bc3", "materials", "")]
    [InlineData("Bc4", "materials", "Usage=Data")]
    [InlineData("Bc5", "materials", "Usage=Data")]
    [InlineData("YCoCg", "photos", "")]
    public void Images_keep_their_PSNR(string format, string folder, string metadata)
    {
        Func<uint, uint> held = format switch
        {
            "Bc4" => texel => Grey((byte)texel),
            "Bc5" => texel => (texel & 0xFFFF) | 0xFF000000,
            _ => texel => texel,
        };
        Dictionary<Quality, double> means = PsnrBaseline.Hold(
            $"Hardware/{format}.{folder}",
            Corpus.Names(folder),
            (chain, settings) => Distortion.Of(
                TextureEncoder.Encode(Enum.Parse<Compression>(format, ignoreCase: true), chain, settings), chain.Levels[0], settings).Psnr,
            name => Item.Levels(Map(Corpus.Read(name), held), "Mipmaps=false " + metadata));
        Assert.InRange(means[Quality.Normal], means[Quality.Fast], means[Quality.Best]);
    }

    [SkippableFact]
    public void Normal_maps_keep_their_PSNR_over_all_three_axes() => PsnrBaseline.Hold(
        "Hardware/Bc5.normals",
        Corpus.Names("materials").Where(name => name.Contains("normal", StringComparison.Ordinal)),
        (chain, settings) => CodecChoice.Encode(null, chain, settings).Psnr,
        name => Item.Levels(Corpus.Read(name), "Mipmaps=false Usage=Normal"));

    private static uint Grey(int value) => Rgba(value, value, value);

    private static Raster Map(Raster image, Func<uint, uint> change) =>
        Paint(image.Width, image.Height, (x, y) => change(image.Texels[(y * image.Width) + x]));

    private static Distortion Error(Raster image, string metadata) =>
        Distortion.Of(Item.Compile(image, "Mipmaps=false " + metadata), image, new());
}
