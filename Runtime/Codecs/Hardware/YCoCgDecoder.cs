using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AssetPipeline.Codecs.Hardware;

/// <summary>
/// YCoCg-BC3 on the CPU, laid out as in "Real-Time YCoCg-DXT Compression": red and green are 128 + scale × Co and Cg, blue is
/// 8 × (scale − 1), and alpha is Y. The twin of ycocg.glsl.
/// </summary>
internal readonly struct YCoCgDecoder : IBlockDecoder
{
    public static int BlockBytes => 16;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decode(ReadOnlySpan<byte> bytes, out DecodedBlock texels)
    {
        default(Bc3Decoder).Decode(bytes, out DecodedBlock stored);
        texels.Row0 = Convert(stored.Row0);
        texels.Row1 = Convert(stored.Row1);
        texels.Row2 = Convert(stored.Row2);
        texels.Row3 = Convert(stored.Row3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<uint> Convert(Vector128<uint> stored)
    {
        Vector128<float> middle = Vector128.Create(128f), scale = (Channel(stored >>> 16) * 0.125f) + Vector128.Create(1f);
        Vector128<float> co = (Channel(stored) - middle) / scale, cg = (Channel(stored >>> 8) - middle) / scale, y = Channel(stored >>> 24);
        return Rounded(y + co - cg) | (Rounded(y + cg) << 8) | (Rounded(y - co - cg) << 16) | Vector128.Create(0xFF000000);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Channel(Vector128<uint> texels) =>
        Vector128.ConvertToSingle((texels & Vector128.Create(255u)).AsInt32());

    // Adding 1.5 × 2^23 leaves the nearest whole number in a float's low bits.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<uint> Rounded(Vector128<float> value)
    {
        Vector128<float> bias = Vector128.Create(12582912f);
        return Vector128.Min(
            Vector128.Max((value + bias).AsInt32() - bias.AsInt32(), Vector128<int>.Zero), Vector128.Create(255)).AsUInt32();
    }
}
