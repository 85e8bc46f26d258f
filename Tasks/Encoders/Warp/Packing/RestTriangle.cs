using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;
using static AssetPipeline.Encoders.Vectors.Portable;

namespace AssetPipeline.Encoders.Warp.Packing;

/// <summary>A triangle of positive area, with the products of its two edges from A as they were at the start.</summary>
internal readonly record struct RestTriangle(int A, int B, int C, float Area = 0, float BB = 0, float CC = 0, float BC = 0)
{
    public RestTriangle AtRest(Vector2[] points)
    {
        Vector2 b = points[B] - points[A], c = points[C] - points[A];
        return new(A, B, C, Cross(b, c), Dot(b, b), Dot(c, c), Dot(b, c));
    }

    /// <summary>The area times the squared norm of the map back to the start. It is infinite once the triangle flips.</summary>
    [MethodImpl(Compile.Inline)]
    public float Error(Vector2[] points)
    {
        Vector2 b = points[B] - points[A], c = points[C] - points[A];
        float area = Cross(b, c);
        return area > 0 ? Area * Norm(b, c) / (area * area) : float.PositiveInfinity;
    }

    /// <summary>The gradient of the error by a step that each point follows by its share.</summary>
    [MethodImpl(Compile.Inline)]
    public Vector2 Slope(Vector2[] points, float[] shares)
    {
        Vector2 b = points[B] - points[A], c = points[C] - points[A];
        float area = Cross(b, c), swell = Norm(b, c) / area;
        Vector2 byB = (b * CC) - (c * BC) - (new Vector2(c.Y, -c.X) * swell), byC = (c * BB) - (b * BC) - (new Vector2(-b.Y, b.X) * swell);
        return ((byB * (shares[B] - shares[A])) + (byC * (shares[C] - shares[A]))) * (2 * Area / (area * area));
    }

    [MethodImpl(Compile.Inline)]
    private float Norm(Vector2 b, Vector2 c) => Math.Max(0, (BB * Dot(c, c)) + (CC * Dot(b, b)) - (2 * BC * Dot(b, c)));
}
