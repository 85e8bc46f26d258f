using System.Numerics;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Warp;
using AssetPipeline.Encoders.Warp.Shaping;
using AssetPipeline.Tests.Support;
using static AssetPipeline.Tests.Encoders.Warp.Shaping.Sheets;
using Point = AssetPipeline.Encoders.Warp.Shaping.Point;

namespace AssetPipeline.Tests.Encoders.Warp.Shaping;

public class ChartShrinkerTests
{
    private static readonly Vector2[] Pair = [.. Square(8, 8, 100), .. Square(140, 8, 100)];

    [Fact]
    public void The_charts_and_their_gutters_cover_the_budget()
    {
        Vector2[] shrunk = Shrink(Atlas(Pair, Ripples), 5000);
        double covered = shrunk.Chunk(Pair.Length / 2).Sum(chart => Math.Pow(Math.Sqrt(Area(chart)) + (2 * ChartShrinker.Gutter), 2));
        Assert.InRange(covered, 4850, 5050);
    }

    [Fact]
    public void The_flat_part_of_a_chart_gives_its_texels_to_the_detailed_part()
    {
        Vector2[] shrunk = Shrink(Atlas(Square(0, 0, 256, 16), (x, y) => y < 120 ? Ripples(x, y) : 128), 12_000);
        Assert.True(Area(shrunk[..(shrunk.Length / 2)]) > 8 * Area(shrunk[(shrunk.Length / 2)..]));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    public void Stripes_are_squeezed_along_their_length(int cells)
    {
        Vector2[] shrunk = Shrink(Atlas(Square(20, 20, 200, cells), (x, _) => Ripples(x, 0)), 6000);
        Assert.True(Vector2.Distance(shrunk[0], shrunk[1]) > 4 * Vector2.Distance(shrunk[0], shrunk[2]));
    }

    [Fact]
    public void A_chart_that_is_larger_on_the_surface_gets_more_texels()
    {
        Atlas atlas = Atlas(Pair, Ripples);
        Array.Fill(atlas.Mesh.Areas, 20, 0, Pair.Length / 6);
        Assert.True(FirstOverSecond(Shrink(atlas, 8000)) > 2);
    }

    [Fact]
    public void Detail_in_any_map_counts() =>
        Assert.True(FirstOverSecond(Shrink(Atlas(Pair, (_, _) => 90, (x, y) => x < 128 ? Ripples(x, y) : 0), 5000)) > 4);

    [Fact]
    public void Texels_that_no_triangle_reads_do_not_count() =>
        Assert.Equal(Shrink(Atlas(Pair, Ripples), 5000), Shrink(Atlas(Pair, (x, y) => y > 110 ? x * y : Ripples(x, y)), 5000));

    [Fact]
    public void A_brighter_mask_earns_more_texels() =>
        Assert.True(FirstOverSecond(Shrink(Atlas(Pair, Ripples) with { Importance = Grey((x, _) => x < 128 ? 220 : 128) }, 8000)) > 1.5);

    [Fact]
    public void A_chart_under_a_white_mask_is_kept_though_it_is_flat()
    {
        Atlas atlas = Atlas(Pair, (x, y) => x < 128 ? 0 : Ripples(x, y)) with { Importance = Grey((x, _) => x < 128 ? 255 : 128) };
        ChartShrinker shrinker = Shrinker(atlas);
        Assert.Equal(Pair[..(Pair.Length / 2)], shrinker.Shrink(13_000)[..(Pair.Length / 2)]);
        Assert.Equal((true, false), (shrinker.IsKept(0), shrinker.IsKept(1)));
    }

    [Fact]
    public void A_noisy_chart_is_kept_only_while_the_budget_allows()
    {
        Random random = new(1);
        ChartShrinker shrinker = Shrinker(Atlas(Pair, (x, _) => x < 128 ? random.Next(256) : 0));
        shrinker.Shrink(12_000);
        Assert.Equal((true, false), (shrinker.IsKept(0), shrinker.IsKept(1)));
        shrinker.Shrink(9000);
        Assert.False(shrinker.IsKept(0));
    }

    [Fact]
    public void A_spiral_whose_inside_grows_does_not_run_into_itself()
    {
        Vector2[] spiral = Grid(
            40, (u, v) => new Vector2(128) + (new Vector2(MathF.Cos(u * 14), MathF.Sin(u * 14)) * (20 + (75 * u) + (28 * v))));
        Atlas atlas = Atlas(spiral, (x, y) => Vector2.Distance(new(x, y), new(128)) < 60 ? Ripples(x, y) : 128);
        AssertSound(atlas, Shrink(atlas, 6000));
    }

    [Fact]
    public void A_mirrored_half_stays_on_its_twin_and_is_still_warped()
    {
        Vector2[] half = Square(0, 0, 256, 16);
        Vector2[] shrunk = Shrink(Atlas([.. half, .. Enumerable.Reverse(half)], (x, y) => y < 120 ? Ripples(x, y) : 128), 12_000);
        Assert.Equal(shrunk[..half.Length], Enumerable.Reverse(shrunk[half.Length..]));
        Assert.True(FirstOverSecond(shrunk[..half.Length]) > 8);
    }

    [Fact]
    public void Triangles_that_overlap_move_by_one_affine_map()
    {
        Vector2[] corners = [.. Square(0, 0, 256), new(40, 40), new(50, 40), new(40, 50)];
        Atlas atlas = Atlas(corners, (x, y) => x + y < 200 ? Ripples(x, y) : 128);
        Vector2[] shrunk = Shrink(atlas, 9000);
        Vector2[] under = shrunk[(6 * 9)..];
        Assert.True(Vector2.Distance(shrunk[^3], (under[0] / 2) + (under[1] / 4) + (under[2] / 4)) < 1e-3);
        AssertSound(atlas, shrunk);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3000)]
    [InlineData(1e7)]
    public void Degenerate_triangles_stay_degenerate(double texels)
    {
        Vector2[] corners =
        [
            new(0, 0), new(16, 0), new(32, 0), new(200, 9), new(200, 9), new(200, 9),
            new(200, 50), new(210, 60), new(220, 70), .. Square(0, 0, 128),
        ];
        Atlas atlas = Atlas(corners, (x, y) => x < 20 ? Ripples(x, y) : 0);
        Array.Clear(atlas.Mesh.Areas);
        Vector2[] shrunk = Shrink(atlas, texels);
        Assert.True(Area(shrunk[..9]) < 1e-2);
        AssertSound(atlas, shrunk);
    }

