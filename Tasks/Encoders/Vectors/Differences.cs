using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AssetPipeline.Encoders.Vectors;

/// <summary>The squared and the largest difference between RGBA samples. All of it is in integers, so no CPU or order changes it.</summary>
internal struct Differences
{
    /// <summary>The most texels in one call, which keeps the lanes' sums from overflowing.</summary>
    public const int MaxTexels = 2048;

    /// <summary>Each call takes a multiple of this many texels: one vector of the widest kind.</summary>
    public const int Granule = 16;

    public UInt128 SquareSum { get; private set; }

    public uint Largest { get; private set; }

    /// <summary>Each 8-bit sample on a scale of 65,535.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Widen(ReadOnlySpan<byte> samples, Span<ushort> result)
    {
        ReadOnlySpan<Vector<byte>> source = MemoryMarshal.Cast<byte, Vector<byte>>(samples);
        Span<Vector<ushort>> target = MemoryMarshal.Cast<ushort, Vector<ushort>>(result);
        for (int i = 0; i < source.Length; i++)
        {
            target[2 * i] = Vector.WidenLower(source[i]) * 257;
            target[(2 * i) + 1] = Vector.WidenUpper(source[i]) * 257;
        }
    }

    /// <summary>Colour times alpha, and alpha, on a scale of 255².</summary>
    [MethodImpl(Compile.Hot)]
    public static void Premultiply(ReadOnlySpan<byte> samples, Span<ushort> result)
    {
        ReadOnlySpan<Vector<byte>> source = MemoryMarshal.Cast<byte, Vector<byte>>(samples);
        Span<Vector<ushort>> target = MemoryMarshal.Cast<ushort, Vector<ushort>>(result);
        var opaque = new Vector<uint>(0xFF000000);
        for (int i = 0; i < source.Length; i++)
        {
            Vector<byte> alpha = Vector.AsVectorByte((Vector.AsVectorUInt32(source[i]) >>> 24) * 0x01010101);
            Vector<byte> color = source[i] | Vector.AsVectorByte(opaque);
            target[2 * i] = Vector.WidenLower(color) * Vector.WidenLower(alpha);
            target[(2 * i) + 1] = Vector.WidenUpper(color) * Vector.WidenUpper(alpha);
        }
    }

    /// <param name="channels">A texel with all bits set in the channels that count.</param>
    [MethodImpl(Compile.Hot)]
    public void Add(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second, uint channels)
    {
        ReadOnlySpan<Vector<byte>> a = MemoryMarshal.Cast<byte, Vector<byte>>(first), b = MemoryMarshal.Cast<byte, Vector<byte>>(second);
        Vector<byte> mask = Vector.AsVectorByte(new Vector<uint>(channels)), largest = default;
        Vector<uint> sum = default, half = new(0xFFFF);
        for (int i = 0; i < a.Length; i++)
        {
            Vector<byte> difference = (Vector.Max(a[i], b[i]) - Vector.Min(a[i], b[i])) & mask;
            Vector<ushort> even = Vector.AsVectorUInt16(difference) & new Vector<ushort>(0xFF),
                odd = Vector.AsVectorUInt16(difference) >>> 8;
            Vector<uint> evenSquares = Vector.AsVectorUInt32(even * even), oddSquares = Vector.AsVectorUInt32(odd * odd);
            sum += (evenSquares & half) + (evenSquares >>> 16) + (oddSquares & half) + (oddSquares >>> 16);
            largest = Vector.Max(largest, difference);
        }

        Add(Vector.Sum(sum), Vector.Max(Vector.WidenLower(largest), Vector.WidenUpper(largest)));
    }

    /// <param name="channels">A texel with all bits set in the channels that count.</param>
    [MethodImpl(Compile.Hot)]
    public void Add(ReadOnlySpan<ushort> first, ReadOnlySpan<ushort> second, ulong channels)
    {
        ReadOnlySpan<Vector<ushort>> a = MemoryMarshal.Cast<ushort, Vector<ushort>>(first),
            b = MemoryMarshal.Cast<ushort, Vector<ushort>>(second);
        Vector<ushort> mask = Vector.AsVectorUInt16(new Vector<ulong>(channels)), largest = default;
        Vector<ulong> sum = default, half = new(0xFFFFFFFF);
        for (int i = 0; i < a.Length; i++)
        {
            Vector<ushort> difference = (Vector.Max(a[i], b[i]) - Vector.Min(a[i], b[i])) & mask;
            Vector<uint> even = Vector.AsVectorUInt32(difference) & new Vector<uint>(0xFFFF),
                odd = Vector.AsVectorUInt32(difference) >>> 16;
            Vector<ulong> evenSquares = Vector.AsVectorUInt64(even * even), oddSquares = Vector.AsVectorUInt64(odd * odd);
            sum += (evenSquares & half) + (evenSquares >>> 32) + (oddSquares & half) + (oddSquares >>> 32);
            largest = Vector.Max(largest, difference);
        }

        Add(Vector.Sum(sum), largest);
    }

    /// <summary>Compares colour times alpha, and alpha, on a scale of 65,535². Their squares are too wide for a lane's sum.</summary>
    [MethodImpl(Compile.Hot)]
    public void AddPremultiplied(ReadOnlySpan<ushort> first, ReadOnlySpan<ushort> second)
    {
        ulong low = 0, high = 0, largest = Largest;
        for (int i = 0; i < first.Length; i++)
        {
            long a = (i & 3) == 3 ? ushort.MaxValue : first[i], b = (i & 3) == 3 ? ushort.MaxValue : second[i];
            long signed = (a * first[i | 3]) - (b * second[i | 3]);
            ulong difference = (ulong)((signed ^ (signed >> 63)) - (signed >> 63)), square = difference * difference;
            low += (uint)square;
            high += square >> 32;
            largest = Math.Max(largest, difference);
        }

        SquareSum += ((UInt128)high << 32) + low;
        Largest = (uint)largest;
    }

    public void Add(in Differences other)
    {
        SquareSum += other.SquareSum;
        Largest = Math.Max(Largest, other.Largest);
    }

    [MethodImpl(Compile.Hot)]
    private void Add(ulong squareSum, Vector<ushort> largest)
    {
        SquareSum += squareSum;
        for (int i = 0; i < Vector<ushort>.Count; i++)
        {
            Largest = Math.Max(Largest, largest[i]);
        }
    }
}
