using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace AssetPipeline.Encoders.Vectors;

/// <summary>
/// Weighted points of four coordinates, searched four at a time. A search gives a key: the bits of a squared distance, with the point's
/// number in the lowest. So the least key is the same in whatever order points are visited.
/// </summary>
internal readonly struct PointSet(int capacity)
{
    public const int MostPoints = 1 << 12;

    /// <summary>A cost above any real one, which still leaves room for sums.</summary>
    public const float Never = 1e30f;

    private const float Far = 1e9f;

    private readonly Group[] groups = new Group[(capacity / 4) + 1];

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

    [MethodImpl(Compile.Inline)]
    public static Vector4 Min(Vector4 a, Vector4 b) => Vector128.ConditionalSelect(Vector128.LessThan(a.AsVector128(), b.AsVector128()), a.AsVector128(), b.AsVector128()).AsVector4();

    [MethodImpl(Compile.Inline)]
    public static Vector4 Max(Vector4 a, Vector4 b) => Vector128.ConditionalSelect(Vector128.LessThan(a.AsVector128(), b.AsVector128()), b.AsVector128(), a.AsVector128()).AsVector4();

    [MethodImpl(Compile.Inline)]
    public static Vector4 FromChannels(ulong word, int depth)
    {
        Vector128<ushort> channels = depth == 8 ? Vector128.WidenLower(Vector128.CreateScalar(word).AsByte()) : Vector128.CreateScalar(word).AsUInt16();
        return Vector128.ConvertToSingle(Vector128.WidenLower(channels).AsInt32()).AsVector4();
    }

    /// <summary>Sets the point after the last.</summary>
    [MethodImpl(Compile.Inline)]
    public void Append(int number, Vector4 point, float weight = 1)
    {
        if (number % 4 == 0)
        {
            groups[number / 4].X = Vector128.Create(Far);
        }

        Set(number, point, weight);
    }

    [MethodImpl(Compile.Inline)]
    public void Set(int number, Vector4 point, float weight)
    {
        ref float lane = ref Unsafe.Add(ref Unsafe.As<Group, float>(ref groups[number >> 2]), number & 3);
        (lane, Unsafe.Add(ref lane, 4), Unsafe.Add(ref lane, 8), Unsafe.Add(ref lane, 12), Unsafe.Add(ref lane, 16)) = (point.X, point.Y, point.Z, point.W, weight);
    }

    /// <summary>Searches the groups of four that hold the points from <paramref name="first"/> to before <paramref name="end"/>.</summary>
    [MethodImpl(Compile.Inline)]
    public int Nearest(Vector4 point, int first, int end)
    {
        var from = new Group(point);
        Vector128<int> least = Vector128.Create(int.MaxValue), numbers = Vector128.Create(0, 1, 2, 3) + Vector128.Create(first & ~3);
        foreach (ref Group group in groups.AsSpan(first >> 2, ((end + 3) >> 2) - (first >> 2)))
        {
            least = Vector128.Min(least, (group.Distances(from).AsInt32() & Vector128.Create(-MostPoints)) | numbers);
            numbers += Vector128.Create(4);
        }

        return Least(least).ToScalar();
    }

    /// <summary>Among the points with a bit in <paramref name="allowed"/>, the one whose union with this adds the least squared error.</summary>
    [MethodImpl(Compile.Inline)]
    public int CheapestUnion(Vector4 point, float weight, ulong allowed)
    {
        var from = new Group(point);
        Vector128<int> least = Vector128.Create(int.MaxValue), numbers = Vector128.Create(0, 1, 2, 3);
        Vector128<float> own = Vector128.Create(weight);
        for (ref Group group = ref MemoryMarshal.GetArrayDataReference(groups); allowed != 0; allowed >>= 4, group = ref Unsafe.Add(ref group, 1))
        {
            Vector128<float> cost = group.Distances(from) * (own * group.Weight / (own + group.Weight));
            Vector128<int> barred = Vector128.Equals(Vector128.Create((int)allowed) & Vector128.Create(1, 2, 4, 8), Vector128<int>.Zero);
            least = Vector128.Min(least, (cost.AsInt32() & Vector128.Create(int.MaxValue & -MostPoints)) | numbers | (barred >>> 1));
            numbers += Vector128.Create(4);
        }

        return Least(least).ToScalar();
    }

    /// <summary>
    /// Labels each of a sequence of up to 64 weighted points with one of the first <paramref name="count"/> here, for the least squared
    /// error plus <paramref name="penalty"/> for each change of label (Viterbi). If there are boxes, each label lies in its point's.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    public void Label(int count, ReadOnlySpan<Vector4> points, ReadOnlySpan<float> weights, ReadOnlySpan<Vector4> lows, ReadOnlySpan<Vector4> highs, float penalty, Span<byte> labels)
    {
        Span<Group> used = groups.AsSpan(0, (count + 3) / 4);
        Span<Vector128<int>> costs = stackalloc Vector128<int>[16];
        Span<ulong> stays = stackalloc ulong[64];
        costs[..used.Length].Clear();

        // Costs are never negative, so their bits order as they do.
        Vector128<int> change = Vector128<int>.Zero;
        for (int i = 0; i < points.Length; i++)
        {
            var from = new Group(points[i]);
            Vector128<int> least = Vector128.Create(int.MaxValue), numbers = Vector128.Create(0, 1, 2, 3);
            ulong stay = 0;
            for (int g = 0; g < used.Length; g++)
            {
                Vector128<float> error = used[g].Distances(from) * weights[i];
                if (!lows.IsEmpty)
                {
                    error += used[g].Outside(new Group(lows[i]), new Group(highs[i])) & Vector128.Create(Never);
                }

                stay |= (ulong)Vector128.LessThan(costs[g], change).ExtractMostSignificantBits() << (4 * g);
                Vector128<int> cost = costs[g] = (Vector128.Min(costs[g], change).AsSingle() + error).AsInt32();
                least = Vector128.Min(least, (cost & Vector128.Create(-64)) | numbers);
                numbers += Vector128.Create(4);
            }

            least = Least(least);
            (stays[i], labels[i]) = (stay, (byte)(least.ToScalar() & 63));
            change = (least.AsSingle() + Vector128.Create(penalty)).AsInt32();
        }

        for (int i = points.Length - 1; i > 0; i--)
        {
            labels[i - 1] = ((stays[i] >> labels[i]) & 1) != 0 ? labels[i] : labels[i - 1];
        }
    }

    [MethodImpl(Compile.Inline)]
    private static Vector128<int> Least(Vector128<int> keys)
    {
        keys = Vector128.Min(keys, Vector128.Shuffle(keys, Vector128.Create(2, 3, 0, 1)));
        return Vector128.Min(keys, Vector128.Shuffle(keys, Vector128.Create(1, 0, 3, 2)));
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct Group
    {
        public Vector128<float> X, Y, Z, W, Weight;

        [MethodImpl(Compile.Inline)]
        public Group(Vector4 point) =>
            (X, Y, Z, W, Weight) = (Vector128.Create(point.X), Vector128.Create(point.Y), Vector128.Create(point.Z), Vector128.Create(point.W), Vector128<float>.Zero);

        [MethodImpl(Compile.Inline)]
        public readonly Vector128<float> Distances(Group from)
        {
            Vector128<float> x = X - from.X, y = Y - from.Y, z = Z - from.Z, w = W - from.W;
            return (x * x) + (y * y) + ((z * z) + (w * w));
        }

        [MethodImpl(Compile.Inline)]
        public readonly Vector128<float> Outside(Group low, Group high) =>
            Vector128.LessThan(X, low.X) | Vector128.LessThan(Y, low.Y) | Vector128.LessThan(Z, low.Z) | Vector128.LessThan(W, low.W)
            | Vector128.LessThan(high.X, X) | Vector128.LessThan(high.Y, Y) | Vector128.LessThan(high.Z, Z) | Vector128.LessThan(high.W, W);
    }
}
