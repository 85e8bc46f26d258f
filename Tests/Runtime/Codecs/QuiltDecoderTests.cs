using AssetPipeline.Codecs.Quilt;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Quilt;
using AssetPipeline.Encoders.Uncompressed;
using AssetPipeline.Textures;
using static AssetPipeline.Tests.Encoders.Quilt.Quilts;

namespace AssetPipeline.Tests.Runtime.Codecs;

public class QuiltDecoderTests
{
    // Of 255, and less than one step of 16 bits.
    private const double Exact = 0.001;

    [Theory]
    [InlineData(1, 1, 1, 64)]
    [InlineData(5, 3, 4, 64)]
    [InlineData(257, 256, 2, 67)]
    [InlineData(403, 301, 1, 45)]
    [InlineData(512, 384, 4, 64)]
    [InlineData(70, 50, 4, 400)]
    public void Both_decoders_rebuild_the_recipe_exactly(int width, int height, int alignment, int side)
    {
        MipChain sample = Item.Levels(Pictures.Noise(side, side + 3, opaque: alignment != 2), "Mipmaps=true");
        foreach (Seams seams in Enum.GetValues<Seams>())
        {
            Recipe recipe = RandomRecipe(sample.Levels[0], width, height, seams, alignment);
            StoredTexture stored = Encode(sample, recipe);
            Assert.Equal(recipe.Render(sample.Levels[0]).Bytes, stored.Decode().Bytes);
            AssertGlslAgrees(stored);
        }
    }

    [Theory]
    [InlineData(1, 8, 0)]
    [InlineData(2, 8, 0)]
    [InlineData(1, 16, 0)]
    [InlineData(2, 16, 0)]
    [InlineData(3, 16, 0)]
    [InlineData(4, 16, 0)]
    [InlineData(3, 16, 1)]
    [InlineData(1, 8, 60)]
    [InlineData(2, 8, 60)]
    [InlineData(3, 8, 60)]
    [InlineData(3, 8, 255)]
    [InlineData(4, 8, 255)]
    public void GLSL_agrees_with_the_CPU_on_every_sample_format(int channels, int depth, int maxError)
    {
        foreach ((int side, int size, Seams seams) in new[] { (61, 300, Seams.Feather), (301, 120, Seams.Cut) })
        {
            var noise = new Raster(side, side, depth);
            new Random(2).NextBytes(noise.Bytes);
            int bytes = depth / 8;
            for (int i = 0; i < noise.Bytes.Length; i++)
            {
                int channel = i / bytes % 4;
                noise.Bytes[i] = channel == 3
                    ? (channels % 2 == 0 ? noise.Bytes[i] : byte.MaxValue)
                    : noise.Bytes[channels < 3 ? i - (channel * bytes) : i];
            }

            MipChain sample = Item.Levels(noise, "Usage=Data Mipmaps=true");
            StoredTexture stored = Encode(sample, RandomRecipe(noise, size, size, seams), new(TargetKind.MaxError, maxError));
            SampleFormat expected = maxError switch
            {
                255 => SampleFormat.ColorBlocks,
                60 => SampleFormat.ChannelBlocks,
                _ => maxError == 0 && depth == 16 ? SampleFormat.Shorts : SampleFormat.Bytes,
            };
            var layout = QuiltLayout.Read(stored);
            Assert.Equal((expected, channels, side > size), (layout.Format, (int)stored.Info.Channels, layout.Slots > 0));
            AssertGlslAgrees(stored);
        }
    }

