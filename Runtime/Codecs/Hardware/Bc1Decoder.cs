using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AssetPipeline.Codecs.Hardware;

/// <summary>
/// BC1 on the CPU. Blends are taken between the 8-bit endpoints and rounded down; GPUs differ slightly from this and each other.
/// </summary>
internal readonly struct Bc1Decoder(bool cutOut) : IBlockDecoder
{
    public static int BlockBytes => 8;

    /// <summary>The texels of one block. BC3's colour half has four colours whatever the endpoints' order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void DecodeColors(ulong block, bool fourColors, bool cutOut, out DecodedBlock texels)
    {
        Vector128<byte> palette = Palette((uint)block, fourColors, cutOut);

        // Byte y of lane x is where the colour of texel (x, y) starts in the palette.
        uint indices = (uint)(block >> 32);
        Vector128<uint> starts = Vector128.Create(indices << 2, indices, indices >> 2, indices >> 4) & Vector128.Create(0x0C0C0C0Cu);
        texels.Row0 = Row(palette, starts.AsByte(), Vector128.Create(0, 0x04040404, 0x08080808, 0x0C0C0C0C));
        texels.Row1 = Row(palette, starts.AsByte(), Vector128.Create(0x01010101, 0x05050505, 0x09090909, 0x0D0D0D0D));
        texels.Row2 = Row(palette, starts.AsByte(), Vector128.Create(0x02020202, 0x06060606, 0x0A0A0A0A, 0x0E0E0E0E));
        texels.Row3 = Row(palette, starts.AsByte(), Vector128.Create(0x03030303, 0x07070707, 0x0B0B0B0B, 0x0F0F0F0F));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Decode(ReadOnlySpan<byte> bytes, out DecodedBlock texels)
    {
        ulong block = BinaryPrimitives.ReadUInt64LittleEndian(bytes);
        DecodeColors(block, fourColors: (ushort)block > (ushort)(block >> 16), cutOut, out texels);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<uint> Row(Vector128<byte> palette, Vector128<byte> starts, Vector128<int> row) =>
        BlockDecoder.LookUp(palette, BlockDecoder.LookUp(starts, row.AsByte()) | Vector128.Create(0x03020100).AsByte()).AsUInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Palette(uint endpoints, bool fourColors, bool cutOut)
    {
        // Each channel's code moves to the top of its own lane, and is widened to eight bits by repeating its high bits.
        Vector128<ushort> codes = Vector128.Shuffle(
            Vector128.CreateScalar(endpoints).AsUInt16(), Vector128.Create((ushort)0, 0, 0, 0, 1, 1, 1, 1));
        codes = ((codes * Channels(1, 32, 2048, 0)) & Channels(0xF800, 0xFC00, 0xF800, 0)) >>> 10;
        Vector128<ushort> ends = ((codes * Channels(66, 65, 66, 0)) >>> 4) | Channels(0, 0, 0, 255);
        Vector128<ushort> both = ends + Vector128.Shuffle(ends.AsUInt32(), Vector128.Create(2u, 3, 0, 1)).AsUInt16(), tripled = both + ends;

        // (85.25 x + 70) / 256 is x / 3 rounded down, for x up to 765.
        Vector128<ushort> blends = fourColors
            ? ((tripled * 85) + (tripled >>> 2) + Vector128.Create((ushort)70)) >>> 8
            : (both >>> 1) & Vector128.Create(ulong.MaxValue, cutOut ? 0 : 0xFFul << 48).AsUInt16();
        return Vector128.Narrow(ends, blends);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Channels(ushort red, ushort green, ushort blue, ushort alpha) =>
        Vector128.Create(red, green, blue, alpha, red, green, blue, alpha);
}