    [SkippableTheory]
    [InlineData("spot")]
    [InlineData("avocado")]
    [InlineData("chair")]
    public void Real_models_neither_flip_nor_overlap(string model) =>
        Assert.All(ModelAtlases.Load(model), atlas => AssertSound(atlas, Shrink(atlas, atlas.Images[0].Raster.Texels.Length * 0.15)));

    [Fact]
    public void Threads_do_not_change_the_result()
    {
        Atlas atlas = Atlas(Pair, (x, y) => x > y ? Ripples(x, y) : 0);
        Assert.Equal(Shrinker(atlas, 1).Shrink(5000), Shrinker(atlas, 4).Shrink(5000));
    }

    private static Chart[] ChartsOf(Atlas atlas) => Charts.Find(atlas.Mesh, atlas.Images[0].Raster.Width, atlas.Images[0].Raster.Height);

    private static ChartShrinker Shrinker(Atlas atlas, int threads = 2) =>
        new(atlas, ChartsOf(atlas), new EncodeSettings { Threads = threads });

    private static Vector2[] Shrink(Atlas atlas, double texels) => Shrinker(atlas).Shrink(texels);

    private static double Area(Vector2[] corners) =>
        Point.InTexels(corners, 1, 1).Chunk(3).Sum(t => Math.Abs(Point.Turn(t[0], t[1], t[2])) / 2);

    private static double FirstOverSecond(Vector2[] corners) =>
        Area(corners[..(corners.Length / 2)]) / Area(corners[(corners.Length / 2)..]);

    private static void AssertSound(Atlas atlas, Vector2[] shrunk)
    {
        Point[] before = Point.InTexels(atlas.Mesh.Uvs, atlas.Images[0].Raster.Width, atlas.Images[0].Raster.Height);
        Point[] after = Point.InTexels(shrunk, 1, 1);
        Assert.All(after, point => Assert.True(double.IsFinite(point.Length)));
        Assert.All(before.Zip(after).GroupBy(pair => pair.First), same => Assert.Single(same.Distinct()));
        foreach (Chart chart in ChartsOf(atlas))
        {
            (Triangle Old, Triangle New)[] pairs = [.. chart.Triangles
                .Select(t => (Old: Triangle.Of(before, atlas.Mesh.Indices, t), New: Triangle.Of(after, atlas.Mesh.Indices, t)))
                .Where(pair => Math.Abs(pair.Old.SignedArea) > 0.01)];
            for (int i = 0; i < pairs.Length; i++)
            {
                Assert.True(pairs[i].Old.SignedArea * pairs[i].New.SignedArea > 0, "A triangle flipped.");
                for (int j = 0; j < i; j++)
                {
                    Assert.False(
                        pairs[i].New.Overlaps(pairs[j].New) && !pairs[i].Old.Overlaps(pairs[j].Old), "Two triangles came to overlap.");
                }
            }
        }
    }
}
