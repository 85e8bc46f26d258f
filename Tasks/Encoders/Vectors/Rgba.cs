using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace AssetPipeline.Encoders.Vectors;

/// <summary>Four channels in each lane, from 0 to 255.</summary>
internal struct Rgba<T>
    where T : unmanaged, ILanes<T>
{
    public T R, G, B, A;

    /// <summary>For an index from 0 to 3. It is not checked.</summary>
    [UnscopedRef]
    [MethodImpl(Compile.Inline)]
    public readonly ref T Channel(int index) => ref Unsafe.Add(ref Unsafe.AsRef(in R), index);
}
