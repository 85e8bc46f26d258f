namespace AssetPipeline.Encoders.Warp.Shaping;

/// <summary>
/// A constrained Delaunay triangulation of a box, built point by point. Every change is a split or a flip that leaves its triangles
/// wound positively, so rounding can cost it a point or a constraint but not its validity.
/// </summary>
internal sealed class DelaunayMesh
{
    // The square of the sine of 20 degrees.
    private const double LeastSineSquared = 0.117;

    // For each directed edge, the third corner of the triangle on its left.
    private readonly Dictionary<long, int> apexes = [];
    private readonly HashSet<long> constraints = [];

    // For each point, the end of an edge that starts there.
    private readonly List<int> spokes = [0, 0, 0, 0];
    private readonly Stack<(int, int)> pending = [];

    /// <summary>The box's corners are points 0 to 3.</summary>
    public DelaunayMesh(Point min, Point max)
    {
        Points = [min, new(max.X, min.Y), max, new(min.X, max.Y)];
        Add(0, 1, 2);
        Add(0, 2, 3);
    }

    public List<Point> Points { get; }

    public IEnumerable<(int A, int B, int C)> Triangles =>
        apexes.Select(pair => (A: (int)(pair.Key / Radix), B: (int)(pair.Key % Radix), C: pair.Value)).Where(t => t.A < t.B && t.A < t.C);

    // A large odd number, so that keys hash well.
    private static long Radix => 2_654_435_761;

    /// <summary>Adds a point inside the box and gives its number, or -1 if it could not be placed.</summary>
    public int Insert(Point point) => Locate(point, Points.Count - 1, spokes[^1]) is (int a, int b, int c) ? Split(point, a, b, c) : -1;

    /// <summary>Makes two inserted points the ends of an edge that stays. Fails if a point or another such edge is in the way.</summary>
    public bool Constrain(int from, int to)
    {
        if (Apex(from, to) < 0 && !(Crossings(from, to) is { } crossings && Clear(from, to, crossings)))
        {
            return false;
        }

        constraints.Add(Key(from, to));
        constraints.Add(Key(to, from));
        while (pending.TryPop(out (int A, int B) edge))
        {
            (int a, int b, int c, int d) = (edge.A, edge.B, Apex(edge.A, edge.B), Apex(edge.B, edge.A));
            if (c >= 0 && d >= 0 && !constraints.Contains(Key(a, b)) && InCircle(a, b, c, d) && Flip(a, b))
            {
                pending.Push((a, d));
                pending.Push((d, b));
                pending.Push((b, c));
                pending.Push((c, a));
            }
        }

        return true;
    }

    /// <summary>Removes the triangles on the left of an edge, as far as the constraints round them.</summary>
    public void Carve(int from, int to)
    {
        pending.Push((from, to));
        while (pending.TryPop(out (int A, int B) edge))
        {
            if (Apex(edge.A, edge.B) is >= 0 and int c)
            {
                Remove(edge.A, edge.B, c);
                foreach ((int a, int b) in (ReadOnlySpan<(int, int)>)[(edge.B, edge.A), (c, edge.B), (edge.A, c)])
                {
                    if (!constraints.Contains(Key(a, b)))
                    {
                        pending.Push((a, b));
                    }
                }
            }
        }
    }

    /// <summary>
    /// Adds up to a number of circumcentres to remove angles under 20 degrees, where that needs no constraint to be split.
    /// </summary>
    public void Refine(int allowance)
    {
        for (int before = -1; before != allowance;)
        {
            before = allowance;
            foreach ((int a, int b, int c) in Triangles.ToArray())
            {
                (Point u, Point v) = (Points[b] - Points[a], Points[c] - Points[a]);
                Point radius = ((v * u.Dot(u)) - (u * v.Dot(v))).Normal * (-0.5 / u.Cross(v));
                double shortest = Math.Min(u.Dot(u), Math.Min(v.Dot(v), (u - v).Dot(u - v)));
                Point centre = Points[a] + radius;
                if (allowance > 0 && shortest < 4 * LeastSineSquared * radius.Dot(radius) && Apex(a, b) == c
                    && Locate(centre, a, b) is (int p, int q, int r)
                    && !Encroaches(centre, p, q) && !Encroaches(centre, q, r) && !Encroaches(centre, r, p) && Split(centre, p, q, r) >= 0)
                {
                    allowance--;
                }
            }
        }
    }

    private static long Key(int from, int to) => (from * Radix) + to;

    private int Apex(int from, int to) => apexes.TryGetValue(Key(from, to), out int apex) ? apex : -1;

    private double Turn(int a, int b, int c) => Point.Turn(Points[a], Points[b], Points[c]);

    private bool Encroaches(Point point, int a, int b) =>
        (Apex(b, a) < 0 || constraints.Contains(Key(a, b))) && (Points[a] - point).Dot(Points[b] - point) <= 0;

