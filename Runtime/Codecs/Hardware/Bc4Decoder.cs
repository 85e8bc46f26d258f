using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AssetPipeline.Codecs.Hardware;

/// <summary>BC4 on the CPU, as opaque grey. Blends are rounded to the nearest of 8 bits; most GPUs keep more.</summary>
internal readonly struct Bc4Decoder : IBlockDecoder
{
    public static int BlockBytes => 8;

    /// <summary>One channel of a block, in the lowest byte of each texel. BC3 and BC5 hold such blocks too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void DecodeChannel(ReadOnlySpan<byte> bytes, out DecodedBlock values)
    {
        ulong block = BinaryPrimitives.ReadUInt64LittleEndian(bytes);

        // Each lane takes the two bytes that hold its index, and a product moves the index to the lane's top.
        Vector128<byte> source = Vector128.CreateScalar(block).AsByte(),
            pairs = Vector128.Create((byte)2, 3, 2, 3, 2, 3, 3, 4, 3, 4, 3, 4, 3, 4, 3, 4);
        Vector128<ushort> lifts = Vector128.Create((ushort)8192, 1024, 128, 4096, 512, 64, 8, 1);
        Vector128<ushort> first = (BlockDecoder.LookUp(source, pairs).AsUInt16() * lifts) >>> 13;
        Vector128<ushort> second = (BlockDecoder.LookUp(source, pairs + Vector128.Create((byte)3)).AsUInt16() * lifts) >>> 13;
        Vector128<byte> texels = BlockDecoder.LookUp(Palette((byte)block, (byte)(block >> 8)), Vector128.Narrow(first, second));

        Vector128<ushort> topRows = Vector128.WidenLower(texels), bottomRows = Vector128.WidenUpper(texels);
        values.Row0 = Vector128.WidenLower(topRows);
        values.Row1 = Vector128.WidenUpper(topRows);
        values.Row2 = Vector128.WidenLower(bottomRows);
        values.Row3 = Vector128.WidenUpper(bottomRows);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Decode(ReadOnlySpan<byte> bytes, out DecodedBlock texels)
    {
        DecodeChannel(bytes, out DecodedBlock grey);
        Vector128<uint> opaque = Vector128.Create(0xFF000000);
        texels.Row0 = (grey.Row0 * 0x010101) | opaque;
        texels.Row1 = (grey.Row1 * 0x010101) | opaque;
        texels.Row2 = (grey.Row2 * 0x010101) | opaque;
        texels.Row3 = (grey.Row3 * 0x010101) | opaque;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Palette(int first, int second)
    {
        // The second endpoint's share of each entry, in 65,536ths.
        const int Whole = 1 << 16, Seventh = 9362, Fifth = 13107;
        Vector128<int> start = Vector128.Create((first * Whole) + (Whole / 2)), span = Vector128.Create(second - first), low, high;
        if (first > second)
        {
            low = start + (span * Vector128.Create(0, Whole, Seventh, 2 * Seventh));
            high = start + (span * Vector128.Create(3 * Seventh, 4 * Seventh, 5 * Seventh, 6 * Seventh));
        }
        else
        {
            low = start + (span * Vector128.Create(0, Whole, Fifth, 2 * Fifth));
            high = ((start + (span * Vector128.Create(3 * Fifth, 4 * Fifth, 0, 0))) & Vector128.Create(-1, -1, 0, 0))
                | Vector128.Create(0, 0, 0, 255 * Whole);
        }

        Vector128<ushort> entries = Vector128.Narrow(low >>> 16, high >>> 16).AsUInt16();
        return Vector128.Narrow(entries, entries);
    }
}
