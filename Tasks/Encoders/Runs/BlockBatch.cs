using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Runs;

/// <summary>The blocks that one job scans, and later sizes and writes. Its arrays are borrowed from the shared pool.</summary>
internal sealed class BlockBatch(int capacity) : IDisposable
{
    private Block[] blocks = ArrayPool<Block>.Shared.Rent(capacity);
    private int[]? colors;
    private int count;

    public Span<Block> Blocks => blocks.AsSpan(0, count);

    /// <summary>The distinct values of each block, in the order in which the curve meets them.</summary>
    public uint[] Values { get; private set; } = ArrayPool<uint>.Shared.Rent(capacity * BlockHeader.Texels);

    /// <summary>For each run, which of its block's values it has.</summary>
    public byte[] Selectors { get; private set; } = ArrayPool<byte>.Shared.Rent(capacity * BlockHeader.Texels);

    public int ValueCount { get; private set; }

    public int RunCount { get; private set; }

    [MethodImpl(Compile.Inline)]
    public Span<uint> ValuesOf(in Block block) => Values.AsSpan(block.FirstValue, block.ValueCount);

    [MethodImpl(Compile.Inline)]
    public Span<byte> SelectorsOf(in Block block) => Selectors.AsSpan(block.FirstRun, block.RunCount);

    /// <summary>
    /// Beside each of a block's values, its number in the <see cref="ColorCensus"/>, which then becomes its palette entry.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public Span<int> ColorsOf(in Block block) =>
        (colors ??= ArrayPool<int>.Shared.Rent(ValueCount)).AsSpan(block.FirstValue, block.ValueCount);

    /// <summary>Takes in the block whose values and selectors have just been put at the ends of the arrays.</summary>
    [MethodImpl(Compile.Inline)]
    public int Add(ulong starts, int valueCount, uint hash)
    {
        ref Block block = ref blocks[count];
        block = new() { Starts = starts, Hash = hash, FirstValue = ValueCount, FirstRun = RunCount, ValueCount = (byte)valueCount };
        ValueCount += valueCount;
        RunCount += block.RunCount;
        return count++;
    }

    /// <summary>Gives back the room that the blocks did not need, for the next batch to scan into.</summary>
    public void Trim() => (blocks, Values, Selectors) = (Trimmed(blocks, count), Trimmed(Values, ValueCount), Trimmed(Selectors, RunCount));

    public void Dispose()
    {
        ArrayPool<Block>.Shared.Return(blocks);
        ArrayPool<uint>.Shared.Return(Values);
        ArrayPool<byte>.Shared.Return(Selectors);
        ArrayPool<int>.Shared.Return(colors ?? []);
    }

    private static T[] Trimmed<T>(T[] array, int length)
    {
        if (2 * length > array.Length)
        {
            return array;
        }

        T[] smaller = ArrayPool<T>.Shared.Rent(length);
        array.AsSpan(0, length).CopyTo(smaller);
        ArrayPool<T>.Shared.Return(array);
        return smaller;
    }
}

/// <summary>One block's content, and what the stages of the encoder decide about it.</summary>
internal struct Block
{
    /// <summary>A bit for each position on the curve at which a run starts, but for the first.</summary>
    public ulong Starts;
    public uint Hash;
    public int FirstValue;
    public int FirstRun;
    public byte ValueCount;

    /// <summary>How many places in the image show it: 0 if an earlier block is the same, and 2 for any number over 1.</summary>
    public byte Uses;

    /// <summary>Its cheapest coding without the palette.</summary>
    public ChannelCoding Channels;

    public bool IsPaletted;

    /// <summary>The bits of its highest palette entry.</summary>
    public byte EntryBits;

    /// <summary>Its bytes below its header, and in all.</summary>
    public ushort ValueBytes, Bytes;

    /// <summary>The byte of its header among the surface's blocks, or the palette entry of one that the index holds.</summary>
    public int Address;

    public readonly int RunCount => BitOperations.PopCount(Starts) + 1;

    public readonly bool IsInIndex => IsPaletted && Starts == 0;
}
