using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace AssetPipeline.Encoders.Vectors;

/// <summary>Covers up to 64 weighted points with a few of them: the first point that no leader is near becomes the next.</summary>
internal sealed class Leaders
{
    private const int Most = 64, Groups = Most / PointGroup.Size;

    private readonly PointGroup[] groups = new PointGroup[Groups];
    private readonly Vector256<int>[] keys = new Vector256<int>[Groups];

    /// <summary>Labels each point with its nearest leader, and returns their count.</summary>
    /// <param name="points">At least one.</param>
    /// <param name="weights">Sixty-four, of which those past the points are ignored.</param>
    /// <param name="near">The greatest weighted squared distance that is near.</param>
    /// <param name="farthest">The greatest squared distance that is near, whatever the weight.</param>
    /// <param name="labels">For each point.</param>
    [MethodImpl(Compile.Hot)]
    public int Cover(ReadOnlySpan<Vector4> points, ReadOnlySpan<float> weights, float near, float farthest, Span<byte> labels)
    {
        Span<PointGroup> used = groups.AsSpan(0, (points.Length + 7) >> 3);
        Span<Vector256<int>> nearest = keys.AsSpan(0, used.Length);
        ReadOnlySpan<Vector256<float>> scales = MemoryMarshal.Cast<float, Vector256<float>>(weights)[..used.Length];
        for (int i = 0; i < points.Length; i++)
        {
            ref float lane = ref Unsafe.Add(ref Unsafe.As<PointGroup, float>(ref used[i >> 3]), i & 7);
            ref readonly Vector4 point = ref points[i];
            (lane, Unsafe.Add(ref lane, 8), Unsafe.Add(ref lane, 16), Unsafe.Add(ref lane, 24)) = (point.X, point.Y, point.Z, point.W);
        }

        foreach (ref Vector256<int> key in nearest)
        {
            key = Vector256.Create(int.MaxValue);
        }

        int count = 0;
        Vector256<float> nears = Vector256.Create(near), limits = Vector256.Create(farthest);
        for (ulong rest = ulong.MaxValue >> (Most - points.Length); rest != 0; count++)
        {
            var from = new PointGroup(points[BitOperations.TrailingZeroCount(rest)]);
            Vector256<int> number = Vector256.Create(count);
            for (int g = 0; g < used.Length; g++)
            {
                Vector256<float> distances = used[g].Distances(from);
                nearest[g] = Vector256.Min(nearest[g], (distances.AsInt32() & Vector256.Create(-Most)) | number);
                rest &= ~((ulong)(Vector256.LessThanOrEqual(distances * scales[g], nears) & Vector256.LessThanOrEqual(distances, limits))
                    .ExtractMostSignificantBits() << (8 * g));
            }
        }

        ReadOnlySpan<int> found = MemoryMarshal.Cast<Vector256<int>, int>(nearest);
        for (int i = 0; i < labels.Length; i++)
        {
            labels[i] = (byte)(found[i] & (Most - 1));
        }

        return count;
    }
}
