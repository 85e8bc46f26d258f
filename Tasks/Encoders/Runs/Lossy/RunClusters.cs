using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Runs.Lossy;

/// <summary>Groups a block's runs into local colours: it joins the pair that adds the least error (Ward), and stops where error plus priced bits is least.</summary>
internal sealed class RunClusters(BlockRuns runs)
{
    private const int Texels = BlockHeader.Texels;

    private readonly PointSet set = new(Texels);
    private readonly Cluster[] clusters = new Cluster[Texels];
    private readonly int[] partners = new int[Texels];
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
        Span<Cluster> all = clusters.AsSpan(0, count);
        Span<int> keys = partners.AsSpan(0, count);
        ulong alive = ulong.MaxValue >> (Texels - count);
        for (int i = 0; i < count; i++)
        {
            set.Set(i, all[i].Mean = all[i].Sum / all[i].Weight, all[i].Weight);
            runCount += BitOperations.PopCount(all[i].Positions & ~(all[i].Positions << 1));
        }

        // Each looks only among those before it, which still covers every pair.
        for (int i = 0; i < count; i++)
        {
            keys[i] = set.CheapestUnion(all[i].Mean, all[i].Weight, all[i].Allowed = (1ul << i) - 1);
        }

        float error = 0, best = price * (BlockForm.Cost(runCount, count, valueBits) + headBits);
        while (joined < count - 1)
        {
            long least = long.MaxValue;
            for (int i = 1; i < keys.Length; i++)
            {
                long excess = (((long)keys[i] << 8) + i) - least;
                least += excess & (excess >> 63);
            }

            (int key, int gone) = ((int)(least >> 8), (byte)least);
            if (key == int.MaxValue || error + PointSet.CostOf(key) >= best)
            {
                break;
            }

            int kept = PointSet.NumberOf(key);
            ref Cluster a = ref all[kept], b = ref all[gone];
            if (((alive >> kept) & 1) == 0 || (b.Stale >> kept & 1) != 0)
            {
                (keys[gone], b.Stale) = (set.CheapestUnion(b.Mean, b.Weight, b.Allowed & alive), 0);
                continue;
            }

            if (runs.IsBoxed && !a.Narrow(b.Low, b.High, room))
            {
                // If its nearest partners do not fit, the others hardly will.
                b.Allowed = ++b.Refusals < 2 ? b.Allowed & ~(1ul << kept) : 0;
                (keys[gone], b.Stale) = (set.CheapestUnion(b.Mean, b.Weight, b.Allowed & alive), 0);
                continue;
            }

            error += PointSet.CostOf(key);
            runCount -= BitOperations.PopCount(((a.Positions << 1) & b.Positions) | ((b.Positions << 1) & a.Positions));
            (a.Sum, a.Weight, a.Positions) = (a.Sum + b.Sum, a.Weight + b.Weight, a.Positions | b.Positions);
            set.Set(kept, a.Mean = a.Sum / a.Weight, a.Weight);
            (alive, keys[gone], joins[joined++]) = (alive & ~(1ul << gone), int.MaxValue, ((byte)kept, (byte)gone));

            // A union is seldom cheaper to join than its parts were, so keys are only renewed once they come up.
            a.Stale = ulong.MaxValue;
            for (int i = kept + 1; i < all.Length; i++)
            {
                all[i].Stale |= 1ul << kept;
            }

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

    [MethodImpl(Compile.Hot)]
    private int Gather(float near, Vector4 room, Span<byte> labels)
    {
        int count = 0;
        for (int run = 0; run < labels.Length; run++)
        {
            (Vector4 point, float weight) = (runs.Points[run], runs.Weights[run]);
            int key = set.Nearest(point, 0, count), label = PointSet.NumberOf(key);
            if (!(PointSet.CostOf(key) * weight <= near) || (runs.IsBoxed && !clusters[label].Narrow(runs.Lows[run], runs.Highs[run], room)))
            {
                set.Append(label = count++, point);
                clusters[label] = new() { Low = runs.Lows[run], High = runs.Highs[run] };
            }

            ref Cluster cluster = ref clusters[labels[run] = (byte)label];
            (cluster.Sum, cluster.Weight, cluster.Positions) = (cluster.Sum + (point * weight), cluster.Weight + weight, cluster.Positions | runs.Positions[run]);
        }

        return count;
    }

    private struct Cluster
    {
        public Vector4 Sum, Mean, Low, High;
        public float Weight;
        public int Refusals;
        public ulong Positions;

        /// <summary>A bit for each cluster that it may join, and for each that has changed since its partner was found.</summary>
        public ulong Allowed, Stale;

        /// <summary>Cuts the box down to its overlap with another, if that has room.</summary>
        [MethodImpl(Compile.Inline)]
        public bool Narrow(Vector4 low, Vector4 high, Vector4 room)
        {
            (low, high) = (PointSet.Max(Low, low), PointSet.Min(High, high));
            if (!PointSet.IsOrdered(low + room, high))
            {
                return false;
            }

            (Low, High) = (low, high);
            return true;
        }
    }
}
