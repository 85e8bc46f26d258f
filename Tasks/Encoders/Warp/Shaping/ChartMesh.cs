using System.Numerics;

namespace AssetPipeline.Encoders.Warp.Shaping;

/// <summary>A chart with one point for each UV and one face for each stack of equal triangles, and the shape that it has now.</summary>
internal sealed class ChartMesh
{
    // In old texels. A thinner triangle has no shape to speak of.
    private const double LeastHeight = 0.002;

    // The most pairs of faces that are tested for overlap.
    private const long PairsPerFace = 400, SparePairs = 100_000;

    // A turn must bring the box down to this share, since the picture may run along the texels.
    private const double WorthTurning = 0.98;

    private readonly int[] vertices;
    private readonly int[] pointOfVertex;

    public ChartMesh(Chart chart, AtlasMesh mesh, Point[] texels)
    {
        vertices = chart.Vertices;
        Dictionary<Point, int> numbers = [];
        Dictionary<(int, int, int), int> stacks = [];
        List<Face> faces = [];
        List<double> areas = [];
        List<(int A, int B, int C)> degenerate = [];
        foreach (int t in chart.Triangles)
        {
            var triangle = Triangle.Of(texels, mesh.Indices, t);
            (int a, int b, int c) = (Number(triangle.A), Number(triangle.B), Number(triangle.C));
            if (2 * Math.Abs(triangle.SignedArea) <= LeastHeight * triangle.LongestEdge)
            {
                degenerate.Add((a, b, c));
                continue;
            }

            (b, c) = triangle.SignedArea > 0 ? (b, c) : (c, b);
            (a, b, c) = a < b && a < c ? (a, b, c) : b < c ? (b, c, a) : (c, a, b);
            if (stacks.TryAdd((a, b, c), faces.Count))
            {
                faces.Add(new(a, b, c));
                areas.Add(0);
            }

            areas[stacks[(a, b, c)]] += float.IsFinite(mesh.Areas[t]) ? Math.Max(mesh.Areas[t], 0) : 0;
        }

        (Old, Points, Faces, SurfaceAreas) = ([.. numbers.Keys], [.. numbers.Keys], [.. faces], [.. areas]);
        pointOfVertex = Array.ConvertAll(vertices, vertex => numbers.GetValueOrDefault(texels[vertex]));

        HashSet<(int From, int To)> edges = new(3 * Faces.Length);
        foreach (Face face in Faces)
        {
            edges.Add((face.A, face.B));
            edges.Add((face.B, face.C));
            edges.Add((face.C, face.A));
        }

        Outline = [.. edges.Where(edge => !edges.Contains((edge.To, edge.From)))];
        Pinned = new bool[Old.Length];
        PinDegenerate(degenerate, edges);

        int Number(Point point) => numbers.TryAdd(point, numbers.Count) ? numbers.Count - 1 : numbers[point];
    }

    public Point[] Old { get; }

    public Point[] Points { get; }

    public Face[] Faces { get; }

    /// <summary>For each face, the area on the model of all the triangles that it stands for.</summary>
    public double[] SurfaceAreas { get; }

    /// <summary>The edges that have a face on their left only.</summary>
    public (int From, int To)[] Outline { get; }

    /// <summary>The points that move only when the whole chart is mapped affinely.</summary>
    public bool[] Pinned { get; }

    /// <summary>The error of rounding new texels to 8 bits, which the chart suffers at any size unless it is kept.</summary>
    public double RoundingError { get; set; }

    public Footprint FootprintOf(Point[] points)
    {
        (double area, double perimeter, Point min, Point max) = (0, 0, points[0], points[0]);
        foreach (ref readonly Face face in Faces.AsSpan())
        {
            area += face.In(points).SignedArea;
        }

        foreach ((int from, int to) in Outline)
        {
            perimeter += (points[to] - points[from]).Length;
        }

        foreach (Point point in points)
        {
            (min, max) = (Point.Min(min, point), Point.Max(max, point));
        }

        // Layers that overlap cover their texels only once.
        Point size = max - min;
        double layers = area > 0 ? Math.Max(area / (size.X * size.Y), 1) : 1;
        return new(area / layers, Math.Max(perimeter / layers, 2 * Math.Max(size.X, size.Y)), min, size);
    }

    public void Transform(Tensor map)
    {
        foreach (ref Point point in Points.AsSpan())
        {
            point = map * point;
        }
    }

