using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware.Bc7;

/// <summary>The endpoints and indices of one subset in each lane.</summary>
internal struct Bc7Line<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>As they decode: RGBA8 in an integer, with zero in the channels that are not the line's.</summary>
    public T From, To;

    /// <summary>Four bits a texel, and zero outside the subset.</summary>
    public T LowIndices, HighIndices;

    public T Error;

    [MethodImpl(Compile.Hot)]
    public void TakeIfBetter(in Bc7Line<T> other)
    {
        T better = T.Less(other.Error, Error);
        From = T.Select(better, other.From, From);
        To = T.Select(better, other.To, To);
        LowIndices = T.Select(better, other.LowIndices, LowIndices);
        HighIndices = T.Select(better, other.HighIndices, HighIndices);
        Error = T.Min(other.Error, Error);
    }
}

/// <summary>The precision that a mode gives a line.</summary>
/// <param name="Bits">Of an endpoint's channel, without the p-bit.</param>
/// <param name="PBits">None, one for both endpoints, or one for each.</param>
/// <param name="IndexBits">Of a texel's index.</param>
/// <param name="Opaque">Whether both p-bits must be set, since they are also the low bits of an alpha of 255.</param>
internal readonly record struct LineFormat(int Bits, int PBits, int IndexBits, bool Opaque = false)
{
    public int Steps
    {
        [MethodImpl(Compile.Inline)]
        get => (1 << IndexBits) - 1;
    }
}

/// <summary>Weighted sums over a subset, where t from 0 to 1 is a texel's place on the line. Least squares needs no more.</summary>
internal struct LineSums<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Σ1, Σt and Σt², under the weights of colour and under those of alpha.</summary>
    public T ColorCount, ColorPlaces, ColorSquares, AlphaCount, AlphaPlaces, AlphaSquares;

    /// <summary>Σc and Σt·c.</summary>
    public Rgba<T> Total, Moment;
}
