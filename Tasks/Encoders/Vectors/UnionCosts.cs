using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace AssetPipeline.Encoders.Vectors;

/// <summary>
/// The squared error that joining would add, for each pair of up to 64 weighted points. A key is the bits of that error with the pair's
/// numbers in the lowest, or <see cref="None"/>. Each pair stands once, in the row of the point that changed last.
/// </summary>
internal sealed class UnionCosts
{
    public const int None = int.MaxValue;

    private const int Most = 64, Groups = Most / PointGroup.Size;

    private readonly Column[] columns = new Column[Groups];
    private readonly Vector256<int>[] keys = new Vector256<int>[Groups * Most];
    private int count, groups;
    private bool boxed;

    public static (int First, int Second) PairOf(int key) => ((key >> 6) & (Most - 1), key & (Most - 1));

    /// <summary>Starts again, with room for so many points. If they are boxed, only those whose boxes overlap can be joined.</summary>
    [MethodImpl(Compile.Inline)]
    public void Clear(int points, bool areBoxed)
    {
        (count, groups, boxed) = ((points + 1) & ~1, (points + PointGroup.Size - 1) / PointGroup.Size, areBoxed);
        for (int g = 0; g < groups; g++)
        {
            // Rows are scanned in twos, so the last may be a spare.
            keys[(g * Most) + count - 1] = columns[g].Absent = Vector256.Create(None);
        }
    }

    /// <summary>Adds a point, with its costs to those that are there.</summary>
    [MethodImpl(Compile.Hot)]
    public void Add(int number, in Vector4 point, float weight, in Vector4 low, in Vector4 high)
    {
        var from = new PointGroup(point);
        Vector256<float> own = Vector256.Create(weight), lane = PointGroup.LaneOf(number);
        Vector256<int> numbers = Vector256<int>.Indices + Vector256.Create(number << 6);
        for (int g = 0; g < groups; g++, numbers += Vector256.Create(PointGroup.Size))
        {
            ref Column column = ref columns[g];
            Vector256<float> cost = column.Points.Distances(from) * (own * column.Weights / (own + column.Weights));
            Vector256<int> key = (cost.AsInt32() & Vector256.Create(None & -(Most * Most))) | numbers | column.Absent;
            keys[(g * Most) + number] = boxed
                ? key | ((column.Highs.Below(new(low)) | new PointGroup(high).Below(column.Lows)).AsInt32() >>> 1)
                : key;
        }

        ref Column home = ref columns[number >> 3];
        home.Points.Set(lane, point);
        home.Weights = Vector256.ConditionalSelect(lane, own, home.Weights);
        home.Absent = Vector256.AndNot(home.Absent, lane.AsInt32());
        if (boxed)
        {
            home.Lows.Set(lane, low);
            home.Highs.Set(lane, high);
        }
    }

    /// <summary>Takes a point out. Its number may be added again at once.</summary>
    [MethodImpl(Compile.Inline)]
    public void Remove(int number)
    {
        Vector256<int> lane = PointGroup.LaneOf(number).AsInt32() >>> 1;
        columns[number >> 3].Absent |= lane;
        columns[number >> 3].Stale |= lane;
        for (int g = 0; g < groups; g++)
        {
            keys[(g * Most) + number] = Vector256.Create(None);
        }
    }

    /// <summary>The least key. On its way it strikes out those of removed points.</summary>
    [MethodImpl(Compile.Hot)]
    public int Cheapest()
    {
        Vector256<int> least = Vector256.Create(None);
        for (int g = 0; g < groups; g++)
        {
            Vector256<int> stale = columns[g].Stale;
            columns[g].Stale = Vector256<int>.Zero;
            ref Vector256<int> key = ref keys[g * Most];
            for (int rest = count; rest > 0; rest -= 2, key = ref Unsafe.Add(ref key, 2))
            {
                least = Vector256.Min(least, Vector256.Min(key |= stale, Unsafe.Add(ref key, 1) |= stale));
            }
        }

        return PointGroup.Least(least).ToScalar();
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct Column
    {
        public PointGroup Points, Lows, Highs;
        public Vector256<float> Weights;
        public Vector256<int> Absent, Stale;
    }
}