    /// <summary>Turns the chart so that its bounding box is small, since packing tries only quarter turns.</summary>
    public void Straighten()
    {
        // A turn is named by the tangent of its half, so that it needs no trigonometry. Tangents up to 0.42 reach 45 degrees.
        (double best, double least) = (0, WorthTurning * BoxArea(0));
        for (int step = -7; step <= 7; step++)
        {
            Try(0.06 * step);
        }

        for (double step = 0.03; step > 0.001 && best != 0; step /= 2)
        {
            double around = best;
            Try(around - step);
            Try(around + step);
        }

        foreach (ref Point point in Points.AsSpan())
        {
            point = new(Axis(best).Dot(point), Axis(best).Cross(point));
        }

        static Point Axis(double tangent) => new Point(1 - (tangent * tangent), 2 * tangent) * (1 / (1 + (tangent * tangent)));

        void Try(double tangent) => (best, least) = BoxArea(tangent) is var area && area < least ? (tangent, area) : (best, least);

        double BoxArea(double tangent)
        {
            (Point axis, Point min, Point max) =
                (Axis(tangent), new(double.MaxValue, double.MaxValue), new(double.MinValue, double.MinValue));
            foreach ((int from, _) in Outline)
            {
                Point turned = new(axis.Dot(Points[from]), axis.Cross(Points[from]));
                (min, max) = (Point.Min(min, turned), Point.Max(max, turned));
            }

            return (max.X - min.X) * (max.Y - min.Y);
        }
    }

    /// <summary>Squeezes the chart along the axis that costs least error, and stretches it across, at the same area.</summary>
    /// <param name="price">The error that a texel is worth.</param>
    public void Balance(double price)
    {
        // Each term resists shortening along its normal: detail by the error that it would gain, the outline by its gutter.
        Tensor resistance = default;
        foreach (ref readonly Face face in Faces.AsSpan())
        {
            (Point toB, Point toC) = (Points[face.B] - Points[face.A], Points[face.C] - Points[face.A]);
            (Point across, Point along) = face.Gradients(toB, toC, 1 / toB.Cross(toC));
            face.Error(across.Dot(across), along.Dot(along), out double byAcross, out double byAlong);
            resistance += (Tensor.Outer(across.Normal) * (2 * byAcross)) + (Tensor.Outer(along.Normal) * (2 * byAlong));
        }

        foreach ((int from, int to) in Outline)
        {
            Point edge = Points[to] - Points[from];
            resistance += Tensor.Outer(edge.Normal) * (price * ChartShrinker.Gutter / edge.Length);
        }

        if (resistance.Trace > 0)
        {
            Transform(((resistance * (1 / resistance.Trace)) + Tensor.Scaling(0.01)).UnitRoot().UnitRoot());
        }
    }

    /// <summary>
    /// Pins the corners of faces that overlap, and says whether any of them was free. A chart too tangled to check is pinned whole.
    /// </summary>
    public bool PinOverlaps()
    {
        Triangle[] triangles = Array.ConvertAll(Faces, face => face.In(Points));
        (long allowance, bool found) = ((PairsPerFace * Faces.Length) + SparePairs, false);
        foreach (ArraySegment<int> cell in TriangleGrid.SharedCells(triangles))
        {
            allowance -= (long)cell.Count * cell.Count / 2;
            if (allowance < 0)
            {
                Array.Fill(Pinned, true);
                return true;
            }

            ReadOnlySpan<int> members = cell;
            for (int i = 1; i < members.Length; i++)
            {
                foreach (int other in members[..i])
                {
                    if (triangles[members[i]].Overlaps(triangles[other]))
                    {
                        found |= Pin(Faces[members[i]]) | Pin(Faces[other]);
                    }
                }
            }
        }

        return found;
    }

    /// <summary>Writes the position of each of the chart's vertices. One that no triangle reaches goes to the first point.</summary>
    public void Write(Point[] points, Point origin, double scale, Vector2[] positions)
    {
        for (int i = 0; i < vertices.Length; i++)
        {
            Point point = (points[pointOfVertex[i]] - origin) * scale;
            positions[vertices[i]] = new((float)point.X, (float)point.Y);
        }
    }

    private void PinDegenerate(List<(int A, int B, int C)> degenerate, HashSet<(int From, int To)> edges)
    {
        foreach ((int a, int b, int c) in degenerate)
        {
            // A point, or a line that is some face's edge, stays just that however its corners move.
            (int from, int to) = (Math.Min(a, Math.Min(b, c)), Math.Max(a, Math.Max(b, c)));
            if ((a != b && b != c && c != a) || (from != to && !edges.Contains((from, to)) && !edges.Contains((to, from))))
            {
                Pinned[a] = Pinned[b] = Pinned[c] = true;
            }
        }
    }

    private bool Pin(in Face face)
    {
        bool wasFree = !(Pinned[face.A] && Pinned[face.B] && Pinned[face.C]);
        Pinned[face.A] = Pinned[face.B] = Pinned[face.C] = true;
        return wasFree;
    }
}
