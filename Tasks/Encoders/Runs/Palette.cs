using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Runs;

/// <summary>
/// The colours that are worth listing once, the commonest first so that most blocks need few bits for an entry. Each block uses the
/// palette or its channels, whichever is smaller, so a few gradients do not cost flat art its palette.
/// </summary>
internal sealed class Palette
{
    private const int ColorBits = 32, HeadBits = BlockHeader.Bits + BlockHeader.WidthBits;

    // A shader for one kind of values is shorter than one for both, which is worth a fiftieth of the size.
    private const int PurityShare = 50;

    // For each colour of the census.
    private int[] entries = [];

    public uint[] Colors { get; private set; } = [];

    public SurfaceValues Values { get; private set; } = SurfaceValues.Direct;

    public int EntryOf(int color) => entries[color];

    /// <summary>Builds the palette, and marks the blocks that use it.</summary>
    /// <param name="blocks">The blocks, with their <see cref="Block.Channels"/> chosen.</param>
    /// <param name="limit">The most colours, or null for whatever is smallest. An image with no more is paletted throughout.</param>
    public static Palette Choose(BlockSet blocks, int? limit)
    {
        var palette = new Palette();
        if (limit == 0)
        {
            return palette;
        }

        int most = Math.Min(limit ?? Surface.MostColors, Surface.MostColors), count = TakeCensus(blocks);
        int[] uses = CountUses(blocks, count);
        bool allFit = count <= most && uses[0] == 0;
        palette.Rank(uses);
        if (limit is null || !allFit)
        {
            (long paletted, long mixed, long direct) = palette.Weigh(blocks, uses, most);
            int[] mixedUses = CountUses(blocks, count);
            mixed += (long)ColorBits * (mixedUses.Length - mixedUses.AsSpan().Count(0));
            paletted = allFit ? paletted + ((long)ColorBits * count) : long.MaxValue;
            if (Math.Min(paletted, direct) <= mixed + (mixed / PurityShare))
            {
                Mark(blocks, paletted <= direct);
                uses = paletted <= direct ? uses : [0];
            }
            else
            {
                uses = mixedUses;
            }
        }

        palette.Colors = new uint[palette.Rank(uses)];
        palette.Fill(blocks);
        return palette;
    }

    [MethodImpl(Compile.Hot)]
    private static int TakeCensus(BlockSet blocks)
    {
        var census = new ColorCensus();
        foreach (BlockBatch batch in blocks.Batches)
        {
            foreach (ref Block block in batch.Blocks)
            {
                if (block.IsPaletted = block.Uses > 0)
                {
                    census.Number(batch.ValuesOf(block), batch.ColorsOf(block));
                }
            }
        }

        return census.Count;
    }

    [MethodImpl(Compile.Hot)]
    private static int[] CountUses(BlockSet blocks, int count)
    {
        int[] uses = new int[count + 1];
        foreach (BlockBatch batch in blocks.Batches)
        {
            foreach (ref Block block in batch.Blocks)
            {
                foreach (int color in block.IsPaletted ? batch.ColorsOf(block) : [])
                {
                    uses[color]++;
                }
            }
        }

        return uses;
    }

    [MethodImpl(Compile.Hot)]
    private static void Mark(BlockSet blocks, bool paletted)
    {
        foreach (BlockBatch batch in blocks.Batches)
        {
            foreach (ref Block block in batch.Blocks)
            {
                block.IsPaletted = paletted && block.Uses > 0;
            }
        }
    }

    /// <summary>Orders the colours by their uses, to a sixteenth of an octave, and gives the count of those that have any.</summary>
    [MethodImpl(Compile.Hot)]
    private int Rank(int[] uses)
    {
        Span<int> next = stackalloc int[33 * 16];
        foreach (int count in uses.AsSpan(1))
        {
            next[Bucket(count)]++;
        }

        for (int bucket = next.Length - 1, sum = 0; bucket >= 0; bucket--)
        {
            (next[bucket], sum) = (sum, sum + next[bucket]);
        }

        int used = next[0];
        entries = new int[uses.Length];
        entries[0] = Surface.MostColors;
        for (int color = 1; color < uses.Length; color++)
        {
            entries[color] = next[Bucket(uses[color])]++;
        }

        return used;

        static int Bucket(int count) => count == 0 ? 0 : (BitConverter.SingleToInt32Bits(count) >> 19) - (126 * 16);
    }

    /// <summary>
    /// Marks the blocks that the palette makes smaller, each paying its share of the colours that it needs. Gives the bits of the
    /// blocks if all, those or none use the palette.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private (long Paletted, long Mixed, long Direct) Weigh(BlockSet blocks, int[] uses, int most)
    {
        const int Unit = 64;
        int[] shares = GC.AllocateUninitializedArray<int>(uses.Length);
        for (int color = 0; color < uses.Length; color++)
        {
            shares[color] = (int)((float)(ColorBits * Unit) / Math.Max(uses[color], 1));
        }

        (long paletted, long mixed, long direct) = (0, 0, 0);
        foreach (BlockBatch batch in blocks.Batches)
        {
            foreach (ref Block block in batch.Blocks)
            {
                if (block.Uses == 0)
                {
                    continue;
                }

                (int any, int excess, int share) = (0, 0, 0);
                foreach (int color in batch.ColorsOf(block))
                {
                    any |= entries[color];
                    excess |= most - 1 - entries[color];
                    share += shares[color];
                }

                int bits = block.Starts == 0 ? 0 : HeadBits + BlockForm.Cost(block.RunCount, block.ValueCount, BlockForm.WidthFor((uint)any));
                block.IsPaletted = excess >= 0 && bits + (share / Unit) <= block.Channels.Bits;
                paletted += bits;
                mixed += block.IsPaletted ? bits : block.Channels.Bits;
                direct += block.Channels.Bits;
            }
        }

        return (paletted, mixed, direct);
    }

    [MethodImpl(Compile.Hot)]
    private void Fill(BlockSet blocks)
    {
        uint[] colors = Colors;
        Values = 0;
        foreach (BlockBatch batch in blocks.Batches)
        {
            foreach (ref Block block in batch.Blocks)
            {
                Values |= block.IsPaletted ? SurfaceValues.Palette : block.Uses > 0 ? SurfaceValues.Direct : 0;
                if (!block.IsPaletted)
                {
                    continue;
                }

                Span<uint> values = batch.ValuesOf(block);
                Span<int> numbers = batch.ColorsOf(block);
                int any = 0;
                for (int i = 0; i < values.Length; i++)
                {
                    int entry = entries[numbers[i]];
                    colors[entry] = values[i];
                    any |= entry;
                }

                block.EntryBits = (byte)BlockForm.WidthFor((uint)any);
                block.Address = any;
            }
        }
    }
}
