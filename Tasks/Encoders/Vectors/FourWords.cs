using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AssetPipeline.Encoders.Vectors;

/// <summary>Four 32-bit words, for lists too short to fill the widest lanes. A single word stands for four of itself.</summary>
internal readonly struct FourWords(Vector128<uint> lanes)
{
    public const int Count = 4;

    public Vector128<uint> Lanes => lanes;

    public uint First => lanes.ToScalar();

    [MethodImpl(Compile.Inline)]
    public static implicit operator FourWords(uint word) => new(Vector128.Create(word));

    [MethodImpl(Compile.Inline)]
    public static FourWords operator &(FourWords a, FourWords b) => new(a.Lanes & b.Lanes);

    [MethodImpl(Compile.Inline)]
    public static FourWords operator |(FourWords a, FourWords b) => new(a.Lanes | b.Lanes);

    [MethodImpl(Compile.Inline)]
    public static FourWords operator ^(FourWords a, FourWords b) => new(a.Lanes ^ b.Lanes);

    [MethodImpl(Compile.Inline)]
    public static FourWords operator -(FourWords a, FourWords b) => new(a.Lanes - b.Lanes);

    [MethodImpl(Compile.Inline)]
    public static FourWords operator <<(FourWords a, int bits) => new(a.Lanes << bits);

    [MethodImpl(Compile.Inline)]
    public static FourWords operator >>(FourWords a, int bits) => new(a.Lanes >> bits);

    /// <summary>The first four words. Of fewer, the last is repeated.</summary>
    [MethodImpl(Compile.Inline)]
    public static FourWords Load(ReadOnlySpan<uint> words) => new(words.Length >= Count
        ? Vector128.Create(words)
        : Vector128.Create(words[0], words[words.Length >> 1], words[^1], words[^1]));

    [MethodImpl(Compile.Inline)]
    public void Store(Span<uint> words) => lanes.CopyTo(words);
}