    // With a margin, so that four points on one circle do not flip back and forth.
    private bool InCircle(int a, int b, int c, int d)
    {
        (Point p, Point q, Point r) = (Points[a] - Points[d], Points[b] - Points[d], Points[c] - Points[d]);
        (double pp, double qq, double rr) = (p.Dot(p), q.Dot(q), r.Dot(r));
        return (pp * q.Cross(r)) + (qq * r.Cross(p)) + (rr * p.Cross(q)) > 1e-13 * ((pp * qq) + (qq * rr) + (rr * pp));
    }

    private void Add(int a, int b, int c)
    {
        (apexes[Key(a, b)], apexes[Key(b, c)], apexes[Key(c, a)]) = (c, a, b);
        (spokes[a], spokes[b], spokes[c]) = (b, c, a);
    }

    private void Remove(int a, int b, int c)
    {
        apexes.Remove(Key(a, b));
        apexes.Remove(Key(b, c));
        apexes.Remove(Key(c, a));
    }

    private bool Flip(int a, int b)
    {
        (int c, int d) = (Apex(a, b), Apex(b, a));
        if (Turn(c, a, d) <= 0 || Turn(c, d, b) <= 0)
        {
            return false;
        }

        apexes.Remove(Key(a, b));
        apexes.Remove(Key(b, a));
        Add(c, a, d);
        Add(c, d, b);
        return true;
    }

    // Walks from the triangle on the left of an edge towards a point.
    private (int, int, int)? Locate(Point point, int a, int b)
    {
        (a, b) = Point.Turn(Points[a], Points[b], point) < 0 ? (b, a) : (a, b);
        for (int step = 0; step < 2 * Points.Count && Apex(a, b) is >= 0 and int c; step++)
        {
            if (Point.Turn(Points[b], Points[c], point) < 0)
            {
                a = c;
            }
            else if (Point.Turn(Points[c], Points[a], point) < 0)
            {
                b = c;
            }
            else
            {
                return (a, b, c);
            }
        }

        return null;
    }

    private int Split(Point point, int a, int b, int c)
    {
        if (!(Math.Min((point - Points[a]).Length, Math.Min((point - Points[b]).Length, (point - Points[c]).Length)) > 1e-6))
        {
            return -1;
        }

        int added = Points.Count;
        Points.Add(point);
        spokes.Add(a);
        pending.Push((a, b));
        pending.Push((b, c));
        pending.Push((c, a));
        while (pending.TryPop(out (int, int) edge))
        {
            (a, b) = edge;
            c = Apex(b, a);
            if (c >= 0 && !constraints.Contains(Key(a, b)) && (Turn(added, a, b) <= 0 || InCircle(added, a, b, c))
                && Turn(added, a, c) > 0 && Turn(added, c, b) > 0)
            {
                apexes.Remove(Key(a, b));
                apexes.Remove(Key(b, a));
                pending.Push((a, c));
                pending.Push((c, b));
            }
            else
            {
                Add(added, a, b);
            }
        }

        return added;
    }

    private Queue<(int, int)>? Crossings(int from, int to)
    {
        (int right, int left) = (spokes[from], Apex(from, spokes[from]));
        while (left >= 0 && !(Turn(from, to, right) < 0 && Turn(from, to, left) > 0))
        {
            (right, left) = (left, left == spokes[from] ? -1 : Apex(from, left));
        }

        Queue<(int, int)> crossings = [];
        while (left >= 0 && right >= 0 && crossings.Count < apexes.Count && !constraints.Contains(Key(left, right)))
        {
            crossings.Enqueue((right, left));
            int next = Apex(left, right);
            if (next == to)
            {
                return crossings;
            }

            double side = next < 0 ? 0 : Turn(from, to, next);
            (right, left) = side > 0 ? (right, next) : side < 0 ? (next, left) : (-1, -1);
        }

        return null;
    }

    // Flips edges until none crosses the segment, after Sloan, "A fast algorithm for generating constrained Delaunay triangulations".
    private bool Clear(int from, int to, Queue<(int, int)> crossings)
    {
        for (long patience = 16 + (4L * crossings.Count * crossings.Count);
            patience > 0 && crossings.TryDequeue(out (int A, int B) edge);
            patience--)
        {
            (int c, int d) = (Apex(edge.A, edge.B), Apex(edge.B, edge.A));
            if (!Flip(edge.A, edge.B))
            {
                crossings.Enqueue(edge);
            }
            else if (Turn(from, to, c) * Turn(from, to, d) < 0)
            {
                crossings.Enqueue((c, d));
            }
            else
            {
                pending.Push((c, d));
            }
        }

        if (Apex(from, to) < 0)
        {
            pending.Clear();
        }

        return Apex(from, to) >= 0;
    }
}
