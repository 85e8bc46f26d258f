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

    // Unless the effort is Best, every thirteenth block of a large image is enough to show that all or none should use the palette.
    private const int SampleStep = 13, FewestSampled = 2048;

    private readonly BlockSet blocks;
    private readonly ChannelCoder coder;
    private readonly ColorCensus census = new();
    private readonly int most;

    // For each colour of the census.
    private int[] entries = [];

    /// <summary>Builds the palette. Marks the blocks that use it, and gives the others their <see cref="Block.Channels"/>.</summary>
    /// <remarks>An image with no more colours than a limit that the user set is paletted throughout.</remarks>
    public Palette(BlockSet blocks, ChannelCoder coder, EncodeSettings settings)
    {
        (this.blocks, this.coder, most) = (blocks, coder, Math.Min(settings.Palette ?? Surface.MostColors, Surface.MostColors));
        bool sampled = settings is { Palette: null, Quality: not Quality.Best }
            && blocks.Batches.Sum(batch => (long)batch.ValueCount) > SampleStep * FewestSampled;
        if (most == 0 || (sampled && ColorsSeldomRecur()))
        {
            ChooseChannels(settings);
            return;
        }

        TakeCensus();
        int count = Rank(census.Uses);
        bool allFit = count <= most && census.Uses[0] == 0;
        Values = allFit && (settings.Palette is not null || (sampled && Weigh(SampleStep, allFit) == SurfaceValues.Palette))
            ? SurfaceValues.Palette
            : 0;
        if (Values == 0)
        {
            ChooseChannels(settings);
            Values = Weigh(1, allFit);
        }

        Colors = new uint[Values == SurfaceValues.Both ? Rank(PalettedUses()) : Values == SurfaceValues.Palette ? count : 0];
        for (int color = 1; color < entries.Length; color++)
        {
            if (entries[color] < Colors.Length)
            {
                Colors[entries[color]] = census.ColorOf(color);
            }
        }

        settings.For(blocks.Batches.Length, batch => GiveEntries(blocks.Batches[batch]));
    }

    public uint[] Colors { get; } = [];

    public SurfaceValues Values { get; } = SurfaceValues.Direct;

    private void ChooseChannels(EncodeSettings settings) =>
        settings.For(blocks.Batches.Length, batch => ChooseChannels(blocks.Batches[batch]));

    [MethodImpl(Compile.Hot)]
    private void ChooseChannels(BlockBatch batch)
    {
        foreach (ref Block block in batch.Blocks)
        {
            block.Channels = block.Uses > 0 ? coder.Choose(batch.ValuesOf(block), block.RunCount) : default;
        }
    }

    // A census of an image with a great many colours would take as long as all the rest, and find nothing.
    [MethodImpl(Compile.Hot)]
    private bool ColorsSeldomRecur()
    {
        var sample = new ColorCensus();
        Span<int> numbers = stackalloc int[BlockHeader.Texels];
        int values = 0;
        foreach (BlockBatch batch in blocks.Batches)
        {
            for (int i = 0; i < batch.Blocks.Length && sample.Count < Surface.MostColors; i += SampleStep)
            {
                ReadOnlySpan<uint> colors = batch.Blocks[i].Uses > 0 ? batch.ValuesOf(batch.Blocks[i]) : [];
                sample.Number(colors, numbers);
                values += colors.Length;
            }
        }

        return values >= FewestSampled && 2 * sample.Count > values;
    }

    [MethodImpl(Compile.Hot)]
    private void TakeCensus()
    {
        foreach (BlockBatch batch in blocks.Batches)
        {
            foreach (ref Block block in batch.Blocks)
            {
                if (block.Uses > 0)
                {
                    census.Number(batch.ValuesOf(block), batch.ColorsOf(block));
                }
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private int[] PalettedUses()
    {
        int[] uses = new int[entries.Length];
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

    /// <summary>Orders the colours by their uses, to a sixteenth of an octave, and gives the count of those that have any.</summary>
    [MethodImpl(Compile.Hot)]
    private int Rank(ReadOnlySpan<int> uses)
    {
        Span<int> next = stackalloc int[33 * 16];
        foreach (int count in uses[1..])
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

        [MethodImpl(Compile.Inline)]
        static int Bucket(int count) => count == 0 ? 0 : (BitConverter.SingleToInt32Bits(count) >> 19) - (126 * 16);
    }

    /// <summary>
    /// Marks the blocks that the palette makes smaller, each paying its share of the colours that it needs, and says whether all, those
    /// or none should use it.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private SurfaceValues Weigh(int step, bool allFit)
    {
        const int Unit = 64;
        ReadOnlySpan<int> uses = census.Uses;
        (long paletted, long mixed, long direct) = (0, 0, 0);
        foreach (BlockBatch batch in blocks.Batches)
        {
            for (int i = 0; i < batch.Blocks.Length; i += step)
            {
                ref Block block = ref batch.Blocks[i];
                if (block.Uses == 0)
                {
                    continue;
                }

                (int any, int excess, int share) = (0, 0, 0);
                foreach (int color in batch.ColorsOf(block))
                {
                    any |= entries[color];
                    excess |= most - 1 - entries[color];
                    share += ColorBits * Unit / uses[color];
                }

                int channelBits = step == 1 ? block.Channels.Bits : coder.Choose(batch.ValuesOf(block), block.RunCount).Bits;
                int bits = (share / Unit)
                    + (block.Starts == 0 ? 0 : HeadBits + BlockForm.Cost(block.RunCount, block.ValueCount, BlockForm.WidthFor((uint)any)));
                block.IsPaletted = excess >= 0 && bits <= channelBits;
                paletted += bits;
                mixed += block.IsPaletted ? bits : channelBits;
                direct += channelBits;
            }
        }

        paletted = allFit ? paletted : long.MaxValue;
        return Math.Min(paletted, direct) > mixed + (mixed / PurityShare) ? SurfaceValues.Both
            : paletted <= direct ? SurfaceValues.Palette
            : SurfaceValues.Direct;
    }

    [MethodImpl(Compile.Hot)]
    private void GiveEntries(BlockBatch batch)
    {
        int[] entryOf = entries;
        foreach (ref Block block in batch.Blocks)
        {
            block.IsPaletted = Values == SurfaceValues.Both ? block.IsPaletted : Values == SurfaceValues.Palette && block.Uses > 0;
            int any = 0;
            foreach (ref int color in block.IsPaletted ? batch.ColorsOf(block) : [])
            {
                any |= color = entryOf[color];
            }

            (block.EntryBits, block.Address) = ((byte)BlockForm.WidthFor((uint)any), any);
        }
    }
}
