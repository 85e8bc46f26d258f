using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AssetPipeline.Codecs.Hardware;

/// <summary>BC5 on the CPU: two BC4 blocks, as red and green or as grey and alpha.</summary>
internal readonly struct Bc5Decoder(bool greyAlpha) : IBlockDecoder
{
    public static int BlockBytes => 16;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decode(ReadOnlySpan<byte> bytes, out DecodedBlock texels)
    {
        Bc4Decoder.DecodeChannel(bytes, out DecodedBlock first);
        Bc4Decoder.DecodeChannel(bytes[8..], out DecodedBlock second);
        texels.Row0 = Join(first.Row0, second.Row0);
        texels.Row1 = Join(first.Row1, second.Row1);
        texels.Row2 = Join(first.Row2, second.Row2);
        texels.Row3 = Join(first.Row3, second.Row3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<uint> Join(Vector128<uint> first, Vector128<uint> second) =>
        greyAlpha ? (first * 0x010101) | (second << 24) : first | (second << 8) | Vector128.Create(0xFF000000);
}
