using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AssetPipeline.Codecs.Hardware;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware.Bc7;

/// <summary>Tries modes in turn, and keeps the best for each lane. A trial counts only in the lanes that asked for it.</summary>
internal struct Bc7Search<T>
    where T : unmanaged, ILanes<T>
{
    public Bc7Candidate<T> Best;

    private Bc7Candidate<T> trial;
    private Bc7Line<T> line;
    private Bc7Block<T> block;
    private Bc7Ranking<T> ranking;

    [MethodImpl(Compile.Hot)]
    public void Run(in Sixteen<T> texels, Bc7Plan plan, AlphaRule alpha)
    {
        block.Load(texels);
        StartConstant(texels[0]);
        T opaque = block.Varied & ~block.Translucent, translucent = block.Varied & block.Translucent;
        if (T.Any(opaque))
        {
            SearchOpaque(opaque, plan);
        }

        if (T.Any(translucent))
        {
            SearchTranslucent(translucent, plan, alpha);
        }
    }

    // Mode 5 holds any constant exactly. Its 7-bit codes widen to the even values under 128 and to the odd ones from there. Any other
    // value is the first blend of the code with its high seven bits and the code on its other side.
    [MethodImpl(Compile.Hot)]
    private void StartConstant(T texel)
    {
        T between = (texel ^ (texel >>> 7)) & T.Bits(0x010101), upper = (texel >>> 7) & between, lower = between ^ upper;
        Best = default;
        Best.Mode = T.Bits(5);
        Best.Endpoints[0] = texel;
        Best.Endpoints[1] = T.AddIntegers(T.AddIntegers(texel, lower), T.AddIntegers(~upper, T.Bits(1)));
        Best.LowIndices = Best.HighIndices = T.Bits(0x11111111);
        Best.Error = block.Varied & float.MaxValue;
    }

    [MethodImpl(Compile.Hot)]
    private void SearchOpaque(T lanes, Bc7Plan plan)
    {
        Try<PlainColor, PlainAlpha>(lanes, Bc7Mode.All[6], default, secondForColor: false, plan.Whole, Best.Error);

        // Two colours need fine endpoints and no steps, which the ranking cannot know. Mode 6 has only odd values when it is opaque.
        Try<PlainColor, PlainAlpha>(lanes & ~block.ManyColored, Bc7Mode.All[5], default, secondForColor: false, plan.Whole, Best.Error);
        Try<PlainColor, PlainAlpha>(lanes & ~block.ManyColored, Bc7Mode.All[3], default, secondForColor: false, plan.Whole, Best.Error);
        lanes &= T.Less(plan.TwoSubsetsAbove, Best.Error);
        if (!T.Any(lanes))
        {
            return;
        }

        ranking.Load(block, alpha: false);
        ranking.Measure(2, plan.Partitions);
        TryRanked<PlainColor, PlainAlpha>(lanes, 1, plan);
        TryRanked<PlainColor, PlainAlpha>(lanes, 3, plan);
        TryRotations(lanes, plan);
        lanes &= T.Less(plan.ThreeSubsetsAbove, Best.Error);
        if (T.Any(lanes))
        {
            ranking.Measure(3, plan.Partitions);
            TryRanked<PlainColor, PlainAlpha>(lanes, 0, plan);
            TryRanked<PlainColor, PlainAlpha>(lanes, 2, plan);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void SearchTranslucent(T lanes, Bc7Plan plan, AlphaRule alpha)
    {
        block.Weigh(alpha);
        Try<WeightedColorAndAlpha, WeightedAlpha>(lanes, Bc7Mode.All[6], default, secondForColor: false, plan.Whole, Best.Error);
        for (int i = 0; i < 3; i++)
        {
            Try<WeightedColor, WeightedAlpha>(lanes, Bc7Mode.All[i == 0 ? 5 : 4], default, secondForColor: i == 2, plan.Whole, Best.Error);
        }

        if (alpha.IsFree)
        {
            TryRotations(lanes, plan);
        }

        ranking.Load(block, alpha: true);
        ranking.Measure(2, plan.Partitions);
        TryRanked<WeightedColorAndAlpha, WeightedAlpha>(lanes, 7, plan);
    }

    [MethodImpl(Compile.Hot)]
    private void TryRotations(T lanes, Bc7Plan plan)
    {
        lanes &= T.Less(plan.RotationsAbove, Best.Error);
        if (T.Any(lanes))
        {
            ranking.MeasureRotations(block);
            TryRanked<PlainColor, PlainAlpha>(lanes, 5, plan);
            TryRanked<PlainColor, PlainAlpha>(lanes, 4, plan);
            TryRanked<PlainColor, PlainAlpha>(lanes, 4, plan, secondForColor: true);
        }
    }

    // Sketches a mode's most promising variants, and polishes the best of them where it comes near the best of all.
    [MethodImpl(Compile.Hot)]
    private void TryRanked<TLine, TApart>(T lanes, int number, Bc7Plan plan, bool secondForColor = false)
        where TLine : struct, IChannels
        where TApart : struct, IChannels
    {
        Bc7Mode mode = Bc7Mode.All[number];
        int count = mode.Subsets == 1 ? 4 : Math.Min(plan.Partitions, 1 << mode.PartitionBits);
        (int colorBits, int apartBits) = IndexBits(mode, secondForColor);

        // The ranking knows no weights, and so foresees too much error where they apply.
        float optimism = TLine.Weighted ? plan.Optimism / 3 : plan.Optimism;
        T key = default, chosen = default, found = default, limit = Best.Error * plan.PolishWithin;
        for (int i = 0; i < plan.Tries[number]; i++)
        {
            key = ranking.Next(key, count, colorBits, apartBits);
            lanes &= T.Less(key * optimism, Best.Error);
            T better = Try<TLine, TApart>(lanes, mode, key & T.Bits(63), secondForColor, plan.Sketch, limit);
            limit = T.Select(better, trial.Error, limit);
            chosen = T.Select(better, key & T.Bits(63), chosen);
            found |= better;
        }

        if (plan.Polish.Starts > 0)
        {
            Try<TLine, TApart>(found, mode, chosen, secondForColor, plan.Polish, Best.Error);
        }
    }

    // Returns the mask of the lanes whose error is under the limit. It stops early when there can be none.
    [MethodImpl(Compile.Hot)]
    private T Try<TLine, TApart>(T lanes, Bc7Mode mode, T variant, bool secondForColor, in LineEffort effort, T limit)
        where TLine : struct, IChannels
        where TApart : struct, IChannels
    {
        lanes &= T.Less(default, Best.Error);
        if (!T.Any(lanes))
        {
            return lanes;
        }

        (int colorBits, int apartBits) = IndexBits(mode, secondForColor);
        bool opaque = mode.AlphaBits > 0 && apartBits == 0 && !TLine.Alpha, rotated = apartBits != 0 && !TLine.Weighted;
        var format = new LineFormat(mode.ColorBits, mode.PBits, colorBits, opaque);
        T map = mode.Subsets == 1 ? default : Lanes.Gather(MemoryMarshal.Cast<uint, int>(Bc7Partitions.Maps(mode.Subsets)), variant);
        T alpha = T.Bits(opaque ? -1 << 24 : 0);
        trial.Mode = T.Bits(mode.Number);
        trial.Variant = variant | T.Bits(secondForColor ? 4 : 0);
        trial.Error = trial.LowIndices = trial.HighIndices = default;
        if (rotated)
        {
            block.Rotate(variant);
        }

        for (int subset = 0; subset < mode.Subsets && T.Any(lanes); subset++)
        {
            block.Choose(map, subset);
            Bc7LineFit<T, TLine>.Fit(block, format, effort, out line);
            trial.Endpoints[2 * subset] = line.From | alpha;
            trial.Endpoints[(2 * subset) + 1] = line.To | alpha;
            trial.LowIndices |= line.LowIndices;
            trial.HighIndices |= line.HighIndices;
            trial.Error += line.Error;
            lanes &= T.Less(trial.Error, limit);
        }

        if (apartBits != 0 && T.Any(lanes))
        {
            Bc7LineFit<T, TApart>.Fit(block, new(mode.AlphaBits, 0, apartBits), effort, out line);
            trial.Endpoints[0] |= line.From;
            trial.Endpoints[1] |= line.To;
            trial.LowAlphaIndices = line.LowIndices;
            trial.HighAlphaIndices = line.HighIndices;
            trial.Error += line.Error;
            lanes &= T.Less(trial.Error, limit);
        }

        if (rotated)
        {
            block.Rotate(variant);
        }

        Best.TakeIfBetter(lanes, trial);
        return lanes;
    }

    [MethodImpl(Compile.Inline)]
    private static (int Color, int Apart) IndexBits(Bc7Mode mode, bool secondForColor) =>
        secondForColor ? (mode.SecondIndexBits, mode.IndexBits) : (mode.IndexBits, mode.SecondIndexBits);
}
