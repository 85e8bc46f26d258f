using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Runs.Lossy;

/// <summary>The distinct blocks of a level. Each is quantised once, so blocks that were identical stay so.</summary>
internal sealed class SourceBlocks
{
    private const int Side = BlockHeader.Side, Texels = BlockHeader.Texels;

    private readonly Raster raster;
    private readonly SeenTexels? seen;
    private readonly int columns;
    private readonly int[] offsets = new int[Texels], blockAt;
    private readonly List<int> places = [], uses = [];

    // For each place, its count of runs, which the bits and the error of a block roughly follow.
    private readonly byte[] runsAt;

    [MethodImpl(Compile.Hot)]
    public SourceBlocks(MipChain chain, int level, EncodeSettings settings)
    {
        raster = chain.Levels[level];
        seen = chain.AlphaHidesColor ? WordImage.Of(chain, level)[0].Seen : null;
        columns = RunsLayout.Blocks(raster.Width);
        for (int position = 0; position < Texels; position++)
        {
            offsets[position] = (HilbertOrder.Texels[position] / Side * raster.Width) + (HilbertOrder.Texels[position] % Side);
        }

        blockAt = new int[columns * RunsLayout.Blocks(raster.Height)];
        runsAt = new byte[blockAt.Length];
        settings.For(blockAt.Length / columns, HashRow);
        ulong[] slots = new ulong[BitOperations.RoundUpToPowerOf2((uint)((blockAt.Length * 3 / 2) + 1))];
        Span<ulong> one = stackalloc ulong[Texels], other = stackalloc ulong[Texels];
        for (int place = 0, loaded = -1; place < blockAt.Length; place++)
        {
            uint hash = (uint)blockAt[place];
            int slot = (int)hash & (slots.Length - 1);
            for (; slots[slot] != 0; slot = (slot + 1) & (slots.Length - 1))
            {
                if (slots[slot] >> 32 == hash)
                {
                    int first = places[(int)slots[slot] - 1];
                    ulong inside = first == loaded ? Inside(first) : ReadAt(loaded = first, other);
                    if (ReadAt(place, one) == inside && one.SequenceEqual(other))
                    {
                        break;
                    }
                }
            }

            if (slots[slot] == 0)
            {
                places.Add(place);
                uses.Add(0);
                Runs += runsAt[place];
                slots[slot] = ((ulong)hash << 32) | (uint)places.Count;
            }

            uses[blockAt[place] = (int)slots[slot] - 1]++;
        }
    }

    public int Count => places.Count;

    public int Places => blockAt.Length;

    /// <summary>The runs in all distinct blocks.</summary>
    public long Runs { get; }

    public int UsesOf(int block) => uses[block];

    /// <summary>Gives a block's texels along the curve, and a bit for each position that is inside the image.</summary>
    public ulong Read(int block, Span<ulong> words) => ReadAt(places[block], words);

    /// <summary>
    /// About <paramref name="size"/> blocks, the likelier the busier and the more used they are,
    /// each with the count of blocks that it stands for.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public (int Block, float Share)[] Sample(int size)
    {
        double step = Count <= size ? 1 : (double)Runs / size, due = 0;
        List<(int, float)> sample = [];
        for (int block = 0; block < Count; block++)
        {
            // The uneven stride keeps the sample off any one column.
            double chance = Math.Min(1, (double)uses[block] * runsAt[places[block]] / step);
            if (chance == 1 || (due += chance) > (uint)sample.Count * 0x9E3779B9u / 4294967296.0)
            {
                due -= chance == 1 ? 0 : 1;
                sample.Add((block, (float)(1 / chance)));
            }
        }

        return [.. sample];
    }

