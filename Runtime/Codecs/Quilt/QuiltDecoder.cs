using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AssetPipeline.Textures;

namespace AssetPipeline.Codecs.Quilt;

/// <summary>Rebuilds rows of one level from the patches and that level of the sample. Its twin is quilt.glsl.</summary>
internal sealed class QuiltDecoder(QuiltLayout layout, ReadOnlyMemory<byte> data, Raster sample, int level)
{
    private readonly Place[] columns = Places(layout.Across, level), rows = Places(layout.Down, level);
    private readonly int cellsAcross = layout.Across.Cells, overlap = layout.Overlap, alignmentShift = layout.AlignmentShift;
    private readonly int xBits = layout.XBits, yBits = layout.YBits,
        patchBits = layout.PatchBits, topWords = layout.TopWords, shift = layout.Shifts[level];

    // From the centre of a box back to its start, and half a step on, so that shifting finds the nearest stored box.
    private readonly int toBox = ((1 << layout.Shifts[level]) >> 1) - ((1 << level) >> 1);

    /// <summary>
    /// Fills a raster that is as wide as the level, and as deep as the sample, with the rows from <paramref name="top"/> on.
    /// </summary>
    public void Decode(int top, Raster band)
    {
        for (int y = 0; y < band.Height; y++)
        {
            if (sample.BitDepth == 8)
            {
                Row(rows[top + y], sample.Texels, MemoryMarshal.Cast<byte, uint>(band.Rows(y, 1)));
            }
            else
            {
                Row(rows[top + y], sample.Texels16, MemoryMarshal.Cast<byte, ulong>(band.Rows(y, 1)));
            }
        }
    }

    private static Place[] Places(Axis axis, int level)
    {
        var places = new Place[axis.Length >> level];
        int drift = QuiltLayout.Drift(axis.Length, level);
        for (int i = 0; i < places.Length; i++)
        {
            // The drift of i + ½ texels, which is in units of 2⁻¹⁹, rounded.
            int drifted = ((((2 * i) + 1) * drift) + (1 << 19)) >> 20;
            int centre = Math.Min(axis.Length - 1, (i << level) + ((1 << level) >> 1) + drifted);
            int cell = axis.CellAt(centre), inside = centre - axis.Start(cell), before = axis.Before(cell);
            places[i] = new(cell, inside, before, inside + axis.Size(before), axis.Size(cell) - inside);
        }

        return places;
    }

    // A word holds one value and twelve steps, each as a pair of bits with one more set than the step.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Cut(ReadOnlySpan<uint> words, int start, int along)
    {
        (int index, int steps) = Math.DivRem(along, QuiltLayout.CutsPerWord);
        uint word = words[start + index];
        return (int)(word & 0xFF) + BitOperations.PopCount((word >> 8) & ((1u << (2 * steps)) - 1)) - steps;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Row<T>(Place y, ReadOnlySpan<T> texels, Span<T> row)
        where T : unmanaged, IBinaryInteger<T>
    {
        ReadOnlySpan<uint> words = MemoryMarshal.Cast<byte, uint>(data.Span);
        bool cut = layout.Seams == Seams.Cut;
        for (int i = 0; i < row.Length;)
        {
            Place x = columns[i];
            if (level == 0 && x.Inside >= overlap && y.Inside >= overlap)
            {
                // The rest of the cell belongs to one patch.
                int first = Source(words, x.Cell, y.Cell, x.Inside, y.Inside),
                    count = Math.Min(x.Left, sample.Width - (first % sample.Width));
                texels.Slice(first, count).CopyTo(row[i..]);
                i += count;
            }
            else
            {
                row[i++] = cut ? texels[CutSource(words, x, y)] : Feather(words, texels, x, y);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Source(ReadOnlySpan<uint> words, int column, int row, int u, int v)
    {
        int at = ((row * cellsAcross) + column) * patchBits;
        int origin = (int)((words[at >> 5] | ((ulong)words[(at >> 5) + 1] << 32)) >> (at & 31));
        int x = ((origin & ((1 << xBits) - 1)) << alignmentShift) + u, y = (((origin >> xBits) & ((1 << yBits) - 1)) << alignmentShift) + v;
        return (Math.Clamp((y + toBox) >> shift, 0, sample.Height - 1) * sample.Width)
            + Math.Clamp((x + toBox) >> shift, 0, sample.Width - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CutSource(ReadOnlySpan<uint> words, Place x, Place y)
    {
        int record = patchBits >> 5;
        bool above = y.Inside < overlap && y.Inside < Cut(words, (((y.Cell * cellsAcross) + x.Cell) * record) + 1, x.Inside);
        (int row, int v) = above ? (y.Before, y.Beyond) : (y.Cell, y.Inside);
        bool left = x.Inside < overlap && x.Inside < Cut(words, (((row * cellsAcross) + x.Cell) * record) + 1 + topWords, v);
        return Source(words, left ? x.Before : x.Cell, row, left ? x.Beyond : x.Inside, v);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Feather<T>(ReadOnlySpan<uint> words, ReadOnlySpan<T> texels, Place x, Place y)
        where T : unmanaged, IBinaryInteger<T>
    {
        // Weights count half texels. From level 1 on, a centre lies between two texels and not within one.
        int whole = Math.Max(1, 2 * overlap), half = level == 0 || overlap == 0 ? 1 : 0, depth = 2 * Unsafe.SizeOf<T>();
        int right = Math.Min(whole, (2 * x.Inside) + half), lower = Math.Min(whole, (2 * y.Inside) + half);
        ulong total = (ulong)(whole * whole), mask = (1ul << depth) - 1, red = total / 2, green = red, blue = red, alpha = red;
        for (int corner = 0; corner < 4; corner++)
        {
            (bool left, bool above) = ((corner & 1) != 0, corner >= 2);
            ulong weight = (ulong)((left ? whole - right : right) * (above ? whole - lower : lower));
            if (weight > 0)
            {
                ulong texel = ulong.CreateTruncating(
                    texels[Source(
                        words,
                        left ? x.Before : x.Cell,
                        above ? y.Before : y.Cell,
                        left ? x.Beyond : x.Inside,
                        above ? y.Beyond : y.Inside)]);
                red += weight * (texel & mask);
                green += weight * ((texel >> depth) & mask);
                blue += weight * ((texel >> (2 * depth)) & mask);
                alpha += weight * (texel >> (3 * depth));
            }
        }

        return T.CreateTruncating(
            (red / total) | ((green / total) << depth) | ((blue / total) << (2 * depth)) | ((alpha / total) << (3 * depth)));
    }

    /// <summary>
    /// A position along one axis: <c>Inside</c> the patch of its <c>Cell</c>, <c>Beyond</c> in the patch <c>Before</c>,
    /// with <c>Left</c> texels to the cell's end.
    /// </summary>
    private readonly record struct Place(int Cell, int Inside, int Before, int Beyond, int Left);
}
