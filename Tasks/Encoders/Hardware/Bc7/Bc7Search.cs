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
        TryLines<PlainColor>(lanes, 6, default, plan.Whole);
        ranking.Load(block, alpha: false);
        ranking.Measure(2, plan.Partitions);
        TryPartitions<PlainColor>(lanes, 1, plan);
        TryPartitions<PlainColor>(lanes, 3, plan);
        TryRotations(lanes, plan);
        if (plan.Tries[0] + plan.Tries[2] > 0 && T.Any(lanes & T.Less(default, Best.Error)))
        {
            ranking.Measure(3, plan.Partitions);
            TryPartitions<PlainColor>(lanes, 0, plan);
            TryPartitions<PlainColor>(lanes, 2, plan);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void SearchTranslucent(T lanes, Bc7Plan plan, AlphaRule alpha)
    {
        block.Weigh(alpha);
        TryLines<WeightedColorAndAlpha>(lanes, 6, default, plan.Whole);
        TryApart<WeightedColor, WeightedAlpha>(lanes, 5, 0, plan.Whole);
        TryApart<WeightedColor, WeightedAlpha>(lanes, 4, 0, plan.Whole);
        if (plan.Tries[4] > 0)
        {
            TryApart<WeightedColor, WeightedAlpha>(lanes, 4, 4, plan.Whole);
        }

        if (alpha.IsFree)
        {
            TryRotations(lanes, plan);
        }

        ranking.Load(block, alpha: true);
        ranking.Measure(2, plan.Partitions);
        TryPartitions<WeightedColorAndAlpha>(lanes, 7, plan);
    }

    [MethodImpl(Compile.Hot)]
    private void TryRotations(T lanes, Bc7Plan plan)
    {
        for (int mode = 5; mode >= 4; mode--)
        {
            for (int variant = 0; variant < plan.Tries[mode]; variant++)
            {
                block.Rotate(variant & 3);
                TryApart<PlainColor, PlainAlpha>(lanes, mode, variant, plan.Whole);
                block.Rotate(variant & 3);
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void TryPartitions<TChannels>(T lanes, int number, Bc7Plan plan)
        where TChannels : struct, IChannels
    {
        Bc7Mode mode = Bc7Mode.All[number];
        T key = default;
        for (int i = 0; i < plan.Tries[number]; i++)
        {
            key = ranking.Next(key, Math.Min(plan.Partitions, 1 << mode.PartitionBits), mode.IndexBits);
            lanes &= T.Less(key * 0.7f, Best.Error);
            if (!T.Any(lanes))
            {
                return;
            }

            TryLines<TChannels>(lanes, number, key & T.Bits(63), plan.Split);
        }
    }

    // The modes with one line for each subset.
    [MethodImpl(Compile.Hot)]
    private void TryLines<TChannels>(T lanes, int number, T partition, in LineEffort effort)
        where TChannels : struct, IChannels
    {
        Bc7Mode mode = Bc7Mode.All[number];
        var format = new LineFormat(mode.ColorBits, mode.PBits, mode.IndexBits, Opaque: mode.AlphaBits > 0 && !TChannels.Alpha);
        T map = mode.Subsets == 1 ? default : Lanes.Gather(MemoryMarshal.Cast<uint, int>(Bc7Partitions.Maps(mode.Subsets)), partition);
        T alpha = T.Bits(TChannels.Alpha ? 0 : -1 << 24);
        trial.Mode = T.Bits(number);
        trial.Variant = partition;
        trial.Error = trial.LowIndices = trial.HighIndices = default;
        for (int subset = 0; subset < mode.Subsets; subset++)
        {
            block.Choose(map, subset);
            Bc7LineFit<T, TChannels>.Fit(block, format, effort, out line);
            trial.Endpoints[2 * subset] = line.From | alpha;
            trial.Endpoints[(2 * subset) + 1] = line.To | alpha;
            trial.LowIndices |= line.LowIndices;
            trial.HighIndices |= line.HighIndices;
            trial.Error += line.Error;
            if (!T.Any(lanes & T.Less(trial.Error, Best.Error)))
            {
                return;
            }
        }

        Best.TakeIfBetter(lanes, trial);
    }

    // Modes 4 and 5, with one line for three channels and another for the fourth.
    [MethodImpl(Compile.Hot)]
    private void TryApart<TColor, TAlpha>(T lanes, int number, int variant, in LineEffort effort)
        where TColor : struct, IChannels
        where TAlpha : struct, IChannels
    {
        if (!T.Any(lanes & T.Less(default, Best.Error)))
        {
            return;
        }

        Bc7Mode mode = Bc7Mode.All[number];
        block.Choose(default, 0);
        Bc7LineFit<T, TColor>.Fit(block, new(mode.ColorBits, 0, variant > 3 ? mode.SecondIndexBits : mode.IndexBits), effort, out line);
        if (!T.Any(lanes & T.Less(line.Error, Best.Error)))
        {
            return;
        }

        trial.Mode = T.Bits(number);
        trial.Variant = T.Bits(variant);
        trial.Endpoints[0] = line.From;
        trial.Endpoints[1] = line.To;
        trial.LowIndices = line.LowIndices;
        trial.HighIndices = line.HighIndices;
        trial.Error = line.Error;
        Bc7LineFit<T, TAlpha>.Fit(block, new(mode.AlphaBits, 0, variant > 3 ? mode.IndexBits : mode.SecondIndexBits), effort, out line);
        trial.Endpoints[0] |= line.From;
        trial.Endpoints[1] |= line.To;
        trial.LowAlphaIndices = line.LowIndices;
        trial.HighAlphaIndices = line.HighIndices;
        trial.Error += line.Error;
        Best.TakeIfBetter(lanes, trial);
    }
}
