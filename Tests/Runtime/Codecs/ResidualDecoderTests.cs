using System.Numerics;
using AssetPipeline.Codecs.Residual;
using AssetPipeline.Encoders;
using AssetPipeline.Textures;
using static AssetPipeline.Tests.Encoders.Residual.ResidualSamples;

namespace AssetPipeline.Tests.Runtime.Codecs;

public class ResidualDecoderTests
{
    // The driver decodes and filters the pyramid at 8 bits, with its own rounding.
    private const double Tolerance = 3;

    [Fact]
    public void GLSL_agrees_with_the_CPU_on_every_form_and_every_pyramid()
    {
        MipChain opaque = Chain(Scene(131, 77));
        StoredTexture[] textures =
        [
            Encode(opaque),
            Encode(opaque, new(TargetKind.BitsPerTexel, 2)),
            Encode(opaque, new(TargetKind.MaxError, 3)),
            Encode(opaque, new(TargetKind.MaxError, 9)),
            Encode(Chain(Scene(96, 80, alpha: true))),
        ];
        Assert.All(Enum.GetValues<ResidualForm>(), form => Assert.Contains(textures, texture => ResidualLayout.Read(texture).Uses(form)));
        Assert.Equal(
            [PlaneFormat.Bc1, PlaneFormat.Bc3, PlaneFormat.Bc7], textures.Select(texture => texture.Pixels.Format).Distinct().Order());
        Assert.All(textures, texture =>
        {
            Assert.InRange(Pictures.MaxDifference(texture.Decode(), TextureProbe.Fetch(texture)), 0, Tolerance);
            Assert.InRange(Pictures.MaxDifference(texture.Decode(2), TextureProbe.Fetch(texture, 2)), 0, Tolerance);
        });
    }

    [SkippableFact]
    public void The_drivers_rounding_costs_a_photo_little()
    {
        MipChain chain = Chain(Corpus.Read("photos/kodim23.png"));
        StoredTexture stored = Encode(chain);
        double error = Pictures.Normalized(chain.Levels[0]).Zip(TextureProbe.Fetch(stored), Vector4.DistanceSquared).Average() / 3;
        Assert.InRange(-10 * Math.Log10(error), stored.Psnr - 0.6, stored.Psnr + 0.3);
    }

    [Theory]
    [InlineData("Repeat", "Linear", true)]
    [InlineData("Clamp", "Linear", false)]
    [InlineData("Mirror", "Linear", true)]
    [InlineData("Repeat", "Nearest", true)]
    [InlineData("Mirror", "Nearest", false)]
    public void Texel_centres_give_the_decoded_texels_in_every_tile(string wrapName, string filterName, bool mipmaps)
    {
        (Wrap wrap, Filter filter) = (Enum.Parse<Wrap>(wrapName), Enum.Parse<Filter>(filterName));
        StoredTexture stored = Encode(Chain(Scene(67, 49), mipmaps, new(filter, filter, wrap, wrap)));
        Raster decoded = stored.Decode(),
            tiled = Pictures.Paint(3 * 67, 3 * 49, (x, y) => decoded.Texels[(Wrapped(y, 49) * 67) + Wrapped(x, 67)]);
        Vector4[] drawn = TextureProbe.Draw(stored, tiled.Width, tiled.Height, "atLod(3.0 * uv - 1.0, 0.0)");
        Assert.InRange(Pictures.MaxDifference(tiled, drawn), 0, Tolerance);

        int Wrapped(int at, int size) =>
            wrap == Wrap.Clamp ? Math.Clamp(at - size, 0, size - 1)
            : wrap == Wrap.Mirror && at / size != 1 ? size - 1 - (at % size)
            : at % size;
    }

