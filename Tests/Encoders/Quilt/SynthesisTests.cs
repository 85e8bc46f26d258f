using AssetPipeline.Codecs.Quilt;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Encoders.Quilt;
using AssetPipeline.Encoders.Quilt.Synthesis;
using AssetPipeline.Textures;
using CsCheck;

namespace AssetPipeline.Tests.Encoders.Quilt;

public class SynthesisTests
{
    private static readonly Raster Ground = ImageReader.Read(
        Checkout.PathOf("SampleGame/Assets/Ground/pebbles.png"), allowOversize: false, CancellationToken.None);

    [Fact]
    public void Any_sizes_give_patches_within_the_sample_and_unbroken_cuts()
    {
        Gen<int> length = Gen.OneOf(Gen.Int[1, 12], Gen.Int[1, 300]);
        Gen.Select(Gen.Int[16, 200], Gen.Int[16, 200], length, length, Gen.Int[0, 400], Gen.Int[0, 2]).Sample(
            (sampleWidth, sampleHeight, width, height, number, kind) =>
            {
                Raster sample = kind switch
                {
                    0 => Pictures.Noise(sampleWidth, sampleHeight, number, opaque: false),
                    1 => Pictures.Paint(sampleWidth, sampleHeight, (x, y) => Pictures.Rgba(x, y, 0)),
                    _ => Checks(sampleWidth, sampleHeight, 2 + (number % 9)),
                };
                int? patch = number % 2 == 0 ? null : 2 + (number % (Math.Min(sampleWidth, sampleHeight) - 1));
                Recipe recipe = Synthesizer.Run(
                    sample,
                    new() { Width = width, Height = height, PatchSize = patch, Overlap = number % 3 == 0 ? patch / 2 : null },
                    new());

                Assert.Equal((width, height), (recipe.Width, recipe.Height));
                for (int i = 0; i < recipe.Origins.Length; i++)
                {
                    (int column, int row, (int x, int y)) = (i % recipe.Columns, i / recipe.Columns, recipe.Origins[i]);
                    Assert.InRange(recipe.Overlap, 1, Math.Min(recipe.Across.Size(column), recipe.Down.Size(row)));
                    Assert.InRange(x, 0, sampleWidth - recipe.Across.Size(column) - recipe.Overlap);
                    Assert.InRange(y, 0, sampleHeight - recipe.Down.Size(row) - recipe.Overlap);
                    Assert.Equal(0, (x | y) % recipe.Alignment);
                    foreach (byte[] cut in (byte[][])[recipe.LeftCut(column, row).ToArray(), recipe.TopCut(column, row).ToArray()])
                    {
                        Assert.True(cut.Max() <= recipe.Overlap
                            && cut.Zip(cut.Skip(1)).All(pair => Math.Abs(pair.First - pair.Second) <= 1));
                    }
                }
            },
            seed: "0N0XIzNsQ0O2",
            iter: 300,
            threads: 1);
    }

    [Fact]
    public void Seams_in_the_ground_are_no_steeper_than_the_rest() => AssertHidden(Ground);

    [SkippableTheory]
    [InlineData("bricks_albedo.jpg")]
    [InlineData("fabric_albedo.jpg")]
    [InlineData("leaves_albedo.png")]
    [InlineData("water.jpg")]
    public void Seams_in_materials_are_no_steeper_than_the_rest(string name) => AssertHidden(Corpus.Read($"materials/{name}"));

    [Fact]
    public void The_seed_alone_decides_the_recipe()
    {
        byte[] first = Surface(seed: 1, threads: 1);

        Assert.Equal(first, Surface(seed: 1, threads: 3));
        Assert.NotEqual(first, Surface(seed: 2, threads: 1));

        static byte[] Surface(int seed, int threads) =>
            Synthesizer.Run(Ground, new() { Width = 400, Height = 300, Seed = seed }, new() { Threads = threads }).Render(Ground).Bytes;
    }

    [Theory]
    [InlineData(64, 5, false)]
    [InlineData(64, 8, true)]
    [InlineData(256, 20, false)]
    public void A_chessboard_in_colour_or_in_alpha_comes_out_whole(int side, int square, bool inAlpha)
    {
        Raster sample = Checks(side, side, square, inAlpha), surface = Synthesize(sample, 40 * square).Render(sample);
        uint[] texels = surface.Texels.ToArray();
        Assert.True(Enumerable.Range(0, texels.Length).All(i =>
            texels[i] != texels[(i + (square * surface.Width)) % texels.Length]
                && texels[i] != texels[i - (i % surface.Width) + ((i + square) % surface.Width)]));
    }

