using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AssetPipeline.Codecs.Hardware;

/// <summary>BC3 on the CPU: alpha as in BC4, then colour as in BC1.</summary>
internal readonly struct Bc3Decoder : IBlockDecoder
{
    public static int BlockBytes => 16;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decode(ReadOnlySpan<byte> bytes, out DecodedBlock texels)
    {
        Bc4Decoder.DecodeChannel(bytes, out DecodedBlock alpha);
        Bc1Decoder.DecodeColors(
            BinaryPrimitives.ReadUInt64LittleEndian(bytes[8..]), fourColors: true, cutOut: false, out DecodedBlock colors);
        Vector128<uint> rgb = Vector128.Create(0xFFFFFFu);
        texels.Row0 = (colors.Row0 & rgb) | (alpha.Row0 << 24);
        texels.Row1 = (colors.Row1 & rgb) | (alpha.Row1 << 24);
        texels.Row2 = (colors.Row2 & rgb) | (alpha.Row2 << 24);
        texels.Row3 = (colors.Row3 & rgb) | (alpha.Row3 << 24);
    }
}