    /// <summary>Puts a block at the first of its places.</summary>
    [MethodImpl(Compile.Hot)]
    public void Write(int block, ReadOnlySpan<ulong> words, Raster to)
    {
        int corner = Corner(places[block]);
        Span<uint> narrow = to.Texels;
        Span<ulong> wide = MemoryMarshal.Cast<uint, ulong>(narrow);
        ulong rest = Inside(places[block]);
        if (to.BitDepth == 8 && rest == ulong.MaxValue)
        {
            ReadOnlySpan<int> steps = offsets;
            for (int position = 0; position < steps.Length; position++)
            {
                narrow[corner + steps[position]] = (uint)words[position];
            }

            return;
        }

        for (; rest != 0; rest &= rest - 1)
        {
            int position = BitOperations.TrailingZeroCount(rest);
            if (to.BitDepth == 8)
            {
                narrow[corner + offsets[position]] = (uint)words[position];
            }
            else
            {
                wide[corner + offsets[position]] = words[position];
            }
        }
    }

    /// <summary>Copies each block from its first place to the others.</summary>
    [MethodImpl(Compile.Hot)]
    public void Repeat(Raster to)
    {
        int size = to.BitDepth / 2, stride = to.Width * size;
        for (int place = 0; place < blockAt.Length; place++)
        {
            int first = places[blockAt[place]], from = Corner(first) * size, at = Corner(place) * size;
            (int width, int height) = Extent(place);
            for (int y = 0; first != place && y < height; y++)
            {
                to.Bytes.AsSpan(from + (y * stride), width * size).CopyTo(to.Bytes.AsSpan(at + (y * stride)));
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private int Corner(int place) => ((place / columns * raster.Width) + (place % columns)) * Side;

    [MethodImpl(Compile.Inline)]
    private (int Width, int Height) Extent(int place) =>
        (Math.Min(Side, raster.Width - (place % columns * Side)), Math.Min(Side, raster.Height - (place / columns * Side)));

    [MethodImpl(Compile.Inline)]
    private ulong Inside(int place)
    {
        (int width, int height) = Extent(place);
        ulong inside = width * height == Texels ? ulong.MaxValue : 0;
        for (int position = 0; width * height < Texels && position < Texels; position++)
        {
            inside |= HilbertOrder.Texels[position] % Side < width && HilbertOrder.Texels[position] / Side < height ? 1ul << position : 0;
        }

        return inside;
    }

    [MethodImpl(Compile.Hot)]
    private void HashRow(int row)
    {
        const ulong Mixer = 0x9E3779B97F4A7C15;
        Span<ulong> words = stackalloc ulong[Texels];
        for (int place = row * columns; place < (row + 1) * columns; place++)
        {
            ulong hash = ReadAt(place, words);
            for (int i = 0; i < Texels; i += 2)
            {
                hash = (BitOperations.RotateLeft(hash, 23) + words[i] + BitOperations.RotateLeft(words[i + 1], 31)) * Mixer;
            }

            (blockAt[place], runsAt[place]) = ((int)(hash >> 32), (byte)BitOperations.PopCount(PointSet.RunEnds(words)));
        }
    }

    // As when it is stored, a texel past the edge continues its run, and one that is never seen takes a hidden colour that is.
    [MethodImpl(Compile.Hot)]
    private ulong ReadAt(int place, Span<ulong> words)
    {
        (int corner, ulong inside, ulong visible) = (Corner(place), Inside(place), seen?.In(place) ?? ulong.MaxValue);
        ReadOnlySpan<uint> narrow = raster.Texels;
        ReadOnlySpan<int> steps = offsets;
        if (raster.BitDepth == 8 && (inside & visible) == ulong.MaxValue)
        {
            for (int position = 0; position < steps.Length; position++)
            {
                words[position] = narrow[corner + steps[position]];
            }

            return inside;
        }

        if (visible == 0)
        {
            words.Clear();
            return inside;
        }

        ReadOnlySpan<ulong> wide = MemoryMarshal.Cast<uint, ulong>(narrow);
        ulong hidden = 0;
        for (int pass = visible == ulong.MaxValue ? 1 : 0; pass < 2; pass++)
        {
            for (int position = 0; position < Texels; position++)
            {
                ulong word = words[position] = ((inside >> position) & 1) == 0 ? words[position - 1]
                    : ((visible >> HilbertOrder.Texels[position]) & 1) == 0 ? hidden
                    : raster.BitDepth == 8 ? narrow[corner + steps[position]] : wide[corner + steps[position]];
                hidden = word >> (3 * raster.BitDepth) == 0 ? word : hidden;
            }
        }

        return inside;
    }
}
