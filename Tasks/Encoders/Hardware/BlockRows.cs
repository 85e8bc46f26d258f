using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>Runs a kernel over an image of any size: blocks go into lanes, and rows of blocks onto threads.</summary>
internal static class BlockRows
{
    // Enough work to pay for handing it to a thread, so that small mip levels stay on the caller's.
    private const int BlocksPerJob = 1024;

    public static TexturePlane EncodePlane<TKernel>(
        PlaneFormat format, IReadOnlyList<Raster> levels, TKernel kernel, EncodeSettings settings)
        where TKernel : struct, IBlockKernel
    {
        var encoded = new ReadOnlyMemory<byte>[levels.Count];
        for (int i = 0; i < encoded.Length; i++)
        {
            encoded[i] = Encode(levels[i], kernel, settings);
        }

        return new(format, levels[0].Width, levels[0].Height, encoded);
    }

    /// <summary>One image's blocks, row by row.</summary>
    public static byte[] Encode<TKernel>(Raster level, TKernel kernel, EncodeSettings settings)
        where TKernel : struct, IBlockKernel
    {
        Raster source = level.To8Bit();
        int columns = (source.Width + 3) / 4, rows = (source.Height + 3) / 4;
        int rowBytes = columns * TKernel.BlockBytes, rowsPerJob = Math.Max(1, BlocksPerJob / columns);
        byte[] blocks = GC.AllocateUninitializedArray<byte>(rows * rowBytes);
        settings.For((rows + rowsPerJob - 1) / rowsPerJob, job =>
        {
            int first = job * rowsPerJob;
            Span<uint> output = MemoryMarshal.Cast<byte, uint>(
                blocks.AsSpan(first * rowBytes, Math.Min(rowsPerJob, rows - first) * rowBytes));
            switch (settings.VectorWidth)
            {
                case VectorWidth.Bits512:
                    EncodeRows<TKernel, Lanes512>(source, first, kernel, output);
                    break;
                case VectorWidth.Bits256:
                    EncodeRows<TKernel, Lanes256>(source, first, kernel, output);
                    break;
                default:
                    EncodeRows<TKernel, Lanes128>(source, first, kernel, output);
                    break;
            }
        });
        return blocks;
    }

    // A group of blocks runs on into the next row, so a narrow image fills its lanes too.
    [MethodImpl(Compile.Hot)]
    private static void EncodeRows<TKernel, T>(Raster source, int firstRow, TKernel kernel, Span<uint> output)
        where TKernel : struct, IBlockKernel
        where T : unmanaged, ILanes<T>
    {
        Sixteen<T> texels = default, staging = default, results = default;
        int wordsPerBlock = TKernel.BlockBytes / sizeof(uint), columns = (source.Width + 3) / 4, span = 4 * T.Count;
        Span<T> words = ((Span<T>)results)[..wordsPerBlock];
        Span<uint> staged = MemoryMarshal.Cast<T, uint>((Span<T>)staging), lanes = MemoryMarshal.Cast<T, uint>(words);
        ReadOnlySpan<uint> image = source.Texels;
        int width = source.Width, column = 0, row = firstRow;
        for (int remaining = output.Length / wordsPerBlock; remaining > 0; remaining -= T.Count)
        {
            int count = Math.Min(T.Count, remaining);
            if ((4 * column) + span <= width && (4 * row) + 4 <= source.Height)
            {
                Transpose(image[(4 * ((row * width) + column))..], width, ref texels);
            }
            else
            {
                for (int i = 0; i < count; i++)
                {
                    CopyBlock(source, (column + i) % columns * 4, (row + ((column + i) / columns)) * 4, staged[(4 * i)..], span);
                }

                Transpose(staged, span, ref texels);
            }

            kernel.Encode(texels, words);
            for (int i = 0; i < count; i++, output = output[wordsPerBlock..])
            {
                for (int word = 0; word < TKernel.BlockBytes / sizeof(uint); word++)
                {
                    output[word] = lanes[(word * T.Count) + i];
                }
            }

            for (column += T.Count; column >= columns; column -= columns)
            {
                row++;
            }
        }
    }

    // Past the image's edge the block's own texels repeat in turn, which weighs them more evenly than repeating the last would.
    [MethodImpl(Compile.Hot)]
    private static void CopyBlock(Raster source, int left, int top, Span<uint> destination, int stride)
    {
        int width = Math.Min(4, source.Width - left), height = Math.Min(4, source.Height - top);
        for (int y = 0; y < 4; y++)
        {
            ReadOnlySpan<uint> row = source.Texels.Slice(((top + (y < height ? y : y % height)) * source.Width) + left, width);
            for (int x = 0; x < 4; x++)
            {
                destination[(y * stride) + x] = row[x < width ? x : x % width];
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private static void Transpose<T>(ReadOnlySpan<uint> image, int stride, ref Sixteen<T> texels)
        where T : unmanaged, ILanes<T>
    {
        for (int y = 0; y < 4; y++)
        {
            ReadOnlySpan<T> row = MemoryMarshal.Cast<uint, T>(image.Slice(y * stride, 4 * T.Count));
            Lanes.PrefetchAfter(row);
            T evenLeft = T.Evens(row[0], row[1]), evenRight = T.Evens(row[2], row[3]);
            T oddLeft = T.Odds(row[0], row[1]), oddRight = T.Odds(row[2], row[3]);
            texels[4 * y] = T.Evens(evenLeft, evenRight);
            texels[(4 * y) + 1] = T.Evens(oddLeft, oddRight);
            texels[(4 * y) + 2] = T.Odds(evenLeft, evenRight);
            texels[(4 * y) + 3] = T.Odds(oddLeft, oddRight);
        }
    }
}
