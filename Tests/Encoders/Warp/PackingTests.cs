using System.Numerics;
using AssetPipeline.Encoders.Warp;
using AssetPipeline.Encoders.Warp.Packing;
using AssetPipeline.Encoders.Warp.Shaping;
using CsCheck;

namespace AssetPipeline.Tests.Encoders.Warp;

public class PackingTests
{
    private const long Effort = ChartPacker.FullEffort / 50;

    [Fact]
    public void No_two_charts_read_the_same_texel_and_none_flips_or_reads_past_the_edge() =>
        Gen.Select(Gen.Int[1, 40], Gen.Int[3000, 30000], Gen.Int[0, 1000]).Sample(
            (count, texels, seed) =>
            {
                var random = new Random(seed);
                Vector2[] positions = [.. Enumerable.Range(0, 3 * count).Select(i =>
                    new Vector2(random.NextSingle(), random.NextSingle()) * (i / 3 % 4 == 0 ? 90 : 20))];
                bool[] kept = [.. Enumerable.Range(0, count).Select(chart => seed % 2 == 0 && chart == 1)];
                (Layout layout, int[] indices) = PackTriangles(positions, kept, texels);

                Assert.InRange(layout.Size.Count, 1, texels);
                Dictionary<(int, int), int> readers = [];
                for (int t = 0; t < count; t++)
                {
                    Corners placed = Corners.Of(layout.Uvs, indices, t).Times(new(layout.Size.Width, layout.Size.Height));
                    Assert.True(placed.SignedArea * Corners.Of(positions, indices, t).SignedArea > 0);
                    for (int step = 0; step < 600; step++)
                    {
                        float along = step % 200 / 200f;
                        Vector2 at = (step < 200 ? placed.At(along, 0) : step < 400 ? placed.At(1 - along, along) : placed.At(0, 1 - along))
                            - new Vector2(0.5f);
                        Assert.True(at.X >= 0 && at.Y >= 0 && at.X <= layout.Size.Width - 1 && at.Y <= layout.Size.Height - 1);
                        for (int corner = 0; corner < 4; corner++)
                        {
                            (int, int) texel = ((int)at.X + (corner % 2), (int)at.Y + (corner / 2));
                            Assert.True(readers.TryAdd(texel, t) || readers[texel] == t);
                        }
                    }
                }
            },
            seed: "0000000000001",
            iter: 20,
            threads: 1);

    [Theory]
    [InlineData(2, 0.75)]
    [InlineData(20, 0.68)]
    [InlineData(2000, 0.52)]
    public void Right_triangles_interlock_and_fill_the_budget(int count, double leastCovered)
    {
        float side = count > 100 ? 30 : 80;
        int texels = (int)(count * side * side * 0.8);
        Vector2[] positions = [.. Enumerable.Range(0, 3 * count).Select(i => new Vector2(i % 3 == 1 ? side : 0, i % 3 == 2 ? side : 0))];

        (Layout layout, int[] indices) = PackTriangles(positions, new bool[count], texels);

        Assert.InRange(layout.Size.Count, 0.98 * texels, texels);
        Assert.InRange(Enumerable.Range(0, count).Sum(t => Corners.Of(layout.Uvs, indices, t).SignedArea), leastCovered, 1);
    }

    [Fact]
    public void A_small_chart_goes_into_the_hole_of_a_large_one()
    {
        Corners[] frame = [.. Box(2, 2, 60, 6), .. Box(2, 56, 60, 60), .. Box(2, 2, 6, 60), .. Box(56, 2, 60, 60)];

        Strip strip = StripSearch.Best([Silhouette.Turns(frame, 2, 1), Silhouette.Turns(Box(2, 2, 40, 40), 2, 1)], Effort, new());

        Assert.Equal((62, 62), (strip.UsedWidth, strip.UsedHeight));

        static Corners[] Box(float left, float top, float right, float bottom) =>
            [new(new(left, top), new(right, top), new(left, bottom)), new(new(right, bottom), new(right, top), new(left, bottom))];
    }

    [Fact]
    public void A_sheet_keeps_to_its_budget_and_takes_whole_blocks_when_it_is_large() =>
        Gen.Select(Gen.Int[0, 2000], Gen.Double[0.25, 4]).Sample(
            (side, aspect) =>
            {
                var size = SheetSize.Within(side * side, aspect);
                Assert.InRange(size.Count, Math.Max(1, side > 30 ? 0.97 * side * side : 0), Math.Max(1, side * side));
                Assert.True(side < 500 || (size.Width % 4, size.Height % 4) == (0, 0));
            },
            seed: "0000000000001",
            iter: 500);

    private static (Layout Layout, int[] Indices) PackTriangles(Vector2[] positions, bool[] kept, int texels)
    {
        int[] indices = [.. Enumerable.Range(0, positions.Length)];
        Chart[] charts = [.. indices.Chunk(3).Select((vertices, t) => new Chart([t], vertices))];
        var packer = new ChartPacker(new(new(positions, indices, new float[kept.Length]), [Atlases.Map(new(4, 4))]), charts, new());
        return (packer.Inflate(packer.Pack(positions, kept, texels, Effort), Effort), indices);
    }
}
