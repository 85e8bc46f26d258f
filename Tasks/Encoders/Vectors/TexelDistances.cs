using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace AssetPipeline.Encoders.Vectors;

/// <summary>Distances between 8-bit RGBA texels, one to a lane. All of it is in integers, so no CPU changes it.</summary>
internal static class TexelDistances
{
    /// <summary>Whole vectors are read and written, so every array needs this many spare elements at its end.</summary>
    public const int Slack = 32;

    /// <summary>
    /// The squared distance between two rectangles of one image, given by their first texels. Rows have up to 65,536 texels.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static long Between(uint[] image, int first, int second, int width, int height, int pitch)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(Math.Min(first, second));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Math.Max(first, second) + ((height - 1) * pitch) + width + Slack, image.Length);
        int whole = width & -Vector<uint>.Count;
        Vector<uint> tail = Vector.LessThan(Vector<uint>.Indices, new((uint)(width - whole)));
        Vector<ulong> total = default;
        for (int y = 0; y < height; y++, first += pitch, second += pitch)
        {
            Vector<uint> sum = whole < width ? Squared(Load(image, first + whole), Load(image, second + whole)) & tail : default;
            for (int x = 0; x < whole; x += Vector<uint>.Count)
            {
                sum += Squared(Load(image, first + x), Load(image, second + x));
            }

            total += (Vector.AsVectorUInt64(sum) >>> 32) + (Vector.AsVectorUInt64(sum) & new Vector<ulong>(uint.MaxValue));
        }

        return (long)Vector.Sum(total);
    }

    /// <summary>
    /// Adds to each of a row of sums what <see cref="Between"/> gives as the second rectangle slides right. For small rectangles.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static void Slide(uint[] image, int first, int second, int width, int height, int pitch, Span<uint> sums, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(Math.Min(first, second));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(
            Math.Max(first, second + count - 1) + ((height - 1) * pitch) + width + Slack, image.Length);
        for (int i = 0; i < count; i += Vector<uint>.Count)
        {
            var sum = new Vector<uint>(sums[i..]);
            for (int y = 0; y < height; y++)
            {
                ref uint still = ref image[first + (y * pitch)], moving = ref image[second + i + (y * pitch)];
                for (nuint x = 0; x < (nuint)width; x++)
                {
                    sum += Squared(new(Unsafe.Add(ref still, x)), Vector.LoadUnsafe(ref moving, x));
                }
            }

            sum.CopyTo(sums[i..]);
        }
    }

    /// <summary>The sum of the channels' absolute differences.</summary>
    [MethodImpl(Compile.Inline)]
    public static Vector<int> Absolute(Vector<uint> a, Vector<uint> b)
    {
        Vector<ushort> difference = Difference(a, b);
        return Vector.AsVectorInt32(AddHalves((difference & new Vector<ushort>(0xFF)) + (difference >>> 8)));
    }

    [MethodImpl(Compile.Inline)]
    private static Vector<uint> Squared(Vector<uint> a, Vector<uint> b)
    {
        Vector<ushort> difference = Difference(a, b), even = difference & new Vector<ushort>(0xFF), odd = difference >>> 8;
        if (Avx2.IsSupported && Vector<uint>.Count == Vector256<uint>.Count)
        {
            Vector256<short> low = even.AsVector256().AsInt16(), high = odd.AsVector256().AsInt16();
            return (Avx2.MultiplyAddAdjacent(low, low) + Avx2.MultiplyAddAdjacent(high, high)).AsUInt32().AsVector();
        }

        return AddHalves(even * even) + AddHalves(odd * odd);
    }

    [MethodImpl(Compile.Inline)]
    private static Vector<ushort> Difference(Vector<uint> a, Vector<uint> b) =>
        Vector.AsVectorUInt16(
            Vector.Max(Vector.AsVectorByte(a), Vector.AsVectorByte(b)) - Vector.Min(Vector.AsVectorByte(a), Vector.AsVectorByte(b)));

    [MethodImpl(Compile.Inline)]
    private static Vector<uint> AddHalves(Vector<ushort> pairs) =>
        (Vector.AsVectorUInt32(pairs) & new Vector<uint>(0xFFFF)) + (Vector.AsVectorUInt32(pairs) >>> 16);

    [MethodImpl(Compile.Inline)]
    private static Vector<uint> Load(uint[] image, int index) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(image), (nuint)index);
}
