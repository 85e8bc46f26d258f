namespace AssetPipeline.Encoders.Warp.Shaping;

/// <summary>Three corners in texels, in either winding.</summary>
internal readonly record struct Triangle(Point A, Point B, Point C)
{
    // In texels. Exporters round UVs, so that neighbours which only touch may reach this far into each other.
    private const double Graze = 0.004;

    public double SignedArea => Point.Turn(A, B, C) / 2;

    public Point Min => Point.Min(A, Point.Min(B, C));

    public Point Max => Point.Max(A, Point.Max(B, C));

    public Point Centre => (A + B + C) * (1.0 / 3);

    public double LongestEdge => Math.Max((B - A).Length, Math.Max((C - B).Length, (A - C).Length));

    public static Triangle Of(Point[] points, int[] indices, int triangle) =>
        new(points[indices[3 * triangle]], points[indices[(3 * triangle) + 1]], points[indices[(3 * triangle) + 2]]);

    public Triangle Scaled(Point by) => new(new(A.X * by.X, A.Y * by.Y), new(B.X * by.X, B.Y * by.Y), new(C.X * by.X, C.Y * by.Y));

    /// <summary>Whether the two share more than an edge or a corner.</summary>
    public bool Overlaps(in Triangle other) => !HasEdgeAgainst(other) && !other.HasEdgeAgainst(this);

    /// <summary>The least and greatest x between two heights. The least is the greater if the triangle is not there.</summary>
    public (double Left, double Right) Span(double top, double bottom)
    {
        (double left, double right) = (double.MaxValue, double.MinValue);
        Add(A, B);
        Add(B, C);
        Add(C, A);
        return (left, right);

        void Add(Point from, Point to)
        {
            (from, to) = from.Y <= to.Y ? (from, to) : (to, from);
            if (to.Y >= top && from.Y <= bottom)
            {
                double slope = to.Y > from.Y ? (to.X - from.X) / (to.Y - from.Y) : 0;
                double first = from.Y < top ? from.X + (slope * (top - from.Y)) : from.X;
                double last = to.Y > bottom ? from.X + (slope * (bottom - from.Y)) : to.X;
                (left, right) = (Math.Min(left, Math.Min(first, last)), Math.Max(right, Math.Max(first, last)));
            }
        }
    }

    private static bool IsOutside(Point from, Point to, in Triangle other)
    {
        Point edge = to - from;
        double depth = Math.Max(edge.Cross(other.A - from), Math.Max(edge.Cross(other.B - from), edge.Cross(other.C - from)));
        return depth <= 0 || depth * depth <= Graze * Graze * edge.Dot(edge);
    }

    private bool HasEdgeAgainst(in Triangle other)
    {
        (Point b, Point c) = SignedArea >= 0 ? (B, C) : (C, B);
        return IsOutside(A, b, other) || IsOutside(b, c, other) || IsOutside(c, A, other);
    }
}
