using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Hardware;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware.Bc7;

/// <summary>Writes a block's 128 bits. Each lane has a layout of its own, so this goes lane by lane.</summary>
internal static class Bc7Packer
{
    private const ulong EachNibble = 0x1111111111111111;

    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    public static void Pack<T>(in Bc7Candidate<T> candidate, Span<T> words)
        where T : unmanaged, ILanes<T>
    {
        Span<uint> ends = stackalloc uint[6];
        Bc7Mode[] modes = Bc7Mode.All;
        for (int lane = 0; lane < T.Count; lane++)
        {
            Bc7Mode mode = modes[Lane(candidate.Mode, lane)];
            for (int i = 0; i < 6; i++)
            {
                ends[i] = Lane(candidate.Endpoints[i], lane);
            }

            ulong indices = Lane(candidate.LowIndices, lane) | ((ulong)Lane(candidate.HighIndices, lane) << 32);
            ulong alphaIndices = Lane(candidate.LowAlphaIndices, lane) | ((ulong)Lane(candidate.HighAlphaIndices, lane) << 32);
            (ulong low, ulong high) = Pack(mode, (int)Lane(candidate.Variant, lane), ends[..(2 * mode.Subsets)], indices, alphaIndices);
            Lane(words[0], lane) = (uint)low;
            Lane(words[1], lane) = (uint)(low >> 32);
            Lane(words[2], lane) = (uint)high;
            Lane(words[3], lane) = (uint)(high >> 32);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static ref uint Lane<T>(in T vector, int lane) => ref Unsafe.Add(ref Unsafe.As<T, uint>(ref Unsafe.AsRef(in vector)), lane);

    [MethodImpl(Compile.Hot)]
    private static (ulong Low, ulong High) Pack(Bc7Mode mode, int variant, Span<uint> ends, ulong indices, ulong secondIndices)
    {
        int subsets = mode.Subsets, anchors = Bc7Partitions.Anchors(subsets, variant), colorBits = mode.ColorBits;
        uint firstChannels = uint.MaxValue;
        if (mode.SecondIndexBits != 0)
        {
            firstChannels = variant > 3 ? 0xFF000000 : 0x00FFFFFF;
            (indices, secondIndices) = variant > 3 ? (secondIndices, indices) : (indices, secondIndices);
            secondIndices ^= Orient(secondIndices, mode.SecondIndexBits, ~firstChannels, ref ends[0], ref ends[1]);
        }

        ulong map = subsets == 1 ? 0 : ToNibbles(Bc7Partitions.Maps(subsets)[variant]);
        for (int subset = 0; subset < subsets; subset++)
        {
            ulong others = map ^ (EachNibble * (uint)subset), members = (~(others | (others >> 1)) & EachNibble) * 15;
            ulong anchor = indices >> (4 * ((anchors >> (4 * subset)) & 15));
            indices ^= members & Orient(anchor, mode.IndexBits, firstChannels, ref ends[2 * subset], ref ends[(2 * subset) + 1]);
        }

        ulong red = 0, green = 0, blue = 0, alpha = 0, pBits = 0;
        for (int i = ends.Length - 1; i >= 0; i--)
        {
            uint end = ends[i], codes = end >> (8 - colorBits), mask = (1u << colorBits) - 1;
            red = (red << colorBits) | (codes & mask);
            green = (green << colorBits) | ((codes >> 8) & mask);
            blue = (blue << colorBits) | ((codes >> 16) & mask);
            alpha = (alpha << mode.AlphaBits) | ((ulong)end >> (32 - mode.AlphaBits));
            pBits = (pBits << 1) | ((end >> (7 - colorBits)) & 1);
        }

        BitWriter bits = default;
        bits.Put((((ulong)variant << 1) | 1) << mode.Number, mode.Number + 1 + mode.VariantBits);
        bits.Put(red | (green << (ends.Length * colorBits)), 2 * ends.Length * colorBits);
        bits.Put(blue | (alpha << (ends.Length * colorBits)), ends.Length * (colorBits + mode.AlphaBits));

        // Where a subset's endpoints share a p-bit, the middle two of the four are one from each subset.
        bits.Put(mode.PBits == 1 ? pBits >> 1 : pBits, subsets * mode.PBits);
        bits.Put(Squeeze(indices, mode.IndexBits, anchors), (16 * mode.IndexBits) - subsets);
        if (mode.SecondIndexBits != 0)
        {
            bits.Put(Squeeze(secondIndices, mode.SecondIndexBits, 0), (16 * mode.SecondIndexBits) - 1);
        }

        return (bits.Low, bits.High);
    }

    // An anchor's high bit must be zero. If it is not, the endpoints trade places, and the result inverts every index.
    [MethodImpl(Compile.Inline)]
    private static ulong Orient(ulong anchor, int bits, uint channels, ref uint from, ref uint to)
    {
        ulong flip = 0 - ((anchor >> (bits - 1)) & 1);
        uint difference = (from ^ to) & channels & (uint)flip;
        from ^= difference;
        to ^= difference;
        return flip & (EachNibble * ((1u << bits) - 1));
    }

    [MethodImpl(Compile.Inline)]
    private static ulong ToNibbles(ulong pairs)
    {
        pairs = (pairs | (pairs << 16)) & 0x0000FFFF0000FFFF;
        pairs = (pairs | (pairs << 8)) & 0x00FF00FF00FF00FF;
        pairs = (pairs | (pairs << 4)) & 0x0F0F0F0F0F0F0F0F;
        return (pairs | (pairs << 2)) & 0x3333333333333333;
    }

    // From four bits an index to the mode's width, without the anchors' high bits.
    [MethodImpl(Compile.Inline)]
    private static ulong Squeeze(ulong indices, int bits, int anchors)
    {
        indices = (indices & 0x0F0F0F0F0F0F0F0F) | (((indices >> 4) & 0x0F0F0F0F0F0F0F0F) << bits);
        indices = (indices & 0x00FF00FF00FF00FF) | (((indices >> 8) & 0x00FF00FF00FF00FF) << (2 * bits));
        indices = (indices & 0x0000FFFF0000FFFF) | (((indices >> 16) & 0x0000FFFF0000FFFF) << (4 * bits));
        indices = (uint)indices | (indices >> 32 << (8 * bits));
        if (anchors != 0)
        {
            int second = (anchors >> 4) & 15, third = anchors >> 8;
            indices = RemoveZero(indices, (bits * Math.Max(second, third)) + bits - 1);
            if (third != 0)
            {
                indices = RemoveZero(indices, (bits * Math.Min(second, third)) + bits - 1);
            }
        }

        return RemoveZero(indices, bits - 1);
    }

    [MethodImpl(Compile.Inline)]
    private static ulong RemoveZero(ulong value, int position) => value - ((value & (ulong.MaxValue << position)) >> 1);

    // Bits enter at the top, so they are in place once all 128 are in.
    private struct BitWriter
    {
        public ulong Low, High;

        /// <summary>The lowest 0 to 63 bits of a value.</summary>
        [MethodImpl(Compile.Inline)]
        public void Put(ulong value, int count)
        {
            Low = (Low >> count) | (High << 1 << (63 - count));
            High = (High >> count) | (value << 1 << (63 - count));
        }
    }
}
