using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>One way to encode a channel of the block in each lane.</summary>
internal struct Bc4Candidate<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The ranks of the constants 0 and 255, which exist beside five steps, and that of <see cref="High"/>.</summary>
    public const float ZeroRank = 5, FullRank = 6, HighRank = 7;

    /// <summary>Whole numbers, with <see cref="Low"/> the lesser.</summary>
    public T Low, High;

    /// <summary>The steps between the endpoints: 7, or 5 with the constants.</summary>
    public T Steps;

    /// <summary>
    /// Eight texels each, as a float of three bits a texel. A texel's rank is its step from <see cref="Low"/>, but for the three above.
    /// </summary>
    public T UpperRanks, LowerRanks;

    public T Error;

    [MethodImpl(Compile.Inline)]
    public void Take(T mask, in Bc4Candidate<T> other)
    {
        Low = T.Select(mask, other.Low, Low);
        High = T.Select(mask, other.High, High);
        Steps = T.Select(mask, other.Steps, Steps);
        UpperRanks = T.Select(mask, other.UpperRanks, UpperRanks);
        LowerRanks = T.Select(mask, other.LowerRanks, LowerRanks);
        Error = T.Select(mask, other.Error, Error);
    }

    /// <summary>The format tells seven steps from five by putting the higher endpoint first.</summary>
    [MethodImpl(Compile.Hot)]
    public readonly void Pack(Span<T> words)
    {
        T seven = T.Less(5, Steps), reverse = seven & T.Bits(0xFFFFFF);
        T upper = Indices(T.ToInteger(UpperRanks) ^ reverse), lower = Indices(T.ToInteger(LowerRanks) ^ reverse);
        words[0] = T.ToInteger(T.Select(seven, High, Low)) | (T.ToInteger(T.Select(seven, Low, High)) << 8) | (upper << 16);
        words[1] = (upper >>> 16) | (lower << 8);
    }

    // Both endpoints are numbered before the blends: rank 0 stays, 7 becomes 1, and the others gain one.
    [MethodImpl(Compile.Inline)]
    private static T Indices(T ranks)
    {
        T lowBits = T.Bits(0x249249), ones = ranks & lowBits, twos = (ranks >>> 1) & lowBits;
        T fours = ((ranks >>> 2) & lowBits) ^ (twos & ones);
        twos ^= ones;
        return (ones ^ (twos | fours)) | (twos << 1) | (fours << 2);
    }
}
