using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Runs.Lossy;

/// <summary>One block of the source as runs along the curve. It is loaded again for each block.</summary>
internal sealed class BlockRuns(TexelSpace space)
{
    private const int Texels = BlockHeader.Texels;

    // A colour with a run this long is a flat area's. Errors show most there, so they count for more.
    private const int FlatLength = 8, FlatWeight = 2;

    public int Count { get; private set; }

    /// <summary>A bit for each position that is the last of its run.</summary>
    public ulong Ends { get; private set; }

    public ulong[] Words { get; } = new ulong[Texels];

    public Vector4[] Points { get; } = new Vector4[Texels];

    /// <summary>A bit for each position of the run.</summary>
    public ulong[] Positions { get; } = new ulong[Texels];

    /// <summary>The run's texels that are inside the image.</summary>
    public int[] Lengths { get; } = new int[Texels];

    public float[] Weights { get; } = new float[Texels];

    /// <summary>A bit for each run that has the colour of a flat area.</summary>
    public ulong Flat { get; private set; }

    /// <summary>Whether each run must stay between its <see cref="Lows"/> and <see cref="Highs"/>.</summary>
    public bool IsBoxed { get; private set; }

    /// <summary>The most that a channel may change.</summary>
    public float Bound { get; private set; }

    public Vector4[] Lows { get; } = new Vector4[Texels];

    public Vector4[] Highs { get; } = new Vector4[Texels];

    [MethodImpl(Compile.Hot)]
    public void Load(ReadOnlySpan<ulong> texels, ulong inside)
    {
        ulong ends = Ends = PointSet.RunEnds(texels), before = 0, longRuns = 0, flat = 0;
        int count = 0;
        for (; ends != 0; ends &= ends - 1, count++)
        {
            ulong upTo = ends ^ (ends - 1), word = Words[count] = texels[BitOperations.TrailingZeroCount(ends)];
            int length = Lengths[count] = BitOperations.PopCount(upTo & ~before & inside);
            (Positions[count], Points[count], Weights[count], before) = (upTo & ~before, space.PointOf(word), length, upTo);
            longRuns |= (length >= FlatLength ? 1ul : 0ul) << count;
        }

        for (; longRuns != 0; longRuns &= (longRuns - 1) & ~flat)
        {
            ulong word = Words[BitOperations.TrailingZeroCount(longRuns)];
            for (int run = 0; run < count; run++)
            {
                flat |= (Words[run] == word ? 1ul : 0ul) << run;
            }
        }

        for (ulong rest = flat; rest != 0; rest &= rest - 1)
        {
            Weights[BitOperations.TrailingZeroCount(rest)] *= FlatWeight;
        }

        (Count, Flat) = (count, flat);
    }

    /// <param name="bound">The most that a channel may change.</param>
    /// <param name="flatBound">
    /// The same in a flat area of a picture, where each block that took a colour of its own would show as a patch.
    /// </param>
    [MethodImpl(Compile.Hot)]
    public void Box(float bound, float flatBound)
    {
        (IsBoxed, Bound) = (bound < PointSet.Never || space.GuardsAlpha, bound);
        ulong flat = space.IsPicture ? Flat : 0;
        for (int run = 0; IsBoxed && run < Count; run++)
        {
            space.Limits(Points[run], ((flat >> run) & 1) != 0 ? flatBound : bound, out Lows[run], out Highs[run]);
        }
    }
}