    [Theory]
    [InlineData(-2.0)]
    [InlineData(0.3)]
    [InlineData(0.8)]
    [InlineData(1.0)]
    [InlineData(2.5)]
    public void Filtering_is_that_of_the_decoded_levels(double lod)
    {
        StoredTexture stored = Encode(Chain(Scene(96, 80)));
        TexturePlane levels = new(
            PlaneFormat.Rgba8,
            96,
            80,
            [.. Enumerable.Range(0, stored.Info.LevelCount).Select(level => (ReadOnlyMemory<byte>)stored.Decode(level).Bytes)]);
        string expression = FormattableString.Invariant($"atLod(1.2 * uv - 0.1, {lod:F2})");
        Vector4[] expected = TextureProbe.Draw(new(stored.Info, AssetPipeline.Codecs.Compression.None, levels), 301, 257, expression);
        Vector4[] drawn = TextureProbe.Draw(stored, 301, 257, expression);

        // Between texel centres, level 1 keeps corners that a filter of the decoded level 0 would cut.
        Assert.InRange(expected.Zip(drawn, Vector4.Distance).Average(), 0, 2.0 / 255);
        Assert.InRange(Pictures.MaxDifference(expected, drawn), 0, (lod < 1 ? 4 : 2) * Tolerance);
    }

    [Theory]
    [InlineData(1, "atLod(uv, 0.995) - atLod(uv, 1.005)")]
    [InlineData(1, "atLod(uv, -0.005) - atLod(uv, 0.005)")]
    [InlineData(
        8,
        "$sampleGrad(pixels, uv, vec2(1.99 / 96.0, 0), vec2(0, "
            + "1.99 / 80.0)) - $sampleGrad(pixels, uv, vec2(2.01 / 96.0, 0), vec2(0, 2.01 / 80.0))")]
    public void The_hand_over_between_levels_has_no_step(int anisotropy, string difference)
    {
        StoredTexture stored = Encode(Chain(Scene(96, 80), sampling: new(Anisotropy: anisotropy)));
        Assert.InRange(TextureProbe.Draw(stored, 96, 80, difference).Average(step => step.Length()), 0, 1.0 / 255);
    }

    [Theory]
    [InlineData("Nearest", "Linear", -1.0, "Nearest")]
    [InlineData("Nearest", "Linear", 0.4, "Linear")]
    [InlineData("Linear", "Nearest", -1.0, "Linear")]
    [InlineData("Linear", "Nearest", 0.4, "Nearest")]
    [InlineData("Linear", "Nearest", 1.2, "Nearest")]
    public void Mixed_filters_each_apply_on_their_own_side(string mag, string min, double lod, string applies)
    {
        StoredTexture stored = Encode(Chain(Scene(64, 48)));
        Assert.InRange(Pictures.MaxDifference(Draw(applies, applies), Draw(mag, min)), 0, Tolerance);

        Vector4[] Draw(string magnify, string minify) => TextureProbe.Draw(
            stored with { Info = stored.Info with { Sampling = new(Enum.Parse<Filter>(magnify), Enum.Parse<Filter>(minify)) } },
            192,
            144,
            FormattableString.Invariant($"atLod(uv, {lod:F1})"));
    }

    [Fact]
    public void An_sRGB_texture_is_converted_after_the_residual_is_added()
    {
        StoredTexture stored = Encode(Chain(Scene(64, 48, alpha: true)));
        Vector4[] expected =
            [.. TextureProbe.Fetch(stored).Select(color => new Vector4(Linear(color.X), Linear(color.Y), Linear(color.Z), color.W))];
        Assert.InRange(
            Pictures.MaxDifference(expected, TextureProbe.Draw(stored with { Info = stored.Info with { Srgb = true } }, 64, 48)), 0, 1);

        static float Linear(float value) => MathF.Pow((value + 0.055f) / 1.055f, 2.4f);
    }

    [Fact]
    public void A_sample_takes_thirteen_lookups_and_a_minified_one_takes_one()
    {
        StoredTexture stored = Encode(Chain(Scene(131, 77)), new(TargetKind.MaxError, 9));
        Assert.Equal(4, ResidualLookups.Most(stored, "fetch(ivec2(gl_FragCoord.xy), 0)"));
        Assert.Equal(13, ResidualLookups.Most(stored, "atLod(uv, -1.0)"));
        Assert.Equal(13, ResidualLookups.Most(stored, "atLod(uv, 0.5)"));
        Assert.Equal(1, ResidualLookups.Most(stored, "atLod(uv, 1.0)"));
    }
}
