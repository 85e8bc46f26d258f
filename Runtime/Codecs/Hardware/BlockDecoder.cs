using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using AssetPipeline.Textures;

namespace AssetPipeline.Codecs.Hardware;

/// <summary>Decodes one 4×4 block of a hardware format.</summary>
internal interface IBlockDecoder
{
    static abstract int BlockBytes { get; }

    void Decode(ReadOnlySpan<byte> bytes, out DecodedBlock texels);
}

/// <summary>RGBA8 texels, with red in the lowest byte.</summary>
internal struct DecodedBlock
{
    public Vector128<uint> Row0, Row1, Row2, Row3;
}

/// <summary>Lays decoded blocks out in an image of any size.</summary>
internal static class BlockDecoder
{
    // Optimised from the first call, since a process decodes each texture once.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Decode<TDecoder>(TDecoder decoder, ReadOnlySpan<byte> blocks, Raster raster)
        where TDecoder : struct, IBlockDecoder
    {
        Span<uint> texels = raster.Texels;
        int width = raster.Width, height = raster.Height;
        for (int top = 0; top < height; top += 4)
        {
            for (int left = 0; left < width; left += 4, blocks = blocks[TDecoder.BlockBytes..])
            {
                decoder.Decode(blocks, out DecodedBlock block);
                if (left + 4 > width || top + 4 > height)
                {
                    CopyPart([block.Row0, block.Row1, block.Row2, block.Row3], raster, left, top);
                    continue;
                }

                ref uint corner = ref texels[(top * width) + left];
                block.Row0.StoreUnsafe(ref corner);
                block.Row1.StoreUnsafe(ref corner, (nuint)width);
                block.Row2.StoreUnsafe(ref corner, (nuint)(2 * width));
                block.Row3.StoreUnsafe(ref corner, (nuint)(3 * width));
            }
        }
    }

    /// <summary>
    /// The table's byte at each index from 0 to 15. Before .NET 9, the portable shuffle is fast only for constant indices.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> LookUp(Vector128<byte> table, Vector128<byte> indices) =>
        Ssse3.IsSupported ? Ssse3.Shuffle(table, indices)
        : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.VectorTableLookup(table, indices)
        : Vector128.Shuffle(table, indices);

    private static void CopyPart(ReadOnlySpan<Vector128<uint>> rows, Raster raster, int left, int top)
    {
        ReadOnlySpan<uint> texels = MemoryMarshal.Cast<Vector128<uint>, uint>(rows);
        for (int y = 0; y < Math.Min(4, raster.Height - top); y++)
        {
            texels.Slice(4 * y, Math.Min(4, raster.Width - left)).CopyTo(raster.Texels[(((top + y) * raster.Width) + left)..]);
        }
    }
}
