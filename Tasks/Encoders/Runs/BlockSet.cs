using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Runs;

/// <summary>An image as blocks, of which identical ones count once.</summary>
internal sealed class BlockSet : IDisposable
{
    private const int BatchBits = 10, BatchSize = 1 << BatchBits;

    // For each place in the image, its block's batch and its number in that batch.
    private readonly int[] places;

    public BlockSet(WordImage image, EncodeSettings settings)
    {
        (Columns, Rows) = (RunsLayout.Blocks(image.Width), RunsLayout.Blocks(image.Height));
        places = GC.AllocateUninitializedArray<int>(Columns * Rows);
        Batches = new BlockBatch[(places.Length + BatchSize - 1) / BatchSize];
        settings.For(Batches.Length, i =>
        {
            Span<int> numbers = PlacesOf(i);
            BlockScanner.Scan(image, i * BatchSize, numbers, Batches[i] = new BlockBatch(numbers.Length));
            Batches[i].Trim();
        });
        MergeIdentical();
    }

    public int Columns { get; }

    public int Rows { get; }

    public BlockBatch[] Batches { get; }

    /// <summary>The block at a place, counted row by row.</summary>
    public ref Block this[int place] => ref Find(places[place]);

    public void Dispose() => Array.ForEach(Batches, batch => batch.Dispose());

    private Span<int> PlacesOf(int batch) => places.AsSpan(batch * BatchSize, Math.Min(BatchSize, places.Length - (batch * BatchSize)));

    [MethodImpl(Compile.Inline)]
    private ref Block Find(int name) => ref Batches[name >> BatchBits].Blocks[name % BatchSize];

    [MethodImpl(Compile.Hot)]
    private void MergeIdentical()
    {
        // The hash in the upper half of a slot, and the block's name plus one in the lower.
        ulong[] slots = new ulong[BitOperations.RoundUpToPowerOf2((uint)Batches.Sum(batch => batch.Blocks.Length) * 3 / 2 + 1)];
        Span<int> firsts = stackalloc int[BatchSize];
        for (int b = 0; b < Batches.Length; b++)
        {
            Span<Block> blocks = Batches[b].Blocks;
            for (int i = 0; i < blocks.Length; i++)
            {
                uint hash = blocks[i].Hash;
                int name = (b << BatchBits) + i, slot = (int)hash & (slots.Length - 1);
                while (slots[slot] != 0 && (slots[slot] >> 32 != hash || !AreIdentical((int)slots[slot] - 1, name)))
                {
                    slot = (slot + 1) & (slots.Length - 1);
                }

                slots[slot] = slots[slot] != 0 ? slots[slot] : ((ulong)hash << 32) | (uint)(name + 1);
                firsts[i] = (int)slots[slot] - 1;
            }

            foreach (ref int place in PlacesOf(b))
            {
                ref Block first = ref Find(place = firsts[place]);
                first.Uses = (byte)Math.Min(first.Uses + 1, 2);
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private bool AreIdentical(int first, int second)
    {
        (BlockBatch one, BlockBatch other) = (Batches[first >> BatchBits], Batches[second >> BatchBits]);
        ref Block a = ref Find(first), b = ref Find(second);
        return a.Starts == b.Starts && one.ValuesOf(a).SequenceEqual(other.ValuesOf(b))
            && one.SelectorsOf(a).SequenceEqual(other.SelectorsOf(b));
    }
}
