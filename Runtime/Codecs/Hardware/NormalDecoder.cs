using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AssetPipeline.Codecs.Hardware;

/// <summary>A BC5 normal map on the CPU: z is what brings x and y to unit length. The twin of normal.glsl.</summary>
internal readonly struct NormalDecoder : IBlockDecoder
{
    public static int BlockBytes => 16;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decode(ReadOnlySpan<byte> bytes, out DecodedBlock texels)
    {
        Bc4Decoder.DecodeChannel(bytes, out DecodedBlock x);
        Bc4Decoder.DecodeChannel(bytes[8..], out DecodedBlock y);
        texels.Row0 = Convert(x.Row0, y.Row0);
        texels.Row1 = Convert(x.Row1, y.Row1);
        texels.Row2 = Convert(x.Row2, y.Row2);
        texels.Row3 = Convert(x.Row3, y.Row3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<uint> Convert(Vector128<uint> red, Vector128<uint> green)
    {
        Vector128<float> unit = Vector128.Create(127.5f);
        Vector128<float> x = Vector128.ConvertToSingle(red.AsInt32()) - unit, y = Vector128.ConvertToSingle(green.AsInt32()) - unit;
        Vector128<float> z = Vector128.Sqrt(Vector128.Max((unit * unit) - (x * x) - (y * y), Vector128<float>.Zero));
        Vector128<uint> blue = Vector128.ConvertToInt32(z + Vector128.Create(128f)).AsUInt32();
        return red | (green << 8) | (blue << 16) | Vector128.Create(0xFF000000);
    }
}
