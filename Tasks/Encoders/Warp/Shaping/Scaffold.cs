using System.Numerics;

namespace AssetPipeline.Encoders.Warp.Shaping;

/// <summary>
/// Triangles that fill a box round a chart. While none of them folds over, the chart cannot run into itself. After Jiang, Schaefer and
/// Panozzo, "Simplicial Complex Augmentation Framework for Bijective Maps".
/// </summary>
/// <param name="Points">The chart's points, and then the scaffold's own.</param>
/// <param name="Faces">Faces at rest, whose barriers are in texels.</param>
internal sealed record Scaffold(Point[] Points, Face[] Faces)
{
    // A face's barrier for each texel of its area, and for each texel of a narrow face's length.
    private const double AreaStiffness = 0.002, GapStiffness = 0.3;

    public static Scaffold Around(ChartMesh chart)
    {
        Footprint footprint = chart.FootprintOf(chart.Points);
        Point margin = new Point(1, 1) * (footprint.Size.Length / 2);
        DelaunayMesh mesh = new(footprint.Corner - margin, footprint.Corner + footprint.Size + margin);

        // Coarse to fine, since points in order along a curve would each flip many edges.
        int[] rim = [.. chart.Outline.SelectMany(edge => (int[])[edge.From, edge.To]).Distinct()];
        Dictionary<int, int> inMesh = new(rim.Length);
        for (int stride = 1 << BitOperations.Log2((uint)rim.Length); stride > 0; stride /= 2)
        {
            for (int i = stride - 1; i < rim.Length; i += 2 * stride)
            {
                inMesh[rim[i]] = mesh.Insert(chart.Points[rim[i]]);
            }
        }

        bool closed = true;
        foreach ((int from, int to) in chart.Outline)
        {
            closed &= inMesh[from] >= 0 && inMesh[to] >= 0 && mesh.Constrain(inMesh[from], inMesh[to]);
        }

        // An outline that crosses itself has no clear inside. Triangles are then left over the chart, which only stiffens it.
        foreach ((int from, int to) in closed ? chart.Outline : [])
        {
            mesh.Carve(inMesh[from], inMesh[to]);
        }

        mesh.Refine(rim.Length + 8);

        int[] numbers = new int[mesh.Points.Count];
        Array.Fill(numbers, -1);
        foreach (int point in rim.Where(point => inMesh[point] >= 0))
        {
            numbers[inMesh[point]] = point;
        }

        List<Point> points = [.. chart.Points];
        List<Face> faces = [];
        foreach ((int a, int b, int c) in mesh.Triangles)
        {
            Triangle triangle = new(mesh.Points[a], mesh.Points[b], mesh.Points[c]);
            double height = 2 * triangle.SignedArea / triangle.LongestEdge;
            if (height > 1e-5)
            {
                // Wide gaps give way freely. Those near the width of a gutter resist, lest the two sides bleed into each other.
                double narrowness = Math.Min(1.5 * ChartShrinker.Gutter / height, 1);
                Face face = new(Number(a), Number(b), Number(c));
                face.Rest(triangle, new(1, 0));
                face.Barrier = (AreaStiffness * Math.Min(triangle.SignedArea, footprint.Area / rim.Length))
                    + (GapStiffness * triangle.LongestEdge * narrowness * narrowness);
                faces.Add(face);
            }
        }

        return new([.. points], [.. faces]);

        int Number(int point)
        {
            if (numbers[point] < 0)
            {
                numbers[point] = points.Count;
                points.Add(mesh.Points[point]);
            }

            return numbers[point];
        }
    }
}
