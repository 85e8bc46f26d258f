using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Runs.Lossy;

/// <summary>Rewrites one block at a time with fewer colours and longer runs, for the least squared error plus priced bits.</summary>
internal sealed class BlockQuantizer
{
    private const int Texels = BlockHeader.Texels;

    // A colour that the palette lacks takes a word there, and widens its block's entries.
    private const int StrayBits = 48;

    private const int BusyRuns = 16;

    // The part of a bound that a flat area may use. It is just over the room that a palette colour needs.
    private const float FlatShare = 0.42f;

    private readonly TexelSpace space;
    private readonly SourceBlocks source;
    private readonly Quality quality;
    private readonly BlockRuns runs;
    private readonly RunClusters clusters;
    private readonly PointSet set = new(Texels);
    private readonly Members[] members = new Members[Texels];
    private readonly ulong[] texels = new ulong[Texels], colors = new ulong[Texels],
        chosen = new ulong[Texels], rounded = new ulong[Texels];
    private readonly byte[] labels = new byte[Texels];
    private int colorCount, runCount, entryBits, strays;

    public BlockQuantizer(TexelSpace space, SourceBlocks source, Quality quality)
    {
        (this.space, this.source, this.quality, runs) = (space, source, quality, new(space));
        clusters = new(runs, quality);
    }

    /// <summary>The squared error over all the block's places, and about its bits.</summary>
    /// <param name="block">Its number in the source.</param>
    /// <param name="codebook">The colours to use, as far as they serve.</param>
    /// <param name="price">The squared error that a bit is worth. At 0 the block is kept exactly.</param>
    /// <param name="bound">The most that a channel may change.</param>
    [MethodImpl(Compile.Hot)]
    public (double Error, int Bits) Quantize(int block, Codebook codebook, float price, float bound)
    {
        runs.Load(texels, source.Read(block, texels));
        (int uses, int count, var grid) = (source.UsesOf(block), runs.Count, codebook as ColorGrid);
        (double error, int bits) = (double.PositiveInfinity, 0);

        // Boxes are only near the truth where alpha weighs the error, so a block that breaks the bound gets tighter ones.
        for (int attempt = 0; attempt < (space.IsWeighted ? 3 : 1) && price > 0 && double.IsInfinity(error); attempt++)
        {
            float reach = bound < PointSet.Never ? bound / (1 + (attempt * 0.5f)) : bound;
            runs.Box(reach, Math.Min(reach, grid is null ? FlatShare * reach : Math.Max(grid.Reach, (grid.Step / 2) + (reach / 8))));

            // A grid that uses half the bound leaves a busy block little to gain by clusters.
            if (attempt == 0 && quality != Quality.Best && !space.GuardsAlpha
                && count > BusyRuns && grid?.Reach >= bound / 2 && grid.Reach <= bound)
            {
                break;
            }

            if (Cluster(codebook, price, uses, reach))
            {
                (error, bits) = (Error(chosen, bound), Bits(codebook, colors.AsSpan(0, colorCount), runCount));
            }
        }

        if (grid is not null && price > 0)
        {
            (double plainError, int plainBits) = Round(grid, bound);
            if ((plainError * uses) + (price * plainBits) < (error * uses) + (price * bits))
            {
                (error, bits) = (plainError, plainBits);
                rounded.AsSpan(0, count).CopyTo(chosen);
            }
        }

        if (double.IsInfinity(error))
        {
            runs.Words.AsSpan(0, count).CopyTo(chosen);
            return (0, (count + 1) * space.ChannelCount * space.Depth);
        }

        return (error * uses, bits);
    }

    /// <summary>The texels of the last block along the curve.</summary>
    [MethodImpl(Compile.Hot)]
    public ReadOnlySpan<ulong> Result()
    {
        (ulong[] from, ulong[] to, ulong ends) = (chosen, texels, runs.Ends);
        for (int position = 0, run = 0; position < to.Length; position++, run += (int)ends & 1, ends >>= 1)
        {
            to[position] = from[run];
        }

        return texels;
    }

    /// <summary>Adds the local colours that a block would have in true colour, each with its weight.</summary>
    [MethodImpl(Compile.Hot)]
    public void Collect(int block, ColorGrid exact, float price, float bound, float share, List<(ulong, float)> swatches)
    {
        runs.Load(texels, source.Read(block, texels));
        runs.Box(bound, bound);
        int uses = source.UsesOf(block);
        Fit(
            clusters.Group(price / uses, Near(price / uses), 8, BlockHeader.Bits, Room(0.8f * bound, bound), labels.AsSpan(0, runs.Count)),
            exact,
            0,
            refit: false);
        for (int i = 0; i < colorCount; i++)
        {
            swatches.Add((colors[i], members[i].Weight * uses * share));
        }
    }

    [MethodImpl(Compile.Inline)]
    private static ulong Hash(ulong word) => word * 0x9E3779B97F4A7C15;

    // A busy block has the most runs to join, and shows a hasty join least.
    private float Near(float price) =>
        price * (quality switch { Quality.Fast => 16, Quality.Normal => Math.Clamp(runs.Count / 4f, 3, 12), _ => 1 });

