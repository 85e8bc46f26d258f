using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AssetPipeline.Encoders.Vectors;

/// <summary>The least and the greatest value in each 8- or 16-bit channel of some words.</summary>
internal struct ChannelRange<TChannel>()
{
    private Vector128<TChannel> least = Vector128<TChannel>.AllBitsSet;
    private Vector128<TChannel> greatest = Vector128<TChannel>.Zero;

    [MethodImpl(Compile.Inline)]
    public void Add(FourWords words)
    {
        least = Vector128.Min(least, words.Lanes.As<uint, TChannel>());
        greatest = Vector128.Max(greatest, words.Lanes.As<uint, TChannel>());
    }

    [MethodImpl(Compile.Inline)]
    public readonly uint Least() => ~GreatestOf(~least);

    [MethodImpl(Compile.Inline)]
    public readonly uint Greatest() => GreatestOf(greatest);

    [MethodImpl(Compile.Inline)]
    private static uint GreatestOf(Vector128<TChannel> words)
    {
        words = Vector128.Max(words, Vector128.Shuffle(words.AsUInt32(), Vector128.Create(2u, 3, 0, 1)).As<uint, TChannel>());
        return Vector128.Max(words, (words.AsUInt64() >> 32).As<ulong, TChannel>()).AsUInt32().ToScalar();
    }
}
