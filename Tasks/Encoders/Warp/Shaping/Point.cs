using System.Numerics;

namespace AssetPipeline.Encoders.Warp.Shaping;

/// <summary>A position or an offset in texels. Its arithmetic is scalar, so that it rounds alike on every CPU.</summary>
internal readonly record struct Point(double X, double Y)
{
    public double Length => Math.Sqrt(Dot(this));

    /// <summary>This offset after a quarter turn from x towards y.</summary>
    public Point Normal => new(-Y, X);

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    public static Point operator *(Point a, double scale) => new(a.X * scale, a.Y * scale);

    public static Point Min(Point a, Point b) => new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y));

    public static Point Max(Point a, Point b) => new(Math.Max(a.X, b.X), Math.Max(a.Y, b.Y));

    /// <summary>Twice the signed area of a triangle.</summary>
    public static double Turn(Point a, Point b, Point c) => (b - a).Cross(c - a);

    public static Point[] InTexels(Vector2[] uvs, int width, int height) =>
        Array.ConvertAll(uvs, uv => new Point((double)uv.X * width, (double)uv.Y * height));

    public double Dot(Point other) => (X * other.X) + (Y * other.Y);

    public double Cross(Point other) => (X * other.Y) - (Y * other.X);
}
