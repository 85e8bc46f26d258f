namespace AssetPipeline.Encoders.Warp.Shaping;

/// <summary>A symmetric 2×2 matrix.</summary>
internal readonly record struct Tensor(double XX, double XY, double YY)
{
    public double Trace => XX + YY;

    public double Determinant => (XX * YY) - (XY * XY);

    /// <summary>The unit eigenvector of the greater eigenvalue.</summary>
    public Point MajorAxis
    {
        get
        {
            double half = (XX - YY) / 2;
            double radius = new Point(half, XY).Length;
            Point axis = half >= 0 ? new(half + radius, XY) : new(XY, radius - half);
            return axis.Length > 0 ? axis * (1 / axis.Length) : new(1, 0);
        }
    }

    public static Tensor operator +(Tensor a, Tensor b) => new(a.XX + b.XX, a.XY + b.XY, a.YY + b.YY);

    public static Tensor operator *(Tensor a, double scale) => new(a.XX * scale, a.XY * scale, a.YY * scale);

    public static Point operator *(Tensor a, Point p) => new((a.XX * p.X) + (a.XY * p.Y), (a.XY * p.X) + (a.YY * p.Y));

    public static Tensor Outer(Point p) => new(p.X * p.X, p.X * p.Y, p.Y * p.Y);

    public static Tensor Scaling(double scale) => new(scale, 0, scale);

    public double Along(Point direction) => direction.Dot(this * direction);

    /// <summary>The square root of a positive definite tensor, scaled so that it preserves area.</summary>
    public Tensor UnitRoot()
    {
        Tensor root = this + Scaling(Math.Sqrt(Determinant));
        return root * (1 / Math.Sqrt(root.Determinant));
    }
}
