using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Warp.Shaping;

/// <summary>
/// A triangle, wound positively, with a model of the squared error that resampling it causes. The error depends on two spacings: the
/// squared distance between new texels, in old texels, across the triangle's detail and along it (the scaling direction).
/// </summary>
internal struct Face(int a, int b, int c)
{
    public int A = a;
    public int B = b;
    public int C = c;

    /// <summary>How far B (in X) and C (in Y) lie from A in old texels, across the detail and along it.</summary>
    public Point Across;
    public Point Along;

    /// <summary>The error of losing each of four octaves altogether, finest first.</summary>
    public Vector4 DetailAcross = Vector4.Zero;
    public Vector4 DetailAlong = Vector4.Zero;

    /// <summary>The share of each spacing that counts towards the other, since detail never runs in just one direction.</summary>
    public float Spread;

    /// <summary>Error for each unit of spacing. It has no bound as the triangle collapses, which bars folding over.</summary>
    public double Barrier;

    // One over the spacing at which half of each octave is lost.
    private static readonly Vector4 Cutoffs = new(1f / 4, 1f / 24, 1f / 96, 1f / 384);

    public readonly Triangle In(Point[] points) => new(points[A], points[B], points[C]);

    /// <summary>Takes the triangle's old shape, and the unit direction across its detail.</summary>
    public void Rest(in Triangle old, Point across)
    {
        Across = new(across.Dot(old.B - old.A), across.Dot(old.C - old.A));
        Along = new(across.Cross(old.B - old.A), across.Cross(old.C - old.A));
    }

    /// <summary>The gradients of the old coordinates over the new ones, each turned a quarter. Their squares are the spacings.</summary>
    [MethodImpl(Compile.Inline)]
    public readonly (Point Across, Point Along) Gradients(Point toB, Point toC, double inverseTurn) =>
        (((toC * Across.X) - (toB * Across.Y)) * inverseTurn, ((toC * Along.X) - (toB * Along.Y)) * inverseTurn);

    /// <summary>The error at two spacings, and its derivative by each.</summary>
    [MethodImpl(Compile.Inline)]
    public readonly double Error(double across, double along, out double byAcross, out double byAlong)
    {
        double shift = Spread * (along - across);
        double error = Loss(DetailAcross, across + shift, out double first) + Loss(DetailAlong, along - shift, out double second);
        double exchange = Spread * (second - first);
        (byAcross, byAlong) = (first + exchange + Barrier, second - exchange + Barrier);
        return error + (Barrier * (across + along));
    }

    // Bilinear reconstruction loses the fourth power of the distance between texels, until the whole octave is gone.
    [MethodImpl(Compile.Inline)]
    private static double Loss(Vector4 detail, double spacing, out double slope)
    {
        Vector4 x = Cutoffs * (float)(spacing < 1e9 ? spacing : 1e9);
        Vector4 left = Vector4.One / (Vector4.One + (x * x));
        Vector4 common = detail * (x * left);
        slope = 2 * Portable.Sum(common * left * Cutoffs);
        return Portable.Sum(common * x);
    }
}
