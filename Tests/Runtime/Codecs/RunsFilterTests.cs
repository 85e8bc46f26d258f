using System.Numerics;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Textures;
using static AssetPipeline.Tests.Encoders.Runs.RunsSamples;

namespace AssetPipeline.Tests.Runtime.Codecs;

public class RunsFilterTests
{
    // No sample comes within a 64th of a texel of an edge between texels, where nearest filtering may go either way.
    private const string ThreeTiles = "(mod(floor(uv * 256.0), 96.0) + 0.5) / 32.0 - 1.0";

    [Theory]
    [InlineData("Linear", "Repeat", "Clamp", false)]
    [InlineData("Linear", "Clamp", "Mirror", false)]
    [InlineData("Linear", "Mirror", "Repeat", true)]
    [InlineData("Nearest", "Repeat", "Clamp", true)]
    [InlineData("Nearest", "Clamp", "Mirror", false)]
    [InlineData("Nearest", "Mirror", "Repeat", false)]
    public void One_level_is_filtered_and_wrapped_as_the_driver_does_it(string filter, string wrapU, string wrapV, bool srgb)
    {
        var sampling = new Sampling(
            Enum.Parse<Filter>(filter), Enum.Parse<Filter>(filter), Enum.Parse<Wrap>(wrapU), Enum.Parse<Wrap>(wrapV));
        MipChain chain = Unrelated(43, 29, sampling, srgb);
        AssertAsDriver(Encode(new MipChain(chain.Info with { LevelCount = 1 }, [chain.Levels[0]])), $"at({ThreeTiles})");
    }

    [Theory]
    [InlineData("Linear", "Linear", false)]
    [InlineData("Linear", "Linear", true)]
    [InlineData("Nearest", "Linear", false)]
    [InlineData("Linear", "Nearest", false)]
    public void Levels_blend_as_the_driver_does_it_from_runs_into_the_tail(string magnify, string minify, bool srgb)
    {
        StoredTexture stored = Encode(Unrelated(171, 115, new Sampling(Enum.Parse<Filter>(magnify), Enum.Parse<Filter>(minify)), srgb));
        Assert.InRange(RunsLayout.Read(stored).LevelCount, 2, 4);

        // Bands, since a driver may take one level of detail for each group of fragments.
        AssertAsDriver(stored, $"atLod({ThreeTiles}, floor(uv.y * 32.0) * 0.3 - 0.83)");
    }

    [Fact]
    public void Both_halves_of_a_16_bit_texel_are_filtered() =>
        AssertAsDriver(Encode(Data(Patchwork(43, 29, 1, depth: 16))), $"at({ThreeTiles})");

    [Fact]
    public void Anisotropy_keeps_stripes_that_trilinear_filtering_blurs()
    {
        Raster stripes = Pictures.Paint(256, 256, (x, _) => x % 4 < 2 ? uint.MaxValue : Pictures.Rgba(0, 0, 0));
        Assert.InRange(Contrast(1), 0, 0.05);
        Assert.InRange(Contrast(8), 0.95, 1.001);

        float Contrast(int anisotropy)
        {
            StoredTexture stored = Encode(
                MipChains.Prepare(stripes, new PixelOptions(), new Sampling(Anisotropy: anisotropy), new EncodeSettings()));
            Vector4[] drawn = TextureProbe.Draw(stored, 256, 32);
            return drawn.Max(pixel => pixel.X) - drawn.Min(pixel => pixel.X);
        }
    }

    [Fact]
    public void Fast_linear_draws_long_runs_flat_and_blends_the_rest_up_to_them()
    {
        const int Side = 64, Zoom = 4;
        StoredTexture stored = Encode(Data(Patchwork(Side, Side, 5)));
        Vector4[] texels = Pictures.Normalized(stored.Decode());
        RunsDecoder.Block[] blocks = BlocksOf(stored);
        HashSet<(bool, bool, bool)> borders = [];
        Vector4[] expected = [.. Enumerable.Range(0, Side * Zoom * Side * Zoom).Select(i => Sample(i % (Side * Zoom), i / (Side * Zoom)))];

        Assert.Equal(8, borders.Count);
        stored = stored with { Info = stored.Info with { Sampling = new(Filter.FastLinear, Filter.FastLinear) } };
        Assert.InRange(Pictures.MaxDifference(expected, TextureProbe.Draw(stored, Side * Zoom, Side * Zoom)), 0, 0.01);

        Vector4 Sample(int column, int row)
        {
            (int x, int y) = (column / Zoom, row / Zoom);
            (float u, float v) = ((((column % Zoom) + 0.5f) / Zoom) - 0.5f, (((row % Zoom) + 0.5f) / Zoom) - 0.5f);
            (int farX, int farY) = ((x + Math.Sign(u) + Side) % Side, (y + Math.Sign(v) + Side) % Side);
            if (IsLong(x, y))
            {
                return texels[(y * Side) + x];
            }

            borders.Add((IsLong(farX, y), IsLong(x, farY), IsLong(farX, farY)));
            return Vector4.Lerp(
                Vector4.Lerp(Meeting((x, y)), Meeting((x, y), (farX, y)), 2 * Math.Abs(u)),
                Vector4.Lerp(Meeting((x, y), (x, farY)), Meeting((x, y), (farX, y), (x, farY), (farX, farY)), 2 * Math.Abs(u)),
                2 * Math.Abs(v));
        }

        // Where texels meet, those in long runs give the colour if there are any.
        Vector4 Meeting(params (int X, int Y)[] all)
        {
            (int X, int Y)[] chosen = all.Any(at => IsLong(at.X, at.Y)) ? [.. all.Where(at => IsLong(at.X, at.Y))] : all;
            return chosen.Aggregate(Vector4.Zero, (sum, at) => sum + texels[(at.Y * Side) + at.X]) / chosen.Length;
        }

        bool IsLong(int x, int y)
        {
            ulong starts = blocks[(y / 8 * (Side / 8)) + (x / 8)].Starts | 1,
                upTo = ulong.MaxValue >> (63 - HilbertOrder.Texels.IndexOf((byte)((y % 8 * 8) + (x % 8))));
            return BitOperations.TrailingZeroCount(starts & ~upTo) - BitOperations.Log2(starts & upTo) > 4;
        }
    }

    [SkippableTheory]
    [InlineData("maps/forch.png")]
    [InlineData("maps/thames.png")]
    public void A_sample_of_a_map_takes_few_lookups(string name)
    {
        StoredTexture stored = Encode(Pictures.Alone(Corpus.Read(name)));
        Assert.InRange(RunsLookups.Mean(stored, Filter.Nearest).WithoutPalette, 1, 3.0);
        Assert.InRange(RunsLookups.Mean(stored, Filter.FastLinear).WithoutPalette, 1, 4.8);
        Assert.InRange(RunsLookups.Mean(stored, Filter.Linear).WithoutPalette, 1, 9.7);
    }

    // The driver filters with 8-bit weights, and rounds after each blend.
    private static void AssertAsDriver(StoredTexture stored, string expression) => Assert.InRange(
        Pictures.MaxDifference(TextureProbe.Draw(Expanded(stored), 256, 256, expression), TextureProbe.Draw(stored, 256, 256, expression)),
        0,
        stored.Info.LevelCount > 1 ? 3 : 2);
}
