using AssetPipeline.Encoders.Warp.Shaping;
using Point = AssetPipeline.Encoders.Warp.Shaping.Point;

namespace AssetPipeline.Tests.Encoders.Warp.Shaping;

public class DelaunayMeshTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(70)]
    public void Carving_a_star_leaves_exactly_the_rest_of_the_box(int jaggedness)
    {
        Random random = new(1);
        Point[] star = [.. Enumerable.Range(0, 200).Select(i =>
            new Point(Math.Cos(i * Math.Tau / 200), Math.Sin(i * Math.Tau / 200)) * (80 - (jaggedness * random.NextDouble())))];
        DelaunayMesh mesh = new(new(-200, -200), new(200, 200));
        int[] numbers = Array.ConvertAll(star, mesh.Insert);
        Assert.All(Enumerable.Range(0, 200), i => Assert.True(mesh.Constrain(numbers[i], numbers[(i + 1) % 200])));
        mesh.Carve(numbers[0], numbers[1]);
        mesh.Refine(300);

        double[] areas = [.. Triangles(mesh).Select(triangle => triangle.SignedArea)];
        Assert.True(areas.Min() > 0);
        Assert.Equal((400 * 400) - Enumerable.Range(0, 200).Sum(i => star[i].Cross(star[(i + 1) % 200]) / 2), areas.Sum(), 1e-6);
    }

    [Fact]
    public void Refining_removes_the_slivers_round_a_square()
    {
        DelaunayMesh mesh = new(new(-100, -100), new(100, 100));
        for (int i = -10; i < 10; i++)
        {
            Array.ForEach<Point>([new(i, -10), new(10, i), new(-i, 10), new(-10, -i)], point => mesh.Insert(point));
        }

        Assert.Contains(Triangles(mesh), IsSliver);
        mesh.Refine(1000);
        Assert.DoesNotContain(Triangles(mesh).Where(t => Math.Max(t.Max.Length, t.Min.Length) < 40), IsSliver);

        static bool IsSliver(Triangle t) =>
            new[] { (t.B - t.A, t.C - t.A), (t.C - t.B, t.A - t.B), (t.A - t.C, t.B - t.C) }
                .Any(sides => Math.Atan2(sides.Item1.Cross(sides.Item2), sides.Item1.Dot(sides.Item2)) < double.DegreesToRadians(20));
    }

    [Fact]
    public void A_constraint_cannot_cross_another()
    {
        DelaunayMesh mesh = new(new(-9, -9), new(9, 9));
        int[] numbers = Array.ConvertAll<Point, int>([new(-3, 0), new(3, 0), new(0, -1), new(0, 1)], mesh.Insert);
        Assert.True(mesh.Constrain(numbers[0], numbers[1]));
        Assert.False(mesh.Constrain(numbers[2], numbers[3]));
    }

    private static IEnumerable<Triangle> Triangles(DelaunayMesh mesh) =>
        mesh.Triangles.Select(t => new Triangle(mesh.Points[t.A], mesh.Points[t.B], mesh.Points[t.C]));
}
