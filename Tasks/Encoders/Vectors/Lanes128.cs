using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace AssetPipeline.Encoders.Vectors;

/// <summary>Four lanes: SSE, NEON, or plain arithmetic where there are no vector instructions.</summary>
internal readonly struct Lanes128 : ILanes<Lanes128>
{
    private readonly Vector128<float> lanes;

    [MethodImpl(Compile.Inline)]
    private Lanes128(Vector128<float> lanes) => this.lanes = lanes;

    public static int Count => 4;

    [MethodImpl(Compile.Inline)]
    public static implicit operator Lanes128(float value) => new(Vector128.Create(value));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a.lanes + b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a.lanes - b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a.lanes * b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator /(Lanes128 a, Lanes128 b) => new(a.lanes / b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator &(Lanes128 a, Lanes128 b) => new(a.lanes & b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator |(Lanes128 a, Lanes128 b) => new(a.lanes | b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator ^(Lanes128 a, Lanes128 b) => new(a.lanes ^ b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator ~(Lanes128 a) => new(~a.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator <<(Lanes128 a, int count) => new((a.lanes.AsInt32() << count).AsSingle());

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator >>>(Lanes128 a, int count) => new((a.lanes.AsInt32() >>> count).AsSingle());

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Bits(int value) => new(Vector128.Create(value).AsSingle());

    [MethodImpl(Compile.Inline)]
    public static Lanes128 AddIntegers(Lanes128 a, Lanes128 b) => new((a.lanes.AsInt32() + b.lanes.AsInt32()).AsSingle());

    [MethodImpl(Compile.Inline)]
    public static Lanes128 ToFloat(Lanes128 integers) => new(Vector128.ConvertToSingle(integers.lanes.AsInt32()));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 ToInteger(Lanes128 floats) => new(Vector128.ConvertToInt32Native(floats.lanes).AsSingle());

    [MethodImpl(Compile.Inline)]
    public static Lanes128 MultiplyAddExact(Lanes128 a, Lanes128 b, Lanes128 c) =>
        new(Vector128.MultiplyAddEstimate(a.lanes, b.lanes, c.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Min(Lanes128 a, Lanes128 b) => new(Vector128.MinNative(a.lanes, b.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Max(Lanes128 a, Lanes128 b) => new(Vector128.MaxNative(a.lanes, b.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Sqrt(Lanes128 a) => new(Vector128.Sqrt(a.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Floor(Lanes128 a) => new(Vector128.Floor(a.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Round(Lanes128 a) => new(Vector128.Round(a.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Less(Lanes128 a, Lanes128 b) => new(Vector128.LessThan(a.lanes, b.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Select(Lanes128 mask, Lanes128 whereSet, Lanes128 whereClear) =>
        new(Vector128.ConditionalSelect(mask.lanes, whereSet.lanes, whereClear.lanes));

    [MethodImpl(Compile.Inline)]
    public static bool Any(Lanes128 mask) => mask.lanes.AsInt32() != Vector128<int>.Zero;

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Evens(Lanes128 a, Lanes128 b) => new(Sse.IsSupported
        ? Sse.Shuffle(a.lanes, b.lanes, 0b10_00_10_00)
        : Vector128.Narrow(a.lanes.AsUInt64(), b.lanes.AsUInt64()).AsSingle());

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Odds(Lanes128 a, Lanes128 b) => new(Sse.IsSupported
        ? Sse.Shuffle(a.lanes, b.lanes, 0b11_01_11_01)
        : Vector128.Narrow(a.lanes.AsUInt64() >>> 32, b.lanes.AsUInt64() >>> 32).AsSingle());
}
