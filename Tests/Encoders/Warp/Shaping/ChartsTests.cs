using System.Numerics;
using AssetPipeline.Encoders.Warp;
using AssetPipeline.Encoders.Warp.Shaping;
using static AssetPipeline.Tests.Encoders.Warp.Shaping.Sheets;

namespace AssetPipeline.Tests.Encoders.Warp.Shaping;

public class ChartsTests
{
    [Fact]
    public void Islands_apart_are_separate_charts() => Assert.Equal(2, Count([.. Square(0, 0, 100), .. Square(100.5f, 0, 100)]));

    [Fact]
    public void Islands_that_share_one_UV_are_one_chart() => Assert.Equal(1, Count([.. Square(0, 0, 100), .. Square(100, 100, 100)]));

    [Fact]
    public void An_island_inside_a_mirrored_one_joins_it() =>
        Assert.Equal(1, Count([.. Grid(1, (u, v) => new(200 - (200 * u), 200 * v)), .. Square(31, 17, 5, 1)]));

    [Fact]
    public void A_vertex_that_no_triangle_reaches_is_in_one_chart()
    {
        AtlasMesh mesh = Mesh([.. Square(0, 0, 50, 1), .. Square(60, 0, 50, 1)]);
        Chart[] charts = Charts.Find(mesh with { Uvs = [.. mesh.Uvs, Vector2.One] }, Side, Side);
        Assert.Equal(2, charts.Length);
        Assert.Equal(Enumerable.Range(0, 13), charts.SelectMany(chart => chart.Vertices).Order());
    }

    [Fact]
    public void A_mesh_without_triangles_has_no_chart() => Assert.Equal(0, Count([]));

    private static int Count(Vector2[] corners) => Charts.Find(Mesh(corners), Side, Side).Length;
}
