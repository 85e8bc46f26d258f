using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Warp;

/// <summary>A triangle to be rasterized. It may be degenerate.</summary>
internal readonly record struct Corners(Vector2 A, Vector2 B, Vector2 C)
{
    public Vector2 Min => Vector2.Min(A, Vector2.Min(B, C));

    public Vector2 Max => Vector2.Max(A, Vector2.Max(B, C));

    public float SignedArea => (((B.X - A.X) * (C.Y - A.Y)) - ((B.Y - A.Y) * (C.X - A.X))) / 2;

    public float LongestEdge => Math.Max((B - A).Length(), Math.Max((C - B).Length(), (A - C).Length()));

    public static Corners Of(Vector2[] points, int[] indices, int triangle) =>
        new(points[indices[3 * triangle]], points[indices[(3 * triangle) + 1]], points[indices[(3 * triangle) + 2]]);

    public Corners Times(Vector2 scale) => new(A * scale, B * scale, C * scale);

    public Corners Plus(Vector2 offset) => new(A + offset, B + offset, C + offset);

    public Vector2 At(float b, float c) => A + ((B - A) * b) + ((C - A) * c);

    /// <summary>The least and greatest x between two heights. Left exceeds right where the triangle is not there.</summary>
    [MethodImpl(Compile.Hot)]
    public (float Left, float Right) Extent(float top, float bottom)
    {
        (float Left, float Right) extent = (float.MaxValue, float.MinValue);
        Include(A, B, top, bottom, ref extent);
        Include(B, C, top, bottom, ref extent);
        Include(C, A, top, bottom, ref extent);
        return extent;
    }

    [MethodImpl(Compile.Inline)]
    private static void Include(Vector2 from, Vector2 to, float top, float bottom, ref (float Left, float Right) extent)
    {
        (from, to) = from.Y <= to.Y ? (from, to) : (to, from);
        if (to.Y >= top && from.Y <= bottom)
        {
            float first = from.Y >= top ? from.X : from.X + ((to.X - from.X) * ((top - from.Y) / (to.Y - from.Y)));
            float last = to.Y <= bottom ? to.X : from.X + ((to.X - from.X) * ((bottom - from.Y) / (to.Y - from.Y)));
            extent = (Math.Min(extent.Left, Math.Min(first, last)), Math.Max(extent.Right, Math.Max(first, last)));
        }
    }
}
