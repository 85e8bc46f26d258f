using AssetPipeline.Codecs;
using AssetPipeline.Compiler;
using AssetPipeline.Container;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Encoders.Smallest;
using AssetPipeline.Textures;
using CsCheck;
using static AssetPipeline.Tests.Support.Pictures;
using Target = AssetPipeline.Encoders.Target;

namespace AssetPipeline.Tests.Encoders.Smallest;

public class SmallestSearchTests
{
    private static readonly string[] Kinds = ["noise", "smooth", "flat", "grey", "nearly grey", "soft alpha", "cut-out", "16 bits"];

    [Fact]
    public void It_meets_its_target_and_no_codec_by_name_does_better()
    {
        Gen<string> metadata = Gen.Select(
            OneOf(
                "MinPsnr=22", "MinPsnr=34", "MinPsnr=41", "MinPsnr=52", "MaxError=0",
                "MaxError=0.6", "MaxError=3", "MaxError=24", "BitsPerTexel=4", "BitsPerTexel=9"),
            OneOf("", "", "Usage=Data", "Usage=Normal", "Srgb=true", "Alpha=Premultiply", "Alpha=Data", "AlphaCutoff=0.4"),
            OneOf("", "Mipmaps=false", "Filter=Nearest", "Filter=FastLinear", "Quality=Fast"),
            (target, meaning, rest) => $"{target} {meaning} {rest}");
        Gen<(string Kind, int Width, int Height, string Metadata)> cases = Gen.Select(
            OneOf(Kinds), Gen.Int[1, 70], Gen.Int[1, 50], metadata);
        var random = new PCG(1, 2024);
        for (int i = 0; i < 60; i++)
        {
            (string kind, int width, int height, string options) = cases.Generate(random, null, out _);
            Check(Image(kind, width, height), options, $"{kind} {width}x{height}");
        }
    }

    // Each is large enough to be sampled, and would mislead a sample that was taken at its word.
    [Theory]
    [InlineData("smooth", "MinPsnr=44", "Residual")]
    [InlineData("repeated noise", "MinPsnr=20", "Runs")]
    [InlineData("repeated noise", "BitsPerTexel=4", "Runs")]
    public void A_sample_does_not_rule_the_winner_out(string kind, string metadata, string expected) =>
        Assert.Equal(expected, Check(Image(kind, 512, 512), metadata, kind).Compression.ToString());

    [Theory]
    [InlineData("BC1", "MinPsnr")]
    [InlineData("BC1", "MaxError")]
    [InlineData("BC7", "MinPsnr")]
    [InlineData("BC7", "MaxError")]
    public void A_block_format_that_only_just_meets_the_target_at_its_best_is_not_ruled_out(string format, string kind)
    {
        Raster image = Noise(160, 120);
        Distortion best = Distortion.Of(Item.Compile(image, $"Compression={format} Quality=Best Mipmaps=false"), image, new());
        StoredTexture chosen = Item.Compile(
            image,
            FormattableString.Invariant(
                $"Compression=Smallest Mipmaps=false {kind}={(kind == "MinPsnr" ? best.Psnr - 1e-6 : best.MaxError)}"));
        Assert.Contains(Trial(chosen, format).Outcome, (TrialOutcome[])[TrialOutcome.Chosen, TrialOutcome.CannotWin]);
        Assert.InRange(chosen.GpuBytes, 0, Trial(chosen, format).GpuBytes.Value);
    }

    [SkippableTheory]
    [InlineData("maps/forch.png", "MinPsnr=45", "Runs")]
    [InlineData("photos/kodim07.png", "MinPsnr=40", "Residual")]
    [InlineData("photos/kodim13.png", "BitsPerTexel=3", "Residual")]
    [InlineData("materials/fabric_normal.jpg", "Usage=Normal MaxSize=512 MinPsnr=38", "Residual")]
    [InlineData("art/cyberpunk.png", "Filter=Nearest", "Runs")]
    [InlineData("materials/leaves_roughness.png", "Usage=Data MaxSize=512 MaxError=6", "Residual")]
    public void Real_images_get_the_codec_of_their_kind(string name, string metadata, string expected) =>
        Assert.Equal(expected, Check(Corpus.Read(name), metadata, name).Compression.ToString());

