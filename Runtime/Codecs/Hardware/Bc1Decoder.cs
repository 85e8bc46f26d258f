using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using AssetPipeline.Textures;

namespace AssetPipeline.Codecs.Hardware;

/// <summary>BC1 on the CPU. Blends are taken between the 8-bit endpoints and rounded down; GPUs differ slightly from this and each other.</summary>
internal static class Bc1Decoder
{
    private const uint Opaque = 0xFF000000;

    // Optimised from the first call, since a build decodes each texture once.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Decode(ReadOnlySpan<byte> blocks, bool cutOut, Raster raster)
    {
        Span<uint> texels = raster.Texels, palette = stackalloc uint[4];
        int width = raster.Width;
        for (int top = 0; top < raster.Height; top += 4)
        {
            int rows = Math.Min(4, raster.Height - top);
            for (int left = 0; left < width; left += 4, blocks = blocks[8..])
            {
                ulong block = BinaryPrimitives.ReadUInt64LittleEndian(blocks);
                FillPalette((ushort)block, (ushort)(block >> 16), cutOut, palette);
                int indices = (int)(block >> 32);
                for (int y = 0, start = (top * width) + left; y < rows; y++, start += width, indices >>= 8)
                {
                    if (left + 4 <= width)
                    {
                        Span<uint> row = texels.Slice(start, 4);
                        row[0] = palette[indices & 3];
                        row[1] = palette[(indices >> 2) & 3];
                        row[2] = palette[(indices >> 4) & 3];
                        row[3] = palette[(indices >> 6) & 3];
                        continue;
                    }

                    for (int x = 0; left + x < width; x++)
                    {
                        texels[start + x] = palette[(indices >> (2 * x)) & 3];
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FillPalette(uint first, uint second, bool cutOut, Span<uint> palette)
    {
        // 683 / 2048 divides by three exactly up to 765.
        const ulong Third = 683;
        ulong a = Widen(first), b = Widen(second);
        palette[0] = Texel(a);
        palette[1] = Texel(b);
        if (first > second)
        {
            palette[2] = Texel(((a + a + b) * Third) >> 11);
            palette[3] = Texel(((a + b + b) * Third) >> 11);
        }
        else
        {
            palette[2] = Texel((a + b) >> 1);
            palette[3] = cutOut ? 0 : Opaque;
        }
    }

    // Red, green and blue in fields of 20 bits, so that one multiplication blends all three.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Widen(ulong color) =>
        (((color >> 11) * 33) >> 2) | (((((color >> 5) & 63) * 65) >> 4) << 20) | ((((color & 31) * 33) >> 2) << 40);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Texel(ulong fields) => (uint)((fields & 0xFF) | ((fields >> 12) & 0xFF00) | ((fields >> 24) & 0xFF0000)) | Opaque;
}
