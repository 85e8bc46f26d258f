using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AssetPipeline.Encoders.Vectors;

/// <summary>The least and the greatest value in each 8- or 16-bit channel of some 64-bit numbers.</summary>
internal struct ChannelRange()
{
    private Vector128<ulong> least = Vector128<ulong>.AllBitsSet;
    private Vector128<ulong> greatest = Vector128<ulong>.Zero;

    public readonly ulong Least => least.ToScalar();

    public readonly ulong Greatest => greatest.ToScalar();

    [MethodImpl(Compile.Inline)]
    public void Add<TChannel>(ulong channels)
    {
        Vector128<TChannel> next = Vector128.CreateScalar(channels).As<ulong, TChannel>();
        least = Vector128.Min(least.As<ulong, TChannel>(), next).AsUInt64();
        greatest = Vector128.Max(greatest.As<ulong, TChannel>(), next).AsUInt64();
    }
}