    [SkippableTheory]
    [InlineData("maps/forch.png", "MinPsnr=45")]
    [InlineData("photos/kodim13.png", "MinPsnr=46")]
    public void A_clear_winner_is_the_only_codec_that_encodes_the_whole_image(string name, string metadata) => Assert.Equal(
        [TrialOutcome.Chosen],
        Item.Compile(Corpus.Read(name), $"Compression=Smallest {metadata}").Trials.Select(trial => trial.Outcome).Where(outcome =>
            outcome < TrialOutcome.SampleLarger));

    [Fact]
    public void A_tie_goes_to_the_hardware_and_then_to_the_higher_PSNR()
    {
        // One block: Residual gives BC1's very bytes, and BC4 is as large.
        StoredTexture chosen = Item.Compile(Image("nearly grey", 4, 4), "Compression=Smallest MinPsnr=10 Mipmaps=false");
        (CodecTrial bc1, CodecTrial bc4) = (Trial(chosen, "BC1"), Trial(chosen, "BC4"));
        Assert.Equal((TrialOutcome.Tied, 8), (Trial(chosen, "Residual").Outcome, Trial(chosen, "Residual").GpuBytes));
        Assert.Equal((TrialOutcome.LowerPsnr, TrialOutcome.Chosen), (bc1.Outcome, bc4.Outcome));
        Assert.True(bc4.Psnr > bc1.Psnr);
    }

    [Fact]
    public void Lossless_keeps_the_alpha_of_a_normal_map_though_no_measure_sees_it()
    {
        var random = new Random(1);
        Raster image = Paint(8, 8, (_, _) => Rgba(255, 255, 255, random.Next(256)));
        StoredTexture chosen = Item.Compile(image, "Compression=Smallest Usage=Normal Mipmaps=false");
        Assert.Equal(image.Bytes, chosen.Decode().Bytes);
        Assert.Equal(TrialOutcome.DropsAlpha, Trial(chosen, "BC1").Outcome);
        Assert.Equal(image.Bytes, Item.Compile(image, "MaxError=0 Usage=Normal Mipmaps=false").Decode().Bytes);
    }

    [Fact]
    public void A_size_that_nothing_fits_is_an_error_whose_figure_can_be_met()
    {
        AssetException error = Assert.Throws<AssetException>(() => Item.Compile(Noise(40, 40), "Compression=Smallest BitsPerTexel=0.001"));
        string nearest = error.Message.Split('"')[^2];
        Assert.Equal("AP2004", error.Code);
        Assert.StartsWith("Smallest cannot meet", error.Message, StringComparison.Ordinal);
        Assert.InRange(Item.Compile(Noise(40, 40), $"Compression=Smallest BitsPerTexel={nearest}").BitsPerTexel, 0, 2);
    }

    [Fact]
    public void Palette_reaches_Runs()
    {
        Raster image = Image("flat", 64, 64);
        long Size(string codec, string palette) => Item.Compile(image, $"Compression={codec} Palette={palette} Mipmaps=false").GpuBytes;
        Assert.NotEqual(Size("Runs", "Auto"), Size("Runs", "None"));
        Assert.Equal(Size("Runs", "None"), Size("Smallest", "None"));
    }

    [Fact]
    public void Smallest_and_Auto_have_different_cache_keys() =>
        Assert.NotEqual(Item.Options("MinPsnr=40").CacheKey, Item.Options("Compression=smallest MinPsnr=40").CacheKey);

    [Fact]
    public void The_file_is_the_same_on_any_count_of_threads()
    {
        MipChain chain = Item.Levels(Image("smooth", 512, 512));
        byte[] Bytes(int threads) =>
            TextureFile.Write(SmallestSearch.Encode(chain, new() { Target = new(TargetKind.MinPsnr, 40), Threads = threads }));
        Assert.Equal(Bytes(1), Bytes(5));
    }

    [Fact]
    public void Trials_come_back_from_the_file_even_with_numbers_that_have_no_name()
    {
        StoredTexture chosen = Item.Compile(Noise(8, 8), "Compression=Smallest");
        CodecTrial future = new((Compression)99, (TrialOutcome)77, 5, 30.5, 2);
        StoredTexture read = TextureFile.Read(TextureFile.Write(chosen with { Trials = [.. chosen.Trials, future] }));
        Assert.Equal([.. chosen.Trials, future], read.Trials);
        Assert.Equal("codec 99, outcome 77", $"{read.Trials[^1].CodecName()}, {read.Trials[^1].Outcome.Describe()}");
    }