    [Fact]
    public void What_a_size_leaves_of_a_period_is_shared_among_the_seams()
    {
        const int Period = 20;
        Recipe recipe = Synthesize(Checks(90, 90, Period / 2), (25 * Period) + 7);
        for (int i = 0; i < recipe.Origins.Length; i++)
        {
            (int column, int row) = (i % recipe.Columns, i / recipe.Columns);
            int slip = Math.Abs(
                recipe.Origins[i].X + recipe.Across.Size(column) - recipe.Origin(recipe.Across.After(column), row).X) % (Period / 2);
            Assert.InRange(Math.Min(slip, (Period / 2) - slip), 0, 2);
        }
    }

    [Fact]
    public void Periods_are_found_in_bricks_and_not_in_pebbles()
    {
        Raster noise = Pictures.Noise(200, 160);
        Raster bricks = Pictures.Paint(200, 160, (x, y) =>
            (noise.Texels[(y * 200) + x] & 0x1F1F1F)
                + (y % 15 < 2 || (x + (y / 15 * 21)) % 42 < 2 ? Pictures.Rgba(200, 200, 200) : Pictures.Rgba(150, 60, 40)));
        var lattice = Lattice.Find(SampleLevel.Of(bricks));
        Assert.Equal(42, lattice.Across, 0.2);
        Assert.Contains(MathF.Round(lattice.Down), (float[])[15, 30]);
        Assert.Equal(default, Lattice.Find(SampleLevel.Of(Ground)));
    }

    [Fact]
    public void Neighbours_neither_continue_nor_repeat_each_other()
    {
        Recipe recipe = Synthesize(Ground, 2048);
        int alike = Enumerable.Range(0, recipe.Origins.Length - 1).Count(i =>
        {
            (int right, int down) = (recipe.Origins[i + 1].X - recipe.Origins[i].X, recipe.Origins[i + 1].Y - recipe.Origins[i].Y);
            return Math.Abs(down) <= 4 && (Math.Abs(right) <= 4 || Math.Abs(right - recipe.Across.Size(i % recipe.Columns)) <= 4);
        });
        Assert.InRange(alike, 0, recipe.Origins.Length / 20);
        Assert.InRange(recipe.Origins.Distinct().Count(), recipe.Origins.Length / 2, recipe.Origins.Length);
    }

    [Fact]
    public void Uneven_lighting_leaves_no_blotches()
    {
        Raster noise = Pictures.Noise(256, 256),
            sample = Pictures.Paint(256, 256, (x, y) => (noise.Texels[(y * 256) + x] & 0xFF3F3F3F) + (0x010101 * (uint)(x / 4)));
        Recipe recipe = Synthesize(sample, 1024);

        // Origins span 160 texels, over which the light rises by 40.
        Assert.InRange(recipe.Origins.Average(origin => Math.Abs(origin.X - 80)), 0, 25);
    }

    [Fact]
    public void A_small_sample_takes_no_more_patches_than_the_paper() =>
        Assert.InRange(Synthesize(Pictures.Noise(64, 64), 256).Origins.Length, 1, 121);

    [Theory]
    [InlineData(8, null, null, "at least 16")]
    [InlineData(64, 65, null, "PatchSize to at most 64")]
    [InlineData(64, 32, 17, "Overlap to at most 16")]
    [InlineData(64, null, 40, "Overlap to at most 32")]
    public void Sizes_that_cannot_fit_are_refused_with_one_that_can(int side, int? patch, int? overlap, string advice)
    {
        var options = new QuiltOptions { Width = 256, Height = 256, PatchSize = patch, Overlap = overlap };
        Assert.Contains(
            advice,
            Assert.Throws<PatchSizeException>(() => Synthesizer.Run(Pictures.Noise(side, side), options, new())).Message,
            StringComparison.Ordinal);
    }

    private static void AssertHidden(Raster sample)
    {
        foreach (Seams seams in Enum.GetValues<Seams>())
        {
            var steps = SeamSteps.Of(Synthesize(sample, 1024, seams), sample);
            Assert.True(Math.Max(Math.Max(steps.Cuts, steps.ClosingCuts), Math.Max(steps.Grid, steps.Edge)) <= 1.2, $"{seams}: {steps}");
        }
    }

    private static Recipe Synthesize(Raster sample, int side, Seams seams = Seams.Cut) =>
        Synthesizer.Run(sample, new() { Width = side, Height = side, Seams = seams }, new());

    private static Raster Checks(int width, int height, int square, bool inAlpha = false) =>
        Pictures.Paint(
            width,
            height,
            (x, y) => ((x / square) + (y / square)) % 2 == 0 ? Pictures.Rgba(0, 0, 0) : inAlpha ? 0 : Pictures.Rgba(220, 200, 90));
}
