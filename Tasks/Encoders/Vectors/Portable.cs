using System.Numerics;
using System.Runtime.CompilerServices;

namespace AssetPipeline.Encoders.Vectors;

/// <summary>
/// Arithmetic that rounds alike on every machine. The library's products of vectors fuse or reorder their operations where the
/// CPU allows it, and its trigonometry is the operating system's.
/// </summary>
internal static class Portable
{
    [MethodImpl(Compile.Inline)]
    public static float Sum(Vector4 v) => v.X + v.Y + (v.Z + v.W);

    [MethodImpl(Compile.Inline)]
    public static float Dot(Vector2 a, Vector2 b) => (a.X * b.X) + (a.Y * b.Y);

    [MethodImpl(Compile.Inline)]
    public static float Dot(Vector3 a, Vector3 b) => (a.X * b.X) + (a.Y * b.Y) + (a.Z * b.Z);

    [MethodImpl(Compile.Inline)]
    public static float Dot(Vector4 a, Vector4 b) => Sum(a * b);

    [MethodImpl(Compile.Inline)]
    public static float Cross(Vector2 a, Vector2 b) => (a.X * b.Y) - (a.Y * b.X);

    public static Vector3 Cross(Vector3 a, Vector3 b) =>
        new((a.Y * b.Z) - (a.Z * b.Y), (a.Z * b.X) - (a.X * b.Z), (a.X * b.Y) - (a.Y * b.X));

    public static float Length(Vector3 v) => MathF.Sqrt(Dot(v, v));

    /// <summary>The direction of a vector, or <paramref name="fallback"/> if it is zero or not finite.</summary>
    public static Vector3 Unit(Vector3 v, Vector3 fallback = default)
    {
        // In doubles, the squares of floats neither vanish nor overflow.
        (double x, double y, double z) = (v.X, v.Y, v.Z);
        double length = Math.Sqrt((x * x) + (y * y) + (z * z));
        return length is > 0 and < double.PositiveInfinity ? new((float)(x / length), (float)(y / length), (float)(z / length)) : fallback;
    }

    /// <summary>sin(πx) ÷ πx by its series, for x from -3 to 3.</summary>
    public static double Sinc(double x)
    {
        double square = Math.PI * x * Math.PI * x, term = 1, sum = 1;
        for (int n = 2; n < 50; n += 2)
        {
            term *= -square / (n * (n + 1));
            sum += term;
        }

        return sum;
    }

    public static double Sin(double radians)
    {
        double reduced = radians % Math.Tau;
        return reduced * Sinc(reduced / Math.PI);
    }

    /// <summary>In radians, to within 0.0001, by formula 4.4.45 of the "Handbook of Mathematical Functions".</summary>
    public static float Acos(float cosine)
    {
        double x = Math.Min(1, Math.Abs(cosine));
        double acute = Math.Sqrt(1 - x) * (1.5707288 + (x * (-0.2121144 + (x * (0.0742610 - (x * 0.0187293))))));
        return (float)(cosine < 0 ? Math.PI - acute : acute);
    }
}
