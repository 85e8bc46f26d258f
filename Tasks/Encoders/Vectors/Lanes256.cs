using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace AssetPipeline.Encoders.Vectors;

/// <summary>Eight lanes: AVX2.</summary>
internal readonly struct Lanes256 : ILanes<Lanes256>
{
    private readonly Vector256<float> lanes;

    [MethodImpl(Compile.Inline)]
    private Lanes256(Vector256<float> lanes) => this.lanes = lanes;

    public static int Count => 8;

    [MethodImpl(Compile.Inline)]
    public static implicit operator Lanes256(float value) => new(Vector256.Create(value));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a.lanes + b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator -(Lanes256 a, Lanes256 b) => new(a.lanes - b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator *(Lanes256 a, Lanes256 b) => new(a.lanes * b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator /(Lanes256 a, Lanes256 b) => new(a.lanes / b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator &(Lanes256 a, Lanes256 b) => new(a.lanes & b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator |(Lanes256 a, Lanes256 b) => new(a.lanes | b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator ^(Lanes256 a, Lanes256 b) => new(a.lanes ^ b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator ~(Lanes256 a) => new(~a.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator <<(Lanes256 a, int count) => new((a.lanes.AsInt32() << count).AsSingle());

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator >>>(Lanes256 a, int count) => new((a.lanes.AsInt32() >>> count).AsSingle());

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Bits(int value) => new(Vector256.Create(value).AsSingle());

    [MethodImpl(Compile.Inline)]
    public static Lanes256 AddIntegers(Lanes256 a, Lanes256 b) => new((a.lanes.AsInt32() + b.lanes.AsInt32()).AsSingle());

    [MethodImpl(Compile.Inline)]
    public static Lanes256 ToFloat(Lanes256 integers) => new(Vector256.ConvertToSingle(integers.lanes.AsInt32()));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 ToInteger(Lanes256 floats) => new(Vector256.ConvertToInt32Native(floats.lanes).AsSingle());

    [MethodImpl(Compile.Inline)]
    public static Lanes256 MultiplyAddExact(Lanes256 a, Lanes256 b, Lanes256 c) =>
        new(Vector256.MultiplyAddEstimate(a.lanes, b.lanes, c.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Min(Lanes256 a, Lanes256 b) => new(Vector256.MinNative(a.lanes, b.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Max(Lanes256 a, Lanes256 b) => new(Vector256.MaxNative(a.lanes, b.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Sqrt(Lanes256 a) => new(Vector256.Sqrt(a.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Floor(Lanes256 a) => new(Vector256.Floor(a.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Round(Lanes256 a) => new(Vector256.Round(a.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Less(Lanes256 a, Lanes256 b) => new(Vector256.LessThan(a.lanes, b.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Select(Lanes256 mask, Lanes256 whereSet, Lanes256 whereClear) => new(Avx.IsSupported
        ? Avx.BlendVariable(whereClear.lanes, whereSet.lanes, mask.lanes)
        : Vector256.ConditionalSelect(mask.lanes, whereSet.lanes, whereClear.lanes));

    [MethodImpl(Compile.Inline)]
    public static bool Any(Lanes256 mask) => mask.lanes.AsInt32() != Vector256<int>.Zero;

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Evens(Lanes256 a, Lanes256 b) => new(Avx2.IsSupported
        ? Avx2.Permute4x64(Avx.Shuffle(a.lanes, b.lanes, 0b10_00_10_00).AsDouble(), 0b11_01_10_00).AsSingle()
        : Vector256.Narrow(a.lanes.AsUInt64(), b.lanes.AsUInt64()).AsSingle());

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Odds(Lanes256 a, Lanes256 b) => new(Avx2.IsSupported
        ? Avx2.Permute4x64(Avx.Shuffle(a.lanes, b.lanes, 0b11_01_11_01).AsDouble(), 0b11_01_10_00).AsSingle()
        : Vector256.Narrow(a.lanes.AsUInt64() >>> 32, b.lanes.AsUInt64() >>> 32).AsSingle());
}
