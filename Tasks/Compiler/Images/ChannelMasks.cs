using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Images;

/// <summary>
/// Where each channel lies in a little-endian texel of up to eight bytes. A colour with no bits is zero, and such an alpha is opaque.
/// </summary>
internal sealed record ChannelMasks(int TexelBytes, ulong Red, ulong Green = 0, ulong Blue = 0, ulong Alpha = 0)
{
    /// <summary>Of the raster that holds every channel.</summary>
    public int BitDepth => Array.Exists(All, mask => BitOperations.PopCount(mask) > 8) ? 16 : 8;

    /// <summary>Whether there are some, and each is one run of up to 32 bits that is its own and lies within the texel.</summary>
    public bool AreValid =>
        Array.TrueForAll(
            All, mask => BitOperations.PopCount(mask) <= 32 && BitOperations.IsPow2((mask >> BitOperations.TrailingZeroCount(mask)) + 1))
        && All.Sum(BitOperations.PopCount) == BitOperations.PopCount(Red | Green | Blue | Alpha)
        && 64 - BitOperations.LeadingZeroCount(Red | Green | Blue | Alpha) is > 0 and int bits && bits <= 8 * TexelBytes;

    private ulong[] All => [Red, Green, Blue, Alpha];

    /// <summary>Channels of one size in the order of their letters, such as <c>bgra</c>. An <c>x</c> is padding.</summary>
    public static ChannelMasks InOrder(string channels, int bits)
    {
        return new(channels.Length * bits / 8, Of('r'), Of('g'), Of('b'), Of('a'));

        ulong Of(char channel) => channels.IndexOf(channel) is >= 0 and int place ? ((1ul << bits) - 1) << (place * bits) : 0;
    }

    /// <summary>Fills a row of a raster, scaling each channel to the full range.</summary>
    /// <returns>Whether any texel has a bit of the alpha mask set.</returns>
    public bool Unpack(ReadOnlySpan<byte> stored, Raster raster, int y)
    {
        Span<byte> row = raster.Rows(y, 1);
        int sampleBytes = raster.BitDepth / 8;
        Unpack(stored, Red, 0, row, sampleBytes);
        Unpack(stored, Green, 0, row[sampleBytes..], sampleBytes);
        Unpack(stored, Blue, 0, row[(2 * sampleBytes)..], sampleBytes);
        return Unpack(stored, Alpha, ushort.MaxValue, row[(3 * sampleBytes)..], sampleBytes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Unpack(ReadOnlySpan<byte> stored, ulong mask, ulong absent, Span<byte> samples, int sampleBytes)
    {
        int shift = BitOperations.TrailingZeroCount(mask), first = shift / 8, last = BitOperations.Log2(mask) / 8, size = TexelBytes;
        ulong from = mask >> shift, to = (1ul << (8 * sampleBytes)) - 1, seen = 0;
        for (int texel = 0, at = 0; at < samples.Length; texel += size, at += 4 * sampleBytes)
        {
            ulong value = 0;
            for (int i = last; i >= first; i--)
            {
                value = (value << 8) | stored[texel + i];
            }

            seen |= value = (value >> (shift % 8)) & from;
            value = from == to ? value : from == 0 ? absent : ((value * to) + (from / 2)) / from;
            samples[at] = (byte)value;
            if (sampleBytes == 2)
            {
                samples[at + 1] = (byte)(value >> 8);
            }
        }

        return seen != 0;
    }
}