    private Vector4 Room(float size, float bound) =>
        bound < PointSet.Never ? new(size, size, size, space.GuardsAlpha ? 0 : size) : Vector4.Zero;

    [MethodImpl(Compile.Hot)]
    private bool Cluster(Codebook codebook, float levelPrice, int uses, float bound)
    {
        (int count, float price, var grid) = (runs.Count, levelPrice / uses, codebook as ColorGrid);
        Span<byte> used = labels.AsSpan(0, count);
        int valueBits = grid?.OffsetBits(runs.Words.AsSpan(0, count)) ?? BlockForm.BitsFor((uint)((ColorList)codebook).Count - 1);
        Vector4 room = Room(grid is null ? 0.6f * bound : Math.Min(2 * bound, grid.Step - 1), bound);

        // The level's price decides on strays, so that a flat area gets one colour however often each of its blocks is used.
        if (!Fit(clusters.Group(price, Near(price), valueBits, grid is null ? 16 : 0, room, used), codebook, levelPrice, refit: false))
        {
            return false;
        }

        // Runs are seldom lengthened where both they and the colours are many.
        for (int round = quality == Quality.Best ? 3 : colorCount <= (bound < PointSet.Never ? 4 : 8) || count <= BusyRuns ? 1 : 0;
            round > 0 && colorCount > 1;
            round--)
        {
            // A run costs its selector, and its start too if there are few. Where texels are stored one by one it costs nothing.
            int selectorBits = BlockForm.BitsFor((uint)colorCount - 1),
                runBits = runCount <= 13 ? selectorBits + BlockHeader.LengthBits : selectorBits;
            bool pays = (runCount - 12) * selectorBits < (Texels * selectorBits) - Texels;
            Label(pays || runCount <= 13 ? price * runBits : 0);
            if (runCount > 9 && runCount * selectorBits > (Texels * selectorBits) - Texels && pays)
            {
                Label(0);
            }

            Fit(colorCount, codebook, levelPrice, refit: true);
        }

        for (int run = 0; run < count; run++)
        {
            chosen[run] = colors[used[run]];
        }

        return true;
    }

    [MethodImpl(Compile.Hot)]
    private void Label(float penalty)
    {
        int count = runs.Count, boxes = runs.IsBoxed ? count : 0;
        set.Label(colorCount, runs.Points.AsSpan(0, count), runs.Weights, runs.Lows.AsSpan(0, boxes), runs.Highs, penalty, labels);
        CountRuns();
    }

    [MethodImpl(Compile.Inline)]
    private void CountRuns()
    {
        ReadOnlySpan<byte> used = labels.AsSpan(0, runs.Count);
        int count = 1;
        for (int run = 1; run < used.Length; run++)
        {
            count += used[run] != used[run - 1] ? 1 : 0;
        }

        runCount = count;
    }

    /// <summary>Gives each label in use a colour, and numbers the distinct colours from 0. False if one has none within its box.</summary>
    [MethodImpl(Compile.Hot)]
    private bool Fit(int labelCount, Codebook codebook, float price, bool refit)
    {
        Span<byte> used = labels.AsSpan(0, runs.Count), names = stackalloc byte[Texels];
        Span<Members> all = members.AsSpan(0, labelCount);
        Sum(used, all);
        (int count, int widest, int added, ulong seen) = (0, 0, 0, 0);
        for (int label = 0; label < all.Length; label++)
        {
            ref Members own = ref all[label];
            if (own.Weight == 0)
            {
                continue;
            }

            Vector4 mean = 2 * own.FlatWeight >= own.Weight || (own.FlatWeight > 0 && space.IsPicture && runs.Bound < PointSet.Never)
                ? runs.Points[own.FlatRun]
                : own.Sum / own.Weight;
            mean = runs.IsBoxed ? PointSet.Min(PointSet.Max(mean, own.Low), own.High) : mean;
            (ulong word, int bits) = codebook.Nearest(mean);
            Vector4 point = space.PointOf(word);
            if (!Holds(own, point) && own.High.X < PointSet.Never / 2
                && (codebook is ColorGrid || PointSet.Square(((own.Low + own.High) / 2) - mean) >= 1))
            {
                (word, bits) = codebook.Nearest((own.Low + own.High) / 2);
                point = space.PointOf(word);
            }

            if (codebook is ColorList list && (!Holds(own, point) || PointSet.Square(point - mean) * own.Weight > price * StrayBits))
            {
                (word, bits) = (space.WordOf(mean), BlockForm.BitsFor((uint)list.Count));
                point = space.PointOf(word);
                added++;
            }

            if (!Holds(own, point))
            {
                // Where rounding leaves the box, the last colour still holds, or else a member's own may.
                word = refit ? colors[label] : codebook is ColorGrid { Reach: > 0 } ? word : runs.Words[used.IndexOf((byte)label)];
                point = space.PointOf(word);
                if (!refit && price > 0 && !(own.Low.W <= point.W && point.W <= own.High.W))
                {
                    return false;
                }
            }

            ulong mark = 1ul << (int)(Hash(word) >> 58);
            int name = (seen & mark) == 0 ? count : 0;
            seen |= mark;
            while (name < count && colors[name] != word)
            {
                name++;
            }

            if (name == count)
            {
                (colors[count], all[count].Weight) = (word, own.Weight);
                set.Append(count++, point);
            }

            (names[label], widest) = ((byte)name, Math.Max(widest, bits));
        }

        foreach (ref byte label in used)
        {
            label = names[label];
        }

        (colorCount, entryBits, strays) = (count, widest, added);
        CountRuns();
        return true;
    }

