using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Runs;

/// <summary>Walks blocks along the Hilbert curve, and finds their runs and their distinct values.</summary>
internal readonly unsafe ref struct BlockScanner
{
    private const int Side = BlockHeader.Side, Texels = BlockHeader.Texels, SlotBits = 11;

    private readonly WordImage image;
    private readonly int* offsets;
    private readonly uint* curve;
    private readonly ulong* slots;

    private BlockScanner(WordImage image, int* offsets, uint* curve, ulong* slots)
    {
        this.image = image;
        this.offsets = offsets;
        this.curve = curve;
        this.slots = slots;
    }

    /// <summary>Appends to a batch the blocks from <paramref name="first"/> on, and gives each one's number in that batch.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Scan(WordImage image, int first, Span<int> numbers, BlockBatch batch)
    {
        int* offsets = stackalloc int[Texels];
        uint* curve = stackalloc uint[Texels];
        ulong* slots = stackalloc ulong[1 << SlotBits];
        var scanner = new BlockScanner(image, offsets, curve, slots);
        (int width, int height, int columns, SeenTexels? seenTexels) =
            (image.Width, image.Height, RunsLayout.Blocks(image.Width), image.Seen);
        for (int position = 0; position < Texels; position++)
        {
            offsets[position] = (HilbertOrder.Texels[position] / Side * width) + (HilbertOrder.Texels[position] % Side);
        }

        (int left, int top) = (first % columns * Side, first / columns * Side);
        (long lastConstant, int lastNumber) = (-1, 0);
        fixed (uint* words = image.Words)
        {
            for (int i = 0; i < numbers.Length; i++)
            {
                uint* corner = words + (top * width) + left;
                ulong seen = seenTexels?.In(first + i) ?? ulong.MaxValue, starts = 0;
                if (seen == 0)
                {
                    curve[0] = 0;
                }
                else if (seen != ulong.MaxValue || left + Side > width || top + Side > height)
                {
                    starts = scanner.WalkPart(corner, Math.Min(Side, width - left), Math.Min(Side, height - top), seen);
                }
                else if (IsConstant(corner, width))
                {
                    curve[0] = *corner;
                }
                else
                {
                    starts = scanner.Walk(corner);
                }

                numbers[i] = starts == 0 && curve[0] == lastConstant ? lastNumber : scanner.Add(starts, batch);
                (lastConstant, lastNumber) = starts == 0 ? (curve[0], numbers[i]) : (lastConstant, lastNumber);
                (left, top) = left + Side < width ? (left + Side, top) : (0, top + Side);
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private static bool IsConstant(uint* row, int stride)
    {
        ulong pair = *row * 0x100000001ul, different = 0;
        for (int y = 0; y < Side; y++, row += stride)
        {
            different |= (Pair(row) ^ pair) | (Pair(row + 2) ^ pair) | (Pair(row + 4) ^ pair) | (Pair(row + 6) ^ pair);
        }

        return different == 0;

        static ulong Pair(uint* at) => Unsafe.ReadUnaligned<ulong>(at);
    }

    [MethodImpl(Compile.Hot)]
    private ulong Walk(uint* corner)
    {
        int* from = offsets;
        uint* to = curve;
        (ulong starts, uint last) = (0, *corner);
        for (int position = 0; position < Texels; position += 4, from += 4, to += 4)
        {
            uint a = to[0] = corner[from[0]], b = to[1] = corner[from[1]], c = to[2] = corner[from[2]], d = to[3] = corner[from[3]];
            starts |= (ulong)(Differ(last, a) + (2 * Differ(a, b)) + (4 * (Differ(b, c) + (2 * Differ(c, d))))) << position;
            last = d;
        }

        return starts;
    }

    [MethodImpl(Compile.Inline)]
    private static uint Differ(uint a, uint b) => a != b ? 1u : 0u;

    // A texel past the image's edge continues the run before it. One that is never seen takes the last hidden colour that is.
    [MethodImpl(Compile.Hot)]
    private ulong WalkPart(uint* corner, int width, int height, ulong seen)
    {
        ulong inside = (((1ul << width) - 1) * 0x0101010101010101) & (ulong.MaxValue >> (Texels - (Side * height)));
        uint alpha = image.Seen?.Alpha ?? 0, hidden = 0;
        ReadOnlySpan<byte> order = HilbertOrder.Texels;
        for (int position = 0; (inside & ~seen) != 0 && position < Texels; position++)
        {
            if ((((inside & seen) >> order[position]) & 1) != 0 && (corner[offsets[position]] & alpha) == 0)
            {
                hidden = corner[offsets[position]];
                break;
            }
        }

        (ulong starts, uint last) = (0, 0);
        for (int position = 0; position < Texels; position++)
        {
            ulong bit = 1ul << order[position];
            uint word = (inside & bit) == 0 ? last : (seen & bit) == 0 ? hidden : corner[offsets[position]];
            hidden = (word & alpha) == 0 ? word : hidden;
            starts |= (ulong)Differ(last, word) << position;
            last = curve[position] = word;
        }

        return starts & ~1ul;
    }

    // A slot holds a word, a stamp and which of its block's values the word is. The stamp spares clearing the table for each block.
    [MethodImpl(Compile.Hot)]
    private int Add(ulong starts, BlockBatch batch)
    {
        const ulong Mixer = 0x9E3779B97F4A7C15;
        uint* words = curve;
        ulong* table = slots;
        uint stamp = (uint)(batch.Blocks.Length + 1) << 8, next = stamp;
        ulong hash = starts;
        fixed (uint* values = batch.Values.AsSpan(batch.ValueCount, Texels))
        fixed (byte* selectors = batch.Selectors.AsSpan(batch.RunCount, Texels))
        {
            byte* selector = selectors;
            ulong rest = starts | 1;
            do
            {
                ulong word = words[BitOperations.TrailingZeroCount(rest)], mixed = word * Mixer, slot = mixed >> (64 - SlotBits);
                hash = BitOperations.RotateLeft(hash, 7) + mixed;
                ulong entry = table[slot], fresh = (ulong)(((long)(uint)entry - stamp) >> 63);
                while ((((entry >> 32) ^ word) & ~fresh) != 0)
                {
                    entry = table[slot = (slot + 1) % (1 << SlotBits)];
                    fresh = (ulong)(((long)(uint)entry - stamp) >> 63);
                }

                uint found = (uint)entry ^ (((uint)entry ^ next) & (uint)fresh);
                values[(byte)next] = (uint)word;
                table[slot] = (word << 32) | found;
                *selector++ = (byte)found;
                next -= (uint)fresh;
                rest &= rest - 1;
            }
            while (rest != 0);
        }

        return batch.Add(starts, (byte)next, (uint)(((hash ^ (hash >> 32)) * Mixer) >> 32));
    }
}
