using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace AssetPipeline.Encoders.Vectors;

/// <summary>
/// Points of four coordinates, searched eight at a time. A search gives a key: the bits of a squared distance, with the point's
/// number in the lowest. So the least key is the same in whatever order points are visited.
/// </summary>
internal readonly struct PointSet(int capacity)
{
    public const int MostPoints = 1 << 12;

    /// <summary>A cost above any real one, which still leaves room for sums.</summary>
    public const float Never = 1e30f;

    private const float Far = 1e9f;

    private readonly PointGroup[] groups = new PointGroup[(capacity / PointGroup.Size) + 1];

    public static int NumberOf(int key) => key & (MostPoints - 1);

    public static float CostOf(int key) => BitConverter.Int32BitsToSingle(key);

    /// <summary>The sum of the squares, in an order that no CPU changes.</summary>
    [MethodImpl(Compile.Inline)]
    public static float Square(Vector4 vector)
    {
        Vector128<float> squares = (vector * vector).AsVector128();
        squares += Vector128.Shuffle(squares, Vector128.Create(2, 3, 0, 1));
        return (squares + Vector128.Shuffle(squares, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    [MethodImpl(Compile.Inline)]
    public static bool IsOrdered(Vector4 low, Vector4 high) => Vector128.LessThanOrEqualAll(low.AsVector128(), high.AsVector128());

    // CPUs differ only over NaN, which never comes up, and the sign of zero, which changes no result.
    [MethodImpl(Compile.Inline)]
    public static Vector4 Min(Vector4 a, Vector4 b) => Vector4.MinNative(a, b);

    [MethodImpl(Compile.Inline)]
    public static Vector4 Max(Vector4 a, Vector4 b) => Vector4.MaxNative(a, b);

    [MethodImpl(Compile.Inline)]
    public static Vector4 FromChannels(ulong word, int depth)
    {
        Vector128<ushort> channels = depth == 8
            ? Vector128.WidenLower(Vector128.CreateScalar(word).AsByte())
            : Vector128.CreateScalar(word).AsUInt16();
        return Vector128.ConvertToSingle(Vector128.WidenLower(channels).AsInt32()).AsVector4();
    }

    /// <summary>A bit for each of 64 words that differs from the next. The last always does.</summary>
    [MethodImpl(Compile.Inline)]
    public static ulong RunEnds(ReadOnlySpan<ulong> words)
    {
        ref ulong first = ref MemoryMarshal.GetReference(words[..64]);
        ulong same =
            Vector256.Equals(Vector256.LoadUnsafe(ref first, 59), Vector256.LoadUnsafe(ref first, 60)).ExtractMostSignificantBits() >> 1;
        for (nint at = 56; at >= 0; at -= 4)
        {
            same = (same << 4)
                | Vector256.Equals(Vector256.LoadUnsafe(ref first, (nuint)at), Vector256.LoadUnsafe(ref first, (nuint)at + 1))
                    .ExtractMostSignificantBits();
        }

        return ~same;
    }

    /// <summary>Sets the point after the last.</summary>
    [MethodImpl(Compile.Inline)]
    public void Append(int number, in Vector4 point)
    {
        ref PointGroup group = ref groups[number >> 3];
        Vector256<float> later = Vector256.GreaterThan(Vector256<int>.Indices, Vector256.Create(number & 7)).AsSingle();
        group.Set(PointGroup.LaneOf(number), point);
        group.X = Vector256.ConditionalSelect(later, Vector256.Create(Far), group.X);
    }

    /// <summary>Searches the groups that hold the points from <paramref name="first"/> to before <paramref name="end"/>.</summary>
    [MethodImpl(Compile.Inline)]
    public int Nearest(in Vector4 point, int first, int end)
    {
        var from = new PointGroup(point);
        Vector256<int> least = Vector256.Create(int.MaxValue), numbers = Vector256<int>.Indices + Vector256.Create(first & ~7);
        foreach (ref PointGroup group in groups.AsSpan(first >> 3, ((end + 7) >> 3) - (first >> 3)))
        {
            least = Vector256.Min(least, (group.Distances(from).AsInt32() & Vector256.Create(-MostPoints)) | numbers);
            numbers += Vector256.Create(PointGroup.Size);
        }

        return PointGroup.Least(least).ToScalar();
    }

    /// <summary>
    /// Labels each of a sequence of up to 64 weighted points with one of the first <paramref name="count"/> here, for the least squared
    /// error plus <paramref name="penalty"/> for each change of label (Viterbi). If there are boxes, each label lies in its point's.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    public void Label(
        int count,
        ReadOnlySpan<Vector4> points,
        ReadOnlySpan<float> weights,
        ReadOnlySpan<Vector4> lows,
        ReadOnlySpan<Vector4> highs,
        float penalty,
        Span<byte> labels)
    {
        Span<PointGroup> used = groups.AsSpan(0, (count + 7) >> 3);
        Span<Vector256<int>> costs = stackalloc Vector256<int>[8];
        Span<ulong> stays = stackalloc ulong[64];
        costs = costs[..used.Length];
        costs.Clear();

        // Costs are never negative, so their bits order as they do.
        Vector256<int> change = Vector256<int>.Zero;
        for (int i = 0; i < points.Length; i++)
        {
            var from = new PointGroup(points[i]);
            Vector256<int> least = Vector256.Create(int.MaxValue), numbers = Vector256<int>.Indices;
            ulong stay = 0;
            for (int g = 0; g < used.Length; g++)
            {
                Vector256<float> error = used[g].Distances(from) * weights[i];
                if (!lows.IsEmpty)
                {
                    error += (used[g].Below(new(lows[i])) | new PointGroup(highs[i]).Below(used[g])) & Vector256.Create(Never);
                }

                stay |= (ulong)Vector256.LessThan(costs[g], change).ExtractMostSignificantBits() << (PointGroup.Size * g);
                Vector256<int> cost = costs[g] = (Vector256.Min(costs[g], change).AsSingle() + error).AsInt32();
                least = Vector256.Min(least, (cost & Vector256.Create(-64)) | numbers);
                numbers += Vector256.Create(PointGroup.Size);
            }

            Vector128<int> best = PointGroup.Least(least);
            (stays[i], labels[i]) = (stay, (byte)(best.ToScalar() & 63));
            change = Vector256.Create((best.AsSingle() + Vector128.Create(penalty)).AsInt32());
        }

        for (int i = points.Length - 1, label = labels[i]; i > 0; i--)
        {
            int kept = -(int)((stays[i] >> label) & 1);
            labels[i - 1] = (byte)(label = (label & kept) | (labels[i - 1] & ~kept));
        }
    }
}
