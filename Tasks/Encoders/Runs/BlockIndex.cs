using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Runs;

/// <summary>
/// Gives blocks their addresses, and finds the index with the most entries in a cell. Blocks that are used more than once come first,
/// within reach of every entry. The others follow in the order of the image, so a short entry reaches them from its cell's meta-index.
/// </summary>
internal sealed class BlockIndex
{
    private readonly BlockSet blocks;
    private readonly int sharedBytes;

    // For each place, its entry if its cell's meta-index were 0, and the bytes of the unshared blocks before it.
    private readonly int[] entries, before;

    [MethodImpl(Compile.Hot)]
    public BlockIndex(BlockSet blocks)
    {
        this.blocks = blocks;
        foreach (BlockBatch batch in blocks.Batches)
        {
            foreach (ref Block block in batch.Blocks)
            {
                if (block.IsInIndex)
                {
                    ConstantEnd = Math.Max(ConstantEnd, block.Address + 1);
                }
                else if (block.Uses > 1)
                {
                    block.Address = sharedBytes + block.ValueBytes;
                    sharedBytes += block.Bytes;
                }
            }
        }

        entries = GC.AllocateUninitializedArray<int>(blocks.Columns * blocks.Rows);
        before = GC.AllocateUninitializedArray<int>(entries.Length + 1);
        int unshared = 0;
        for (int place = 0; place < entries.Length; place++)
        {
            ref Block block = ref blocks[place];
            before[place] = unshared;
            if (block.Uses == 1 && !block.IsInIndex)
            {
                block.Address = sharedBytes + unshared + block.ValueBytes;
                unshared += block.Bytes;
            }

            entries[place] = block.Address + (block.IsInIndex ? 0 : ConstantEnd);
        }

        (before[^1], BlockBytes) = (unshared, sharedBytes + unshared);
        for (EntriesPerCell = Surface.MostEntriesPerCell; ; EntriesPerCell--)
        {
            EntryBits = Math.Min((Surface.CellBits - BlockForm.BitsFor((uint)unshared)) / EntriesPerCell, 31);
            if (EntriesFit())
            {
                break;
            }
        }
    }

    public int BlockBytes { get; }

    public int ConstantEnd { get; }

    public int SharedEnd => ConstantEnd + sharedBytes;

    public int EntriesPerCell { get; }

    public int EntryBits { get; }

    public int Stride => (blocks.Columns + EntriesPerCell - 1) / EntriesPerCell;

    public int Cells => Stride * blocks.Rows;

    [MethodImpl(Compile.Hot)]
    public void Write(Span<byte> cells)
    {
        (int columns, int sharedEnd) = (blocks.Columns, SharedEnd);
        for (int row = 0; row < entries.Length; row += columns)
        {
            for (int first = row; first < row + columns; first += EntriesPerCell, cells = cells[Surface.CellBytes..])
            {
                int metaIndex = before[first];
                UInt128 cell = (uint)metaIndex;
                for (int place = first + EntriesPerCell - 1; place >= first; place--)
                {
                    int entry = place >= row + columns ? 0 : entries[place] - (entries[place] < sharedEnd ? 0 : metaIndex);
                    cell = (cell << EntryBits) | (uint)entry;
                }

                BinaryPrimitives.WriteUInt128LittleEndian(cells, cell);
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private bool EntriesFit()
    {
        long room = (1L << EntryBits) - SharedEnd;
        for (int row = 0, columns = blocks.Columns; row < entries.Length; row += columns)
        {
            for (int first = row; first < row + columns; first += EntriesPerCell)
            {
                if (before[Math.Min(first + EntriesPerCell, row + columns)] - before[first] > room)
                {
                    return false;
                }
            }
        }

        return true;
    }
}