    [Theory]
    [InlineData("Cut", "Repeat", "Linear", "Linear", false)]
    [InlineData("Cut", "Clamp", "Nearest", "Linear", true)]
    [InlineData("Cut", "Mirror", "Linear", "Nearest", false)]
    [InlineData("Cut", "Repeat", "Nearest", "Nearest", false)]
    [InlineData("Feather", "Repeat", "Linear", "Linear", true)]
    [InlineData("Feather", "Mirror", "Nearest", "Linear", false)]
    public void Filtering_is_the_drivers_of_the_decoded_levels(string seams, string wrapName, string mag, string min, bool srgb)
    {
        Wrap wrap = Enum.Parse<Wrap>(wrapName);
        MipChain sample = Item.Levels(Pictures.Noise(64, 64, opaque: false), $"Mipmaps=true Srgb={srgb}");
        sample = sample with { Info = sample.Info with { Sampling = new(Enum.Parse<Filter>(mag), Enum.Parse<Filter>(min), wrap, wrap) } };
        StoredTexture stored = Encode(sample, RandomRecipe(sample.Levels[0], 512, 384, Enum.Parse<Seams>(seams)));
        StoredTexture plain = UncompressedEncoder.Encode(
            new(stored.Info, [.. Enumerable.Range(0, stored.Info.LevelCount).Select(stored.Decode)]));
        const string expression = "atLod(2.5 * uv - 0.7501, floor(uv.y * 16.0) * 0.35 - 0.6)";
        Assert.InRange(
            Pictures.MaxDifference(TextureProbe.Draw(plain, 251, 256, expression), TextureProbe.Draw(stored, 251, 256, expression)), 0, 4);
    }

    [Fact]
    public void A_slanted_view_keeps_its_detail_with_anisotropy()
    {
        Raster stripes = Pictures.Paint(64, 64, (x, _) => x % 4 < 2 ? Pictures.Rgba(0, 0, 0) : Pictures.Rgba(255, 255, 255));
        Assert.InRange(Contrast(16), 0.9, 1);
        Assert.InRange(Contrast(1), 0, 0.1);

        double Contrast(int anisotropy)
        {
            StoredTexture stored = Encode(
                Item.Levels(stripes, $"Mipmaps=true Anisotropy={anisotropy}"), RandomRecipe(stripes, 512, 512, Seams.Cut));
            float[] red = [.. TextureProbe.Draw(stored, 512, 64).Select(color => color.X)];
            return red.Max() - red.Min();
        }
    }

    [Fact]
    public void Damaged_words_decode_alike_on_both_sides()
    {
        foreach ((Seams seams, int side, int size) in new[] { (Seams.Cut, 61, 300), (Seams.Feather, 61, 300), (Seams.Cut, 301, 120) })
        {
            MipChain sample = Item.Levels(Pictures.Noise(side, side), "Mipmaps=true");
            StoredTexture stored = Encode(sample, RandomRecipe(sample.Levels[0], size, size, seams));
            byte[] noise = new byte[stored.Data.Levels[0].Length];
            new Random(3).NextBytes(noise);
            AssertGlslAgrees(stored with { Data = stored.Data with { Levels = [noise] } });
        }
    }

    [Fact]
    public void A_changed_parameter_is_refused_or_still_decodes()
    {
        MipChain sample = Item.Levels(Pictures.Noise(64, 64), "Mipmaps=true");
        StoredTexture stored = Encode(sample, RandomRecipe(sample.Levels[0], 300, 200, Seams.Cut));
        for (int i = 0; i < stored.Parameters.Length; i++)
        {
            foreach (int value in (int[])[int.MinValue, -1, 0, 1, stored.Parameters[i] - 1, stored.Parameters[i] + 1, 255, int.MaxValue])
            {
                StoredTexture changed = stored with { Parameters = [.. stored.Parameters[..i], value, .. stored.Parameters[(i + 1)..]] };
                if (Record.Exception(() => changed.Codec.Validate(changed)) is { } refusal)
                {
                    Assert.IsType<InvalidDataException>(refusal);
                }
                else
                {
                    Assert.Equal((300, 150), (changed.Decode().Width, changed.Decode(1).Width));
                }
            }
        }
    }

    // One shader serves every level: the level is the one whose width the canvas has.
    private static void AssertGlslAgrees(StoredTexture stored)
    {
        string expression = "fetch(ivec2(gl_FragCoord.xy), int(log2(float($size(0).x) * dFdx(uv.x)) + 0.5))";
        int levels = QuiltLayout.Read(stored).LevelCount;
        for (int level = 0; level < levels; level++)
        {
            Raster decoded = stored.Decode(level);
            Assert.InRange(Pictures.MaxDifference(decoded, TextureProbe.Draw(stored, decoded.Width, decoded.Height, expression)), 0, Exact);
        }
    }
}
