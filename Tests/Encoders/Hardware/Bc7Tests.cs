using System.IO.Hashing;
using System.Numerics;
using AssetPipeline.Codecs;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Encoders.Hardware;

public class Bc7Tests
{
    private static readonly Raster Translucent = BlockSamples.Mixed(130, 127, opaque: false);

    public static TheoryData<string> Qualities => ["Fast", "Normal", "Best"];

    // Wide enough for two jobs. Opaque, translucent and constant blocks share vectors.
    private static Raster Patchwork { get; } = Patch(BlockSamples.Mixed(1030, 17), BlockSamples.Mixed(1030, 17, opaque: false));

    [Theory]
    [InlineData("Fast", "Straight")]
    [InlineData("Normal", "Data")]
    [InlineData("Best", "Premultiply")]
    public void The_bytes_are_the_same_at_every_vector_width_and_thread_count(string quality, string alpha) =>
        BlockSamples.AssertSameBytesEverywhere(
            Enum.Parse<Quality>(quality),
            settings => TextureEncoder.Encode(Compression.BC7, Chain(Patchwork, alpha), settings).Pixels.Levels[0].ToArray());

    // A cache shared between machines relies on this. A change to the search changes the hashes.
    [Theory]
    [InlineData("Fast", 0x8B659C9ADF9C2424ul)]
    [InlineData("Normal", 0x1739F5BB42E1CBF9ul)]
    [InlineData("Best", 0x164FB419D35D589Aul)]
    public void The_bytes_are_the_same_on_every_CPU(string quality, ulong hash) =>
        Assert.Equal(hash, XxHash3.HashToUInt64(Encode(Chain(Patchwork), quality).Pixels.Levels[0].Span));

    [Fact]
    public void The_best_quality_uses_every_mode() => Assert.Equal(
        Enumerable.Range(0, 8),
        Encode(Chain(Patchwork), "Best").Pixels.Levels[0].ToArray()
            .Chunk(16)
            .Select(block => BitOperations.TrailingZeroCount(block[0]))
            .Distinct()
            .Order());

    [Theory]
    [InlineData(1, 1)]
    [InlineData(5, 3)]
    [InlineData(2, 70)]
    [InlineData(257, 66)]
    public void An_image_of_any_size_keeps_each_texel_in_its_place(int width, int height)
    {
        var random = new Random(1);
        Raster image = Pictures.Paint(width, height, (_, _) => random.Next(2) == 0 ? Pictures.Rgba(255, 0, 0) : Pictures.Rgba(0, 255, 0));
        Assert.All(PsnrBaseline.Qualities, quality =>
        {
            StoredTexture stored = Encode(Chain(image), quality.ToString());
            Assert.Equal((width + 3) / 4 * ((height + 3) / 4) * 16, stored.GpuBytes);
            Assert.Equal(image.Bytes, stored.Decode().Bytes);
            Assert.InRange(Pictures.MaxDifference(stored.Decode(), TextureProbe.Fetch(stored)), 0, 0.01);
        });
    }

    [Theory]
    [MemberData(nameof(Qualities))]
    public void A_constant_block_is_exact(string quality)
    {
        var random = new Random(1);
        uint[] colors = [.. Enumerable.Range(0, 4096).Select(i => i < 256 ? Pictures.Rgba(i, i, i, i) : (uint)random.NextInt64(1L << 32))];
        Raster image = Pictures.Paint(256, 256, (x, y) => colors[(y / 4 * 64) + (x / 4)]);
        Assert.Equal(image.Bytes, Encode(Chain(image), quality).Decode().Bytes);
    }

    [Theory]
    [MemberData(nameof(Qualities))]
    public void A_slow_gradient_is_off_by_one_at_most(string quality)
    {
        Raster sky = Pictures.Paint(256, 256, (x, y) => Pictures.Rgba(40 + (x / 6), 90 + (y / 3), 250 - ((x + y) / 9)));
        var distortion = Distortion.Of(Encode(Chain(sky), quality), sky, new());
        Assert.InRange(distortion.MaxError, 0, 1);
        Assert.InRange(distortion.Psnr, 54, double.PositiveInfinity);
    }

    [Theory]
    [MemberData(nameof(Qualities))]
    public void An_opaque_image_stays_opaque(string quality) =>
        Assert.All(
            [BlockSamples.Mixed(128, 128), Pictures.Noise(64, 64)],
            image => Assert.All(Alphas(Encode(Chain(image), quality).Decode()), alpha => Assert.Equal(255, alpha)));

