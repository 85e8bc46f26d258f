using System.Runtime.CompilerServices;
using static StbImageSharp.StbImage;

namespace AssetPipeline.Compiler.Images.Jpeg;

/// <summary>
/// Decodes the blocks of one scan. JPEG has no checksum, so the test of its data is that each restart interval ends where
/// its blocks do.
/// </summary>
internal sealed unsafe class JpegScan(stbi__jpeg state, byte[] file, JpegBytes bytes)
{
    /// <summary>Some cameras leave this many stray bytes after the last block.</summary>
    private const int StrayBytes = 2;

    /// <summary>Negative once the decoder has used bits from beyond the interval.</summary>
    private long UnreadBits => (8L * bytes.Remaining) + state.code_bits;

    /// <returns>The offset of the marker after the scan.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Decode(int start, CancellationToken cancellation)
    {
        bool interleaved = state.scan_n > 1;
        int columns = interleaved ? state.img_mcu_x : (state.img_comp[state.order[0]].x + 7) / 8;
        int rows = interleaved ? state.img_mcu_y : (state.img_comp[state.order[0]].y + 7) / 8;
        short* block = stackalloc short[64];
        int restarts = 0;
        BeginInterval(start);
        for (int row = 0; row < rows; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int column = 0; column < columns; column++)
            {
                if (state.todo-- == 0)
                {
                    Restart(restarts++);
                }

                for (int i = 0; i < state.scan_n; i++)
                {
                    int index = state.order[i];
                    int across = interleaved ? state.img_comp[index].h : 1;
                    int down = interleaved ? state.img_comp[index].v : 1;
                    for (int n = 0; n < across * down; n++)
                    {
                        DecodeBlock(index, (column * across) + (n % across), (row * down) + (n / across), block);
                    }
                }
            }
        }

        return EndInterval();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DecodeBlock(int index, int x, int y, short* block)
    {
        ref stbi__jpeg.unnamed1 component = ref state.img_comp[index];
        int decoded;
        fixed (stbi__huffman* dc = &state.huff_dc[component.hd], ac = &state.huff_ac[component.ha])
        {
            if (state.progressive == 0)
            {
                decoded = stbi__jpeg_decode_block(state, block, dc, ac, state.fast_ac[component.ha], index, state.dequant[component.tq]);
                state.idct_block_kernel(component.data + (8L * ((y * (long)component.w2) + x)), component.w2, block);
            }
            else
            {
                short* kept = component.coeff + (64L * ((y * component.coeff_w) + x));
                decoded = state.spec_start == 0
                    ? stbi__jpeg_decode_block_prog_dc(state, kept, dc, index)
                    : stbi__jpeg_decode_block_prog_ac(state, kept, ac, state.fast_ac[component.ha]);
            }
        }

        if (decoded == 0 || UnreadBits < 0)
        {
            throw bytes.Limit == file.Length ? ImageFault.Truncated() : Inconsistent();
        }
    }

    private static AssetException Inconsistent() => ImageFault.Damaged("its compressed data does not match its blocks");

    private void BeginInterval(int start)
    {
        // The interval ends at the next marker: a 0xFF that no zero follows.
        int end = start;
        while (end < file.Length && (file[end] != 0xFF || (end + 1 < file.Length && file[end + 1] == 0)))
        {
            int distance = file.AsSpan(end + 1).IndexOf((byte)0xFF);
            end = distance < 0 ? file.Length : end + 1 + distance;
        }

        bytes.Confine(start, end);
        stbi__jpeg_reset(state);
    }

    private int EndInterval()
    {
        int end = bytes.Limit;
        int unread = (int)Math.Min(UnreadBits / 8, end);
        return unread <= StrayBytes || !file.AsSpan(end - unread, unread).ContainsAnyExcept((byte)0) ? end : throw Inconsistent();
    }

    private void Restart(int count)
    {
        int at = EndInterval();
        while (at < file.Length && file[at] == 0xFF)
        {
            at++;
        }

        if (at == file.Length)
        {
            throw ImageFault.Truncated();
        }

        BeginInterval(file[at] == JpegSegment.FirstRestart + (count % 8) ? at + 1 : throw Inconsistent());
        state.todo--;
    }
}
