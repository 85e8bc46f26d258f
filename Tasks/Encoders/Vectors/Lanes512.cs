using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace AssetPipeline.Encoders.Vectors;

/// <summary>Sixteen lanes: AVX-512.</summary>
internal readonly struct Lanes512 : ILanes<Lanes512>
{
    private readonly Vector512<float> lanes;

    [MethodImpl(Compile.Inline)]
    private Lanes512(Vector512<float> lanes) => this.lanes = lanes;

    public static int Count => 16;

    [MethodImpl(Compile.Inline)]
    public static implicit operator Lanes512(float value) => new(Vector512.Create(value));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a.lanes + b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a.lanes - b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a.lanes * b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator /(Lanes512 a, Lanes512 b) => new(a.lanes / b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator &(Lanes512 a, Lanes512 b) => new(a.lanes & b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator |(Lanes512 a, Lanes512 b) => new(a.lanes | b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator ^(Lanes512 a, Lanes512 b) => new(a.lanes ^ b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator ~(Lanes512 a) => new(~a.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator <<(Lanes512 a, int count) => new((a.lanes.AsInt32() << count).AsSingle());

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator >>>(Lanes512 a, int count) => new((a.lanes.AsInt32() >>> count).AsSingle());

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Bits(int value) => new(Vector512.Create(value).AsSingle());

    [MethodImpl(Compile.Inline)]
    public static Lanes512 AddIntegers(Lanes512 a, Lanes512 b) => new((a.lanes.AsInt32() + b.lanes.AsInt32()).AsSingle());

    [MethodImpl(Compile.Inline)]
    public static Lanes512 ToFloat(Lanes512 integers) => new(Vector512.ConvertToSingle(integers.lanes.AsInt32()));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 ToInteger(Lanes512 floats) => new(Vector512.ConvertToInt32Native(floats.lanes).AsSingle());

    [MethodImpl(Compile.Inline)]
    public static Lanes512 MultiplyAddExact(Lanes512 a, Lanes512 b, Lanes512 c) =>
        new(Vector512.MultiplyAddEstimate(a.lanes, b.lanes, c.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Min(Lanes512 a, Lanes512 b) => new(Vector512.MinNative(a.lanes, b.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Max(Lanes512 a, Lanes512 b) => new(Vector512.MaxNative(a.lanes, b.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Sqrt(Lanes512 a) => new(Vector512.Sqrt(a.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Floor(Lanes512 a) => new(Vector512.Floor(a.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Round(Lanes512 a) => new(Vector512.Round(a.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Less(Lanes512 a, Lanes512 b) => new(Vector512.LessThan(a.lanes, b.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Select(Lanes512 mask, Lanes512 whereSet, Lanes512 whereClear) =>
        new(Vector512.ConditionalSelect(mask.lanes, whereSet.lanes, whereClear.lanes));

    [MethodImpl(Compile.Inline)]
    public static bool Any(Lanes512 mask) => mask.lanes.AsInt32() != Vector512<int>.Zero;

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Evens(Lanes512 a, Lanes512 b) => new(Avx512F.IsSupported
        ? Avx512F.PermuteVar16x32x2(a.lanes, Vector512.CreateSequence(0, 2), b.lanes)
        : Vector512.Narrow(a.lanes.AsUInt64(), b.lanes.AsUInt64()).AsSingle());

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Odds(Lanes512 a, Lanes512 b) => new(Avx512F.IsSupported
        ? Avx512F.PermuteVar16x32x2(a.lanes, Vector512.CreateSequence(1, 2), b.lanes)
        : Vector512.Narrow(a.lanes.AsUInt64() >>> 32, b.lanes.AsUInt64() >>> 32).AsSingle());
}
