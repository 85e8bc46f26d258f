using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AssetPipeline.Codecs.Hardware;

/// <summary>BC7 on the CPU. The format fixes every bit of the result, so this is what any GPU gives.</summary>
internal readonly struct Bc7Decoder : IBlockDecoder
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private const ulong EachByte = 0x0101010101010101;

    private readonly Bc7Mode[] modes = Bc7Mode.All;

    public Bc7Decoder()
    {
    }

    public static int BlockBytes => 16;

    // Sixteen bytes for each index width from two bits to four: the second endpoint's share, in 64ths.
    private static ReadOnlySpan<byte> Shares =>
    [
        0, 21, 43, 64, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        0, 9, 18, 27, 37, 46, 55, 64, 0, 0, 0, 0, 0, 0, 0, 0,
        0, 4, 9, 13, 17, 21, 26, 30, 34, 38, 43, 47, 51, 55, 60, 64,
    ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Decode(ReadOnlySpan<byte> bytes, out DecodedBlock texels)
    {
        var bits = new BitReader(BinaryPrimitives.ReadUInt64LittleEndian(bytes), BinaryPrimitives.ReadUInt64LittleEndian(bytes[8..]));
        if (bytes[0] == 0)
        {
            // The reserved mode is transparent black.
            texels = default;
            return;
        }

        Bc7Mode mode = modes[BitOperations.TrailingZeroCount(bytes[0])];
        int subsets = mode.Subsets, colorBits = mode.ColorBits, alphaBits = mode.AlphaBits, channelBits = 2 * subsets * colorBits;
        int variant = (int)bits.Take(mode.Number + 1 + mode.VariantBits) >> (mode.Number + 1);
        ulong r = bits.Take(channelBits), g = bits.Take(channelBits), b = bits.Take(channelBits), a = bits.Take(2 * subsets * alphaBits);

        // The product has bit i at the foot of byte i.
        ulong pBits = (bits.Take(subsets * mode.PBits) * 0x0002040810204081) & EachByte;
        if (mode.PBits == 1)
        {
            pBits = ((pBits & 1) | ((pBits & 0x100) << 8)) * 0x101;
        }

        // From here a channel is eight bytes, of which two for each subset are its endpoints.
        int extra = (mode.PBits + 1) >> 1;
        Vector128<byte> redGreen = Widen(Spread(r, g, colorBits), pBits, colorBits, extra);
        Vector128<byte> blue = Widen(Spread(b, 0, colorBits), pBits, colorBits, extra);
        Vector128<byte> alpha = alphaBits == 0 ? Vector128<byte>.AllBitsSet : Widen(Spread(a, 0, alphaBits), pBits, alphaBits, extra);

        uint map = subsets == 1 ? 0 : Bc7Partitions.Maps(subsets)[variant];
        ulong indices = bits.Take((16 * mode.IndexBits) - subsets);
        Vector128<byte> colorShares = SharesOf(indices, mode.IndexBits, Bc7Partitions.Anchors(subsets, variant)), alphaShares = colorShares;
        int rotation = 0;
        if (mode.SecondIndexBits != 0)
        {
            rotation = variant & 3;
            alphaShares = SharesOf(bits.Take((16 * mode.SecondIndexBits) - 1), mode.SecondIndexBits, 0);
            if (variant > 3)
            {
                (colorShares, alphaShares) = (alphaShares, colorShares);
            }
        }

        Vector128<byte> starts = (Spread(map, map >> 16, 2) << 1).AsByte();
        Vector128<byte> order = Vector128.Create(
            rotation switch { 0 => 0x03020100, 1 => 0x00020103, 2 => 0x01020300, _ => 0x02030100 }).AsByte()
            + Vector128.Create(0, 0x04040404, 0x08080808, 0x0C0C0C0C).AsByte();
        Blend(redGreen, blue, alpha, starts, colorShares, alphaShares, order, out texels.Row0, out texels.Row1);
        Blend(redGreen, blue, alpha, Upper(starts), Upper(colorShares), Upper(alphaShares), order, out texels.Row2, out texels.Row3);
    }

    // Eight texels, from the lower halves of the starts and the shares.
    [MethodImpl(Inline)]
    private static void Blend(
        Vector128<byte> redGreen, Vector128<byte> blue, Vector128<byte> alpha, Vector128<byte> starts, Vector128<byte> colorShares,
        Vector128<byte> alphaShares, Vector128<byte> order, out Vector128<uint> first, out Vector128<uint> second)
    {
        Vector128<byte> pairs = ((Vector128.WidenLower(starts) * 0x101) + Vector128.Create((ushort)0x100)).AsByte();
        Vector128<ushort> shares = Vector128.WidenLower(colorShares);
        Vector128<ushort> low = Blend(redGreen, pairs, shares) | (Blend(Upper(redGreen), pairs, shares) << 8);
        Vector128<ushort> high = Blend(blue, pairs, shares) | (Blend(alpha, pairs, Vector128.WidenLower(alphaShares)) << 8);
        first = BlockDecoder.LookUp((Vector128.WidenLower(low) | (Vector128.WidenLower(high) << 16)).AsByte(), order).AsUInt32();
        second = BlockDecoder.LookUp((Vector128.WidenUpper(low) | (Vector128.WidenUpper(high) << 16)).AsByte(), order).AsUInt32();
    }

    [MethodImpl(Inline)]
    private static Vector128<ushort> Blend(Vector128<byte> channel, Vector128<byte> pairs, Vector128<ushort> shares)
    {
        Vector128<ushort> ends = BlockDecoder.LookUp(channel, pairs).AsUInt16(), from = ends & Vector128.Create((ushort)255);
        return ((from << 6) + (((ends >>> 8) - from) * shares) + Vector128.Create((ushort)32)) >>> 6;
    }

    [MethodImpl(Inline)]
    private static Vector128<byte> Upper(Vector128<byte> bytes) => Vector128.Shuffle(bytes.AsUInt64(), Vector128.Create(1ul, 1)).AsByte();

    // Appends the p-bit if there is one, and repeats the high bits to make eight.
    [MethodImpl(Inline)]
    private static Vector128<byte> Widen(Vector128<ulong> codes, ulong pBits, int bits, int extra)
    {
        bits += extra;
        Vector128<ulong> high = ((codes << extra) | Vector128.Create(pBits)) << (8 - bits);
        return (high | ((high >>> bits) & Vector128.Create(EachByte * (255u >> bits)))).AsByte();
    }

    [MethodImpl(Inline)]
    private static Vector128<byte> SharesOf(ulong indices, int bits, int anchors)
    {
        indices = InsertZero(indices, bits - 1);
        if (anchors != 0)
        {
            int second = (anchors >> 4) & 15, third = anchors >> 8;
            if (third != 0)
            {
                indices = InsertZero(indices, (bits * Math.Min(second, third)) + bits - 1);
            }

            indices = InsertZero(indices, (bits * Math.Max(second, third)) + bits - 1);
        }

        Vector128<byte> spread = Spread(indices, indices >> (8 * bits), bits).AsByte();
        return BlockDecoder.LookUp(Vector128.Create(Shares[(16 * (bits - 2))..]), spread);
    }

    [MethodImpl(Inline)]
    private static ulong InsertZero(ulong value, int position) => value + (value & (ulong.MaxValue << position));

    // The lowest eight fields of each half, each in a byte of its own. A bit deposit would do it, but is very slow before Zen 3.
    [MethodImpl(Inline)]
    private static Vector128<ulong> Spread(ulong lower, ulong upper, int bits)
    {
        Vector128<ulong> fields = Vector128.Create(lower, upper);
        var four = Vector128.Create((1ul << (4 * bits)) - 1);
        Vector128<ulong> two = Vector128.Create((1u << (2 * bits)) - 1).AsUInt64(),
            one = Vector128.Create((ushort)((1 << bits) - 1)).AsUInt64();
        fields = (fields & four) | ((fields >>> (4 * bits)) << 32);
        fields = (fields & two) | (((fields >>> (2 * bits)) & two) << 16);
        return (fields & one) | (((fields >>> bits) & one) << 8);
    }

    private struct BitReader(ulong low, ulong high)
    {
        /// <summary>From 0 to 63 bits.</summary>
        [MethodImpl(Inline)]
        public ulong Take(int count)
        {
            ulong value = low & ((1ul << count) - 1);
            low = (low >> count) | (high << 1 << (63 - count));
            high >>= count;
            return value;
        }
    }
}
