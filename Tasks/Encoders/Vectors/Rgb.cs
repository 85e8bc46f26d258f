using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace AssetPipeline.Encoders.Vectors;

/// <summary>A colour in each lane.</summary>
internal struct Rgb<T>
    where T : unmanaged, ILanes<T>
{
    public T R, G, B;

    /// <summary>Red, green or blue, for an index from 0 to 2. It is not checked.</summary>
    [UnscopedRef]
    [MethodImpl(Compile.Inline)]
    public readonly ref T Channel(int index) => ref Unsafe.Add(ref Unsafe.AsRef(in R), index);

    [MethodImpl(Compile.Inline)]
    public void Take(T mask, in Rgb<T> other)
    {
        R = T.Select(mask, other.R, R);
        G = T.Select(mask, other.G, G);
        B = T.Select(mask, other.B, B);
    }
}
