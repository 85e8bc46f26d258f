using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Runs;

/// <summary>
/// The texels whose colour can reach the screen: those with any alpha, and those near enough for a filter to blend them in. The
/// colour of the others is free.
/// </summary>
internal sealed class SeenTexels
{
    private const ulong FirstColumn = 0x0101010101010101, LastColumn = FirstColumn << 7;

    private readonly int columns;

    // For each block, a bit for each texel, row by row.
    private ulong[] blocks;

    public SeenTexels(WordImage image, uint alpha, TextureInfo info)
    {
        (Alpha, columns) = (alpha, RunsLayout.Blocks(image.Width));
        blocks = Visible(image, alpha);

        // A blend with the next level has alpha up to three texels out.
        Sampling sampling = info.Sampling;
        int reach = sampling.MinFilter != Filter.Nearest && info.LevelCount > 1 ? 3
            : sampling is { MinFilter: Filter.Nearest, MagFilter: Filter.Nearest } ? 0
            : 1;
        for (int ring = 0; ring < reach; ring++)
        {
            blocks = GrowDown(GrowAcross(blocks, (image.Width - 1) % 8, sampling.WrapU), (image.Height - 1) % 8, sampling.WrapV);
        }
    }

    /// <summary>The bits of a word that are its alpha.</summary>
    public uint Alpha { get; }

    public ulong In(int block) => blocks[block];

    [MethodImpl(Compile.Hot)]
    private ulong[] Visible(WordImage image, uint alpha)
    {
        ulong[] visible = new ulong[columns * RunsLayout.Blocks(image.Height)];
        for (int y = 0; y < image.Height; y++)
        {
            ReadOnlySpan<uint> row = image.Words.Slice(y * image.Width, image.Width);
            Span<ulong> masks = visible.AsSpan(y / 8 * columns, columns);
            int column = 0;
            for (; row.Length >= 8; row = row[8..])
            {
                uint bits = Bit(row[0]) + (2 * Bit(row[1])) + (4 * (Bit(row[2]) + (2 * Bit(row[3]))))
                    + (16 * (Bit(row[4]) + (2 * Bit(row[5])) + (4 * (Bit(row[6]) + (2 * Bit(row[7]))))));
                masks[column++] |= (ulong)bits << (8 * y);
            }

            for (int x = 0; x < row.Length; x++)
            {
                masks[column] |= (ulong)Bit(row[x]) << ((8 * y) + x);
            }
        }

        return visible;

        [MethodImpl(Compile.Inline)]
        uint Bit(uint word) => (word & alpha) != 0 ? 1u : 0u;
    }

    // `last` is the image's last column within its block. Bits past it may be set, and only ever repeat what it has.
    [MethodImpl(Compile.Hot)]
    private ulong[] GrowAcross(ulong[] from, int last, Wrap wrap)
    {
        ulong[] to = new ulong[from.Length];
        for (int first = 0; first < from.Length; first += columns)
        {
            int end = first + columns - 1;
            for (int i = first; i <= end; i++)
            {
                to[i] = from[i] | ((from[i] << 1) & ~FirstColumn) | ((from[i] >> 1) & ~LastColumn)
                    | (i > first ? (from[i - 1] >> 7) & FirstColumn : 0) | (i < end ? (from[i + 1] << 7) & LastColumn : 0);
            }

            if (wrap == Wrap.Repeat)
            {
                to[first] |= (from[end] >> last) & FirstColumn;
                to[end] |= (from[first] & FirstColumn) << last;
            }
        }

        return to;
    }

    [MethodImpl(Compile.Hot)]
    private ulong[] GrowDown(ulong[] from, int last, Wrap wrap)
    {
        ulong[] to = new ulong[from.Length];
        for (int i = 0; i < from.Length; i++)
        {
            to[i] = from[i] | (from[i] << 8) | (from[i] >> 8)
                | (i >= columns ? from[i - columns] >> 56 : 0) | (i + columns < from.Length ? from[i + columns] << 56 : 0);
        }

        for (int top = 0, bottom = from.Length - columns; wrap == Wrap.Repeat && top < columns; top++, bottom++)
        {
            to[top] |= (from[bottom] >> (8 * last)) & 0xFF;
            to[bottom] |= (from[top] & 0xFF) << (8 * last);
        }

        return to;
    }
}