    [MethodImpl(Compile.Inline)]
    private bool Holds(in Members own, Vector4 point) =>
        !runs.IsBoxed || (PointSet.IsOrdered(own.Low, point) && PointSet.IsOrdered(point, own.High));

    [MethodImpl(Compile.Hot)]
    private void Sum(ReadOnlySpan<byte> used, Span<Members> all)
    {
        all.Fill(new() { Low = new(-PointSet.Never), High = new(PointSet.Never) });
        for (int run = 0; run < used.Length; run++)
        {
            ref Members own = ref all[used[run]];
            (own.Sum, own.Weight) = (own.Sum + (runs.Points[run] * runs.Weights[run]), own.Weight + runs.Weights[run]);
            if (runs.IsBoxed)
            {
                (own.Low, own.High) = (PointSet.Max(own.Low, runs.Lows[run]), PointSet.Min(own.High, runs.Highs[run]));
            }
        }

        // A majority vote among the flat colours.
        for (ulong rest = runs.Flat; rest != 0; rest &= rest - 1)
        {
            int run = BitOperations.TrailingZeroCount(rest);
            ref Members own = ref all[used[run]];
            own.FlatWeight += runs.Words[own.FlatRun] == runs.Words[run] ? runs.Weights[run] : -runs.Weights[run];
            (own.FlatRun, own.FlatWeight) = own.FlatWeight < 0 ? (run, -own.FlatWeight) : (own.FlatRun, own.FlatWeight);
        }
    }

    // Each texel goes to the grid by itself, which suits gradients and height fields.
    [MethodImpl(Compile.Hot)]
    private (double Error, int Bits) Round(ColorGrid grid, float bound)
    {
        // Colours are told apart by their hashes, which is near enough for a count of bits.
        Span<ulong> distinct = stackalloc ulong[Texels], seen = stackalloc ulong[32];
        (int count, int changes, ulong last) = (0, 0, ~grid.Round(runs.Words[0]));
        for (int run = 0; run < runs.Count; run++)
        {
            ulong word = rounded[run] = grid.Round(runs.Words[run]);
            float alpha = word >> (3 * space.Depth);
            if (space.GuardsAlpha && (alpha < runs.Lows[run].W || alpha > runs.Highs[run].W))
            {
                return (double.PositiveInfinity, 0);
            }

            changes += word != last ? 1 : 0;
            int hash = (int)(Hash(word) >> 53);
            distinct[count] = last = word;
            count += (int)(~seen[hash >> 6] >> hash) & 1;
            seen[hash >> 6] |= 1ul << hash;
        }

        return (Error(rounded, bound), Bits(grid, distinct[..count], changes));
    }

    [MethodImpl(Compile.Hot)]
    private int Bits(Codebook codebook, ReadOnlySpan<ulong> words, int changes)
    {
        const int Padding = 7;
        int channels = (space.IsGrey ? 1 : 3) + (space.HasAlpha ? 1 : 0);
        if (codebook is not ColorGrid grid)
        {
            return (strays * 32)
                + (changes == 1
                    ? 0
                    : BlockHeader.Bits + BlockHeader.WidthBits + Padding + BlockForm.Cost(changes, words.Length, entryBits));
        }

        int offsetBits = space.IsGrey ? Math.Min(grid.OffsetBits(words), channels * grid.Bits) : grid.OffsetBits(words);
        return BlockHeader.Bits + Padding + (channels * BlockHeader.WidthBits)
            + Math.Min(
                (channels * grid.Bits) + BlockForm.Cost(changes, words.Length, offsetBits),
                BlockForm.Cost(changes, words.Length, channels * grid.Bits));
    }

    /// <summary>The squared error as the target measures it, or infinity past the bound.</summary>
    [MethodImpl(Compile.Hot)]
    private double Error(ReadOnlySpan<ulong> words, float bound)
    {
        double sum = 0;
        bool within = true;
        for (int run = 0; run < runs.Count; run++)
        {
            Vector4 difference = space.Shown(words[run]) - (space.IsWeighted ? space.Shown(runs.Words[run]) : runs.Points[run]);
            sum += PointSet.Square(difference) * runs.Lengths[run];
            within &= PointSet.IsOrdered(Vector4.Abs(difference), new(bound));
        }

        return within ? sum : double.PositiveInfinity;
    }

    /// <summary>The runs that have one label.</summary>
    private struct Members
    {
        public Vector4 Sum, Low, High;
        public float Weight, FlatWeight;
        public int FlatRun;
    }
}
