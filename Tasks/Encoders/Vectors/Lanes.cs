using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace AssetPipeline.Encoders.Vectors;

/// <summary>What is built from <see cref="ILanes{TSelf}"/> in the same way at every width.</summary>
internal static class Lanes
{
    public static VectorWidth Widest =>
        Vector512.IsHardwareAccelerated ? VectorWidth.Bits512 : Vector256.IsHardwareAccelerated ? VectorWidth.Bits256 : VectorWidth.Bits128;

    [MethodImpl(Compile.Inline)]
    public static T Clamp<T>(T value, T low, T high)
        where T : unmanaged, ILanes<T> => T.Min(T.Max(value, low), high);

    /// <summary>Starts to load as much memory again after a span. A kernel reads in bursts too far apart for the CPU to foresee.</summary>
    [MethodImpl(Compile.Inline)]
    public static unsafe void PrefetchAfter<T>(ReadOnlySpan<T> span)
        where T : unmanaged
    {
        const int CacheLine = 64;

        // A prefetch cannot fault, so the memory need be neither pinned nor there.
        byte* start = (byte*)Unsafe.AsPointer(in span[0]);
        for (int offset = span.Length * sizeof(T); Sse.IsSupported && offset < 2 * span.Length * sizeof(T); offset += CacheLine)
        {
            Sse.Prefetch0(start + offset);
        }
    }

    /// <summary>The table's entry at each lane's integer.</summary>
    [MethodImpl(Compile.Hot)]
    public static T Gather<T>(ReadOnlySpan<int> table, T indices)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < T.Count; i++)
        {
            ref int lane = ref Unsafe.Add(ref Unsafe.As<T, int>(ref indices), i);
            lane = table[lane];
        }

        return indices;
    }
}