    private static Gen<string> OneOf(params string[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);

    private static CodecTrial Trial(StoredTexture texture, string codec) => texture.Trials.Single(trial => trial.CodecName() == codec);

    private static StoredTexture Check(Raster image, string metadata, string label)
    {
        Target target = Item.Options(metadata).Target ?? Target.Lossless;
        string what = $"{label} with {metadata}", named = Item.Options(metadata).Target is null ? $"{metadata} MaxError=0" : metadata;
        MipChain chain = Item.Levels(image, metadata);
        StoredTexture chosen = TextureFile.Read(TextureFile.Write(Item.Compile(image, $"Compression=Smallest {metadata}")));
        bool isBudget = target.Kind == TargetKind.BitsPerTexel;
        Distortion distortion = Distortion.Between(chain.Levels[0], chosen.Decode(), chain.Info);
        Assert.True(
            target.IsMetBy(isBudget ? AutoFormats.Bits(chosen.Compression, chain) ?? chosen.BitsPerTexel : target.FigureOf(distortion)),
            $"{what} misses");
        Assert.Equal(Attempts.Codecs, chosen.Trials.Select(trial => trial.Compression));
        Assert.Equal(
            new(chosen.Compression, TrialOutcome.Chosen, chosen.GpuBytes, distortion.Psnr, distortion.MaxError),
            chosen.Trials.Single(trial => trial.Outcome == TrialOutcome.Chosen));

        // A format whose fixed size is no less cannot be smaller, and BC7's best effort on a real image takes long.
        bool isLarge = image.Width * image.Height > 100_000;
        foreach (CodecTrial trial in chosen.Trials.Where(trial => trial.Outcome != TrialOutcome.DropsAlpha))
        {
            if (isLarge && !isBudget && AutoFormats.Bytes(trial.Compression, chain) >= chosen.GpuBytes)
            {
                continue;
            }

            try
            {
                StoredTexture other = Item.Compile(image, $"Compression={trial.Compression} {named}");
                Assert.True(
                    isBudget ? chosen.Psnr >= other.Psnr : chosen.GpuBytes <= other.GpuBytes,
                    $"{trial.Compression} beats {chosen.Compression} on {what}");
                Assert.True(
                    trial.IsEstimate() || (trial.GpuBytes ?? other.GpuBytes) == other.GpuBytes, $"{trial} is not the size of {what}");
            }
            catch (AssetException e) when (e.Code == OptionCodes.TargetMissed)
            {
                Assert.DoesNotContain(
                    trial.Outcome, (TrialOutcome[])[TrialOutcome.Chosen, TrialOutcome.Larger, TrialOutcome.LowerPsnr, TrialOutcome.Tied]);
            }
        }

        return chosen;
    }

    private static Raster Image(string kind, int width, int height)
    {
        Raster noise = Noise(64, 64, opaque: false);
        if (kind == "16 bits")
        {
            var wide = new Raster(width, height, 16);
            for (int i = 0; i < width * height; i++)
            {
                wide.Texels16[i] =
                    ((ulong)((i % width * 700) + (i / width * 90) + (int)(noise.Texels[i % 4096] & 63)) * 0x1_0001_0001) | (0xFFFFul << 48);
            }

            return wide;
        }

        return Paint(width, height, (x, y) =>
        {
            uint random = noise.Texels[(y % 64 * 64) + (x % 64)];
            int wave = (int)(128 + (100 * Math.Sin(x / 40.0) * Math.Cos(y / 55.0))), grey = 100 + (int)(random & 63);
            return kind switch
            {
                "smooth" => Rgba(wave, (int)(128 + (120 * Math.Sin((x + y) / 70.0))), x * 255 / width),
                "flat" => noise.Texels[((x / 5 * 3) + (y / 3 * 7) + (x * y / 97)) % 11] | 0xFF000000,
                "grey" => Rgba(grey, grey, grey),
                "nearly grey" => Rgba(grey, grey, grey + 1),
                "soft alpha" => Rgba(wave, grey, 40, x * 255 / width),
                "cut-out" => Rgba(wave, grey, 40, ((x / 6) + (y / 9)) % 2 * 255),
                _ => random | 0xFF000000,
            };
        });
    }
}
