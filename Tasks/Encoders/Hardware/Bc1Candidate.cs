using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>One way to encode the block in each lane.</summary>
internal struct Bc1Candidate<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The endpoints' 5:6:5 codes, as floats.</summary>
    public Rgb<T> From, To;

    /// <summary>The steps between the endpoints: 3 for four colours, 2 for three.</summary>
    public T Steps;

    /// <summary>Two bits a texel: its step, counted from <see cref="From"/>.</summary>
    public T Indices;

    /// <summary>The squared error, plus a constant of the block.</summary>
    public T Error;

    [MethodImpl(Compile.Hot)]
    public void Take(T mask, in Bc1Candidate<T> other)
    {
        From.Take(mask, other.From);
        To.Take(mask, other.To);
        Steps = T.Select(mask, other.Steps, Steps);
        Indices = T.Select(mask, other.Indices, Indices);
        Error = T.Select(mask, other.Error, Error);
    }

    /// <summary>The format tells four colours from three by the endpoints' order, and numbers both endpoints before the blends.</summary>
    [MethodImpl(Compile.Hot)]
    public readonly void Pack(T hiddenIndices, Span<T> words)
    {
        T from = (From.R * 2048) + (From.G * 32) + From.B, to = (To.R * 2048) + (To.G * 32) + To.B;
        T three = T.Less(Steps, 3), swap = T.Select(three, T.Less(to, from), T.Less(from, to));
        words[0] = T.ToInteger(T.Select(swap, to, from)) | (T.ToInteger(T.Select(swap, from, to)) << 16);

        T lowBits = T.Bits(0x55555555), odd = Indices & lowBits, far = (Indices >>> 1) & lowBits;
        T blended = odd ^ (far & ~three), flipped = swap & lowBits & ~(three & odd);
        words[1] = (blended << 1) | (far ^ flipped) | hiddenIndices;
    }
}
