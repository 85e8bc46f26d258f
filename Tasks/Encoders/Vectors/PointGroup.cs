using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AssetPipeline.Encoders.Vectors;

/// <summary>Eight points of four coordinates, a lane each. The count is the same on every CPU, and so are the results.</summary>
internal struct PointGroup
{
    public const int Size = 8;

    public Vector256<float> X, Y, Z, W;

    /// <summary>One point in every lane.</summary>
    [MethodImpl(Compile.Inline)]
    public PointGroup(in Vector4 point)
    {
        X = Vector256.Create(point.X);
        Y = Vector256.Create(point.Y);
        Z = Vector256.Create(point.Z);
        W = Vector256.Create(point.W);
    }

    /// <summary>A mask of the lane that holds a point, by its number among all groups.</summary>
    [MethodImpl(Compile.Inline)]
    public static Vector256<float> LaneOf(int number) =>
        Vector256.Equals(Vector256<int>.Indices, Vector256.Create(number & (Size - 1))).AsSingle();

    /// <summary>The least of the keys, in every lane.</summary>
    [MethodImpl(Compile.Inline)]
    public static Vector128<int> Least(Vector256<int> all)
    {
        Vector128<int> keys = Vector128.Min(all.GetLower(), all.GetUpper());
        keys = Vector128.Min(keys, Vector128.Shuffle(keys, Vector128.Create(2, 3, 0, 1)));
        return Vector128.Min(keys, Vector128.Shuffle(keys, Vector128.Create(1, 0, 3, 2)));
    }

    // Whole vectors are stored, since a load stalls after a store to a part of it.
    [MethodImpl(Compile.Inline)]
    public void Set(Vector256<float> lane, in Vector4 point)
    {
        X = Vector256.ConditionalSelect(lane, Vector256.Create(point.X), X);
        Y = Vector256.ConditionalSelect(lane, Vector256.Create(point.Y), Y);
        Z = Vector256.ConditionalSelect(lane, Vector256.Create(point.Z), Z);
        W = Vector256.ConditionalSelect(lane, Vector256.Create(point.W), W);
    }

    [MethodImpl(Compile.Inline)]
    public readonly Vector256<float> Distances(in PointGroup from)
    {
        Vector256<float> x = X - from.X, y = Y - from.Y, z = Z - from.Z, w = W - from.W;
        return (x * x) + (y * y) + ((z * z) + (w * w));
    }

    /// <summary>A mask of the lanes with any coordinate less than the other's.</summary>
    [MethodImpl(Compile.Inline)]
    public readonly Vector256<float> Below(in PointGroup other) =>
        Vector256.LessThan(X, other.X) | Vector256.LessThan(Y, other.Y) | Vector256.LessThan(Z, other.Z) | Vector256.LessThan(W, other.W);
}
