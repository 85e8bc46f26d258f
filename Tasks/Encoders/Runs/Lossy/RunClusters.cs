using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Runs.Lossy;

/// <summary>
/// Groups a block's runs into local colours: it joins the pair that adds the least error (Ward),
/// and stops where error plus priced bits is least.
/// </summary>
internal sealed class RunClusters(BlockRuns runs, Quality quality)
{
    private const int Texels = BlockHeader.Texels;

    // One join seldom saves more bits than this and a colour, and each costs more than the last.
    private const int MostSaved = 72;

    // Joining takes the cube of the count in time, and gains little in a block that needs more colours than this.
    private const int MostJoinable = 20, MostJoinableInBounds = 12;

    private readonly Leaders leaders = new();
    private readonly Cluster[] clusters = new Cluster[Texels];
    private readonly UnionCosts costs = new();
    private readonly (byte Kept, byte Gone)[] joins = new (byte, byte)[Texels];

    /// <summary>Gives each run a label, and returns a count above them all.</summary>
    /// <param name="price">The squared error that a bit is worth.</param>
    /// <param name="near">The squared distance within which runs are joined at sight.</param>
    /// <param name="valueBits">The bits of one local colour.</param>
    /// <param name="headBits">What a block of one colour saves beyond that.</param>
    /// <param name="room">The least size of a cluster's box, so that the codebook has a colour in it.</param>
    /// <param name="labels">For each run.</param>
    [MethodImpl(Compile.Hot)]
    public int Group(float price, float near, int valueBits, int headBits, Vector4 room, Span<byte> labels)
    {
        int count = Gather(near, room, labels), runCount = 0, joined = 0, bestJoined = 0;
        if (count > (runs.Bound < PointSet.Never ? MostJoinableInBounds : MostJoinable) && quality != Quality.Best)
        {
            return count;
        }

        Span<Cluster> all = clusters.AsSpan(0, count);
        costs.Clear(count, runs.IsBoxed);
        for (int i = 0; i < count; i++)
        {
            Add(i, room);
            runCount += BitOperations.PopCount(all[i].Positions & ~(all[i].Positions << 1));
        }

        float error = 0, best = price * (BlockForm.Cost(runCount, count, valueBits) + headBits);
        float dearest = quality == Quality.Best ? PointSet.Never : price * (MostSaved + valueBits + headBits);
        while (costs.Cheapest() is var key && key != UnionCosts.None
            && error + PointSet.CostOf(key) < best && PointSet.CostOf(key) < dearest)
        {
            (int kept, int gone) = UnionCosts.PairOf(key);
            ref Cluster a = ref all[kept], b = ref all[gone];
            error += PointSet.CostOf(key);
            runCount -= BitOperations.PopCount(((a.Positions << 1) & b.Positions) | ((b.Positions << 1) & a.Positions));
            (a.Sum, a.Weight, a.Positions) = (a.Sum + b.Sum, a.Weight + b.Weight, a.Positions | b.Positions);
            (a.Low, a.High, joins[joined++]) = (PointSet.Max(a.Low, b.Low), PointSet.Min(a.High, b.High), ((byte)kept, (byte)gone));
            costs.Remove(gone);
            costs.Remove(kept);
            Add(kept, room);

            float cost = error + (runCount == 1 ? 0 : price * (BlockForm.Cost(runCount, count - joined, valueBits) + headBits));
            (best, bestJoined) = cost < best ? (cost, joined) : (best, bestJoined);
        }

        Span<byte> names = stackalloc byte[Texels];
        for (int i = 0; i < count; i++)
        {
            names[i] = (byte)i;
        }

        for (int i = bestJoined - 1; i >= 0; i--)
        {
            names[joins[i].Gone] = names[joins[i].Kept];
        }

        foreach (ref byte label in labels)
        {
            label = names[label];
        }

        return count;
    }

    [MethodImpl(Compile.Inline)]
    private void Add(int number, Vector4 room)
    {
        ref Cluster cluster = ref clusters[number];
        costs.Add(number, cluster.Sum / cluster.Weight, cluster.Weight, cluster.Low + room, cluster.High);
    }

    [MethodImpl(Compile.Hot)]
    private int Gather(float near, Vector4 room, Span<byte> labels)
    {
        // Two runs further apart than this could hardly share a box.
        float slack = room.X == 0 ? PointSet.Never : (2 * runs.Bound) - room.X;
        int count = leaders.Cover(
            runs.Points.AsSpan(0, labels.Length), runs.Weights, near, Math.Min(slack * slack, PointSet.Never), labels);
        Span<Cluster> all = clusters;
        for (int i = 0; i < count; i++)
        {
            all[i].Clear();
        }

        (Vector4[] points, float[] weights, ulong[] positions, bool boxed) = (runs.Points, runs.Weights, runs.Positions, runs.IsBoxed);
        for (int run = 0; run < labels.Length; run++)
        {
            int label = labels[run];

            // A run that does not fit its leader's box goes to the next cluster of those that did not.
            while (boxed && !all[label].Narrow(runs.Lows[run], runs.Highs[run], room))
            {
                if (all[label].Spill == 0)
                {
                    all[all[label].Spill = count++].Clear();
                }

                labels[run] = (byte)(label = all[label].Spill);
            }

            ref Cluster cluster = ref all[label];
            cluster.Sum += points[run] * weights[run];
            cluster.Weight += weights[run];
            cluster.Positions |= positions[run];
        }

        return count;
    }

    private struct Cluster
    {
        public Vector4 Sum, Low, High;
        public float Weight;
        public int Spill;
        public ulong Positions;

        [MethodImpl(Compile.Inline)]
        public void Clear() =>
            (Sum, Low, High, Weight, Spill, Positions) = (Vector4.Zero, new(-PointSet.Never), new(PointSet.Never), 0, 0, 0);

        /// <summary>Cuts the box down to its overlap with another, if that has room or is the first.</summary>
        [MethodImpl(Compile.Inline)]
        public bool Narrow(Vector4 low, Vector4 high, Vector4 room)
        {
            (low, high) = (PointSet.Max(Low, low), PointSet.Min(High, high));
            if (!PointSet.IsOrdered(low + room, high) && Positions != 0)
            {
                return false;
            }

            (Low, High) = (low, high);
            return true;
        }
    }
}