    [Theory]
    [InlineData("Straight")]
    [InlineData("Premultiply")]
    public void Clear_and_solid_texels_stay_so(string alpha)
    {
        var random = new Random(1);
        Raster image = Pictures.Paint(
            130,
            127,
            (x, y) =>
                (Translucent.Texels[(y * 130) + x] & (random.Next(8) == 0 ? 0xFFFFFF : ~0u)) | (random.Next(8) == 0 ? 0xFF000000 : 0));
        Assert.All(PsnrBaseline.Qualities, quality => Assert.DoesNotContain(
            Alphas(image).Zip(Alphas(Encode(Chain(image, alpha), quality.ToString()).Decode())),
            texel => texel.First is 0 or 255 && texel.First != texel.Second));
    }

    [Theory]
    [InlineData(0.5, 128, "Straight")]
    [InlineData(0.2, 51, "Data")]
    [InlineData(0.0, 1, "Data")]
    [InlineData(1.0, 255, "Premultiply")]
    public void No_texel_crosses_the_alpha_cutoff(
        double cutoff, int leastShown, string alpha) => Assert.All(PsnrBaseline.Qualities, quality => Assert.Equal(
        Alphas(Translucent).Select(value => value >= leastShown),
        Alphas(Encode(Chain(Translucent, alpha) with { AlphaCutoff = cutoff }, quality.ToString()).Decode()).Select(value =>
            value >= leastShown)));

    [Theory]
    [MemberData(nameof(Qualities))]
    public void Hidden_texels_keep_a_colour_fit_for_filtering(string quality)
    {
        Raster disc = Pictures.Paint(
            64,
            64,
            (x, y) => Pictures.Rgba(250 - (3 * x), 60 + (2 * y), 30, ((x - 32) * (x - 32)) + ((y - 32) * (y - 32)) < 600 ? 255 : 0));
        Assert.InRange(Pictures.MaxDifference(disc, Encode(Chain(disc), quality).Decode()), 0, 10);
    }

    [Fact]
    public void Each_meaning_of_alpha_is_served_best_by_its_own_encoding()
    {
        MipChain straight = Chain(Translucent), data = Chain(Translucent, "Data");
        double Psnr(MipChain encoded, MipChain measured) =>
            Distortion.Between(Translucent, Encode(encoded, "Normal").Decode(), measured.Info).Psnr;
        Assert.InRange(Psnr(straight, straight) - Psnr(data, straight), 0.2, 99);
        Assert.InRange(Psnr(data, data) - Psnr(straight, data), 0.2, 99);
    }

    [SkippableFact]
    public void Photos_keep_their_PSNR()
    {
        Dictionary<Quality, double> means = PsnrBaseline.Hold("Hardware/Bc7.photos", Corpus.Names("photos"), Psnr);
        Assert.InRange(means[Quality.Fast], 43.0, means[Quality.Normal]);
        Assert.InRange(means[Quality.Normal], 45.2, means[Quality.Best]);
        Assert.InRange(means[Quality.Best], 45.8, 99);
    }

    [SkippableTheory]
    [InlineData("art", 512)]
    [InlineData("materials", 256)]
    [InlineData("maps", 512)]
    public void Other_images_keep_their_PSNR(string folder, int side) =>
        PsnrBaseline.Hold($"Hardware/Bc7.{folder}", Corpus.Names(folder), Psnr, name => Pictures.Alone(Middle(Corpus.Read(name), side)));

    // A part keeps the slowest quality quick. A material is much the same all over, so a small one stands for it.
    private static Raster Middle(Raster image, int side)
    {
        int width = Math.Min(side, image.Width), height = Math.Min(side, image.Height);
        int corner = ((((image.Height - height) / 2) & ~3) * image.Width) + (((image.Width - width) / 2) & ~3);
        return Pictures.Paint(width, height, (x, y) => image.Texels[corner + (y * image.Width) + x]);
    }

    private static Raster Patch(Raster first, Raster second) =>
        Pictures.Paint(first.Width, first.Height, (x, y) => (x / 44 % 2 == 0 ? first : second).Texels[(y * first.Width) + x]);

    private static double Psnr(MipChain chain, EncodeSettings settings) =>
        Distortion.Of(TextureEncoder.Encode(Compression.BC7, chain, settings), chain.Levels[0], settings).Psnr;

    private static MipChain Chain(Raster image, string alpha = "Straight")
    {
        MipChain chain = Pictures.Alone(image);
        return chain with { Info = chain.Info with { Alpha = Enum.Parse<AlphaMode>(alpha) } };
    }

    private static StoredTexture Encode(MipChain chain, string quality) =>
        TextureEncoder.Encode(Compression.BC7, chain, new() { Quality = Enum.Parse<Quality>(quality) });

    private static IEnumerable<int> Alphas(Raster image) => image.Texels.ToArray().Select(texel => (int)(texel >> 24));
}
