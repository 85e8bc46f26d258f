using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AssetPipeline.Compiler.Images.Png;

/// <summary>Reverses PNG's row filters on texels of up to four bytes, all channels at once.</summary>
internal static unsafe class PngFilters
{
    private const uint LowBits = 0x7F7F7F7F;

    /// <param name="filtered">The filter's number and then the row. Up to three bytes beyond it are read.</param>
    /// <param name="above">The previous result, or zeros. It may be the same memory as <paramref name="row"/>.</param>
    /// <param name="row">
    /// Gets a texel in each element. Bytes beyond the texel's size mean nothing, unless they are set in <paramref name="fill"/>.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Reverse(byte* filtered, nint texelSize, uint* above, uint* row, nint width, uint fill)
    {
        uint left = 0;
        switch (*filtered++)
        {
            case 0:
                for (nint x = 0; x < width; x++, filtered += texelSize)
                {
                    row[x] = *(uint*)filtered | fill;
                }

                break;
            case 1:
                for (nint x = 0; x < width; x++, filtered += texelSize)
                {
                    left = AddBytes(*(uint*)filtered, left);
                    row[x] = left | fill;
                }

                break;
            case 2:
                for (nint x = 0; x < width; x++, filtered += texelSize)
                {
                    row[x] = AddBytes(*(uint*)filtered, above[x]) | fill;
                }

                break;
            case 3:
                for (nint x = 0; x < width; x++, filtered += texelSize)
                {
                    left = AddBytes(*(uint*)filtered, (left & above[x]) + (((left ^ above[x]) >> 1) & LowBits));
                    row[x] = left | fill;
                }

                break;
            case 4:
                ReversePaeth(filtered, texelSize, above, row, width, fill);
                break;
            default:
                throw ImageFault.Damaged("a row names an unknown filter");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint AddBytes(uint first, uint second) => ((first & LowBits) + (second & LowBits)) ^ ((first ^ second) & ~LowBits);

    /// <summary>In bytes throughout, since each further element type would cost more to load than a small image does to decode.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void ReversePaeth(byte* filtered, nint texelSize, uint* above, uint* row, nint width, uint fill)
    {
        Vector128<byte> left = default;
        Vector128<byte> corner = default;
        for (nint x = 0; x < width; x++, filtered += texelSize)
        {
            Vector128<byte> up = Vector128.CreateScalar(above[x]).AsByte();
            Vector128<byte> low = Vector128.Min(left, up);
            Vector128<byte> high = Vector128.Max(left, up);

            // A corner outside the other two picks the farther one. Between them, it picks one that is at least twice as far as the other.
            Vector128<byte> toLow = Vector128.SubtractSaturate(corner, low);
            Vector128<byte> toHigh = Vector128.SubtractSaturate(high, corner);
            Vector128<byte> pickHigh = Vector128.Equals(Vector128.Min(Vector128.SubtractSaturate(toHigh, toLow), toLow), toLow);
            Vector128<byte> pickLow = Vector128.Equals(Vector128.Min(Vector128.SubtractSaturate(toLow, toHigh), toHigh), toHigh);
            left = Vector128.CreateScalar(*(uint*)filtered).AsByte()
                + Vector128.ConditionalSelect(pickHigh, high, Vector128.ConditionalSelect(pickLow, low, corner));
            row[x] = left.AsUInt32().ToScalar() | fill;
            corner = up;
        }
    }
}
