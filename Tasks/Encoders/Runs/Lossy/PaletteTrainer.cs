using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Runs.Lossy;

/// <summary>
/// Makes palettes of any size for some weighted colours: it splits the cell with the most error in two, then refines by Lloyd's method.
/// </summary>
internal sealed class PaletteTrainer
{
    private readonly TexelSpace space;
    private readonly int rounds;
    private readonly Swatch[] swatches;

    // Each cell is a range of the swatches. A palette of n colours is the cells that the first n starts divide them into.
    private readonly List<int> starts = [0];
    private readonly PriorityQueue<(int Start, int End), (float, int)> widest = new();

    [MethodImpl(Compile.Hot)]
    public PaletteTrainer(TexelSpace space, List<(ulong Word, float Weight)> colors, int rounds)
    {
        (this.space, this.rounds, swatches) = (space, rounds, new Swatch[colors.Count]);
        int[] slots = new int[BitOperations.RoundUpToPowerOf2((uint)(2 * colors.Count))];
        foreach ((ulong word, float weight) in colors)
        {
            int slot = (int)((word * 0x9E3779B97F4A7C15) >> 36) & (slots.Length - 1);
            while (slots[slot] != 0 && swatches[slots[slot] - 1].Word != word)
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            slots[slot] = slots[slot] == 0 ? ++ColorCount : slots[slot];
            ref Swatch swatch = ref swatches[slots[slot] - 1];
            swatch = new(space.PointOf(word), word, swatch.Weight + weight, swatch.Uses + 1);
        }

        Enqueue(0, ColorCount);
    }

    public int ColorCount { get; }

    [MethodImpl(Compile.Hot)]
    public ColorList Train(int size)
    {
        while (starts.Count < size && widest.TryDequeue(out (int Start, int End) cell, out _))
        {
            Split(cell.Start, cell.End);
        }

        int[] bounds = [.. starts.Take(size), ColorCount];
        Array.Sort(bounds);
        var cells = new Cell[bounds.Length - 1];
        for (int i = 0; i < cells.Length; i++)
        {
            foreach (ref Swatch swatch in swatches.AsSpan(bounds[i]..bounds[i + 1]))
            {
                cells[i].Add(swatch, space.Max);
            }
        }

        ColorList palette = ListOf(cells);
        for (int round = 0; round < rounds && size < ColorCount; round++)
        {
            Array.Clear(cells);
            foreach (ref Swatch swatch in swatches.AsSpan(0, ColorCount))
            {
                cells[palette.Find(swatch.Point)].Add(swatch, space.Max);
            }

            palette = ListOf(cells);
        }

        return palette;
    }

    [MethodImpl(Compile.Hot)]
    private ColorList ListOf(Cell[] cells)
    {
        (long[] order, ulong[] colors, int count) = (new long[cells.Length], new ulong[cells.Length], 0);
        foreach (ref Cell cell in cells.AsSpan())
        {
            if (cell.Uses > 0)
            {
                // A colour that is most of its cell is a flat area's, and stays exact.
                Vector4 mean = cell.Sum / cell.Weight;
                mean.W = 2 * cell.Clear > cell.Weight ? 0 : 2 * cell.Opaque > cell.Weight ? space.Max : mean.W;
                (order[count], colors[count]) =
                    (((long)-cell.Uses << 32) + count, 2 * cell.Heaviest.Weight > cell.Weight ? cell.Heaviest.Word : space.WordOf(mean));
                count++;
            }
        }

        Array.Sort(order, colors, 0, count);
        return new(space, colors.AsSpan(0, count), exact: rounds > 1 || count <= 256);
    }

    [MethodImpl(Compile.Hot)]
    private void Enqueue(int start, int end)
    {
        (Vector4 mean, float error) = (Mean(start, end), 0);
        foreach (ref Swatch swatch in swatches.AsSpan(start..end))
        {
            error += swatch.Weight * PointSet.Square(swatch.Point - mean);
        }

        if (end - start > 1)
        {
            widest.Enqueue((start, end), (-error, start));
        }
    }

    [MethodImpl(Compile.Hot)]
    private Vector4 Mean(int start, int end)
    {
        (Vector4 sum, float weight) = (Vector4.Zero, 0);
        foreach (ref Swatch swatch in swatches.AsSpan(start..end))
        {
            (sum, weight) = (sum + (swatch.Point * swatch.Weight), weight + swatch.Weight);
        }

        return sum / weight;
    }

    // Across the principal axis, which one round of power iteration from the widest channel comes near enough to.
    [MethodImpl(Compile.Hot)]
    private void Split(int start, int end)
    {
        Vector4 mean = Mean(start, end), x = default, y = default, z = default, w = default;
        foreach (ref Swatch swatch in swatches.AsSpan(start..end))
        {
            Vector4 offset = swatch.Point - mean, weighted = offset * swatch.Weight;
            (x, y, z, w) = (x + (weighted * offset.X), y + (weighted * offset.Y), z + (weighted * offset.Z), w + (weighted * offset.W));
        }

        float most = Math.Max(Math.Max(x.X, y.Y), Math.Max(z.Z, Math.Max(w.W, 1e-9f)));
        Vector4 axis = (most == x.X ? x : most == y.Y ? y : most == z.Z ? z : w) / most;
        axis = ((x * axis.X) + (y * axis.Y) + (z * axis.Z) + (w * axis.W)) / most;
        int middle = start;
        for (int i = start; i < end; i++)
        {
            Vector4 along = (swatches[i].Point - mean) * axis;
            if (along.X + along.Y + along.Z + along.W < 0)
            {
                (swatches[i], swatches[middle]) = (swatches[middle], swatches[i]);
                middle++;
            }
        }

        starts.Add(middle = Math.Clamp(middle, start + 1, end - 1));
        Enqueue(start, middle);
        Enqueue(middle, end);
    }

    private readonly record struct Swatch(Vector4 Point, ulong Word, float Weight, int Uses);

    private struct Cell
    {
        public Vector4 Sum;
        public float Weight, Clear, Opaque;
        public int Uses;
        public Swatch Heaviest;

        [MethodImpl(Compile.Inline)]
        public void Add(in Swatch swatch, float max)
        {
            (Sum, Weight, Uses) = (Sum + (swatch.Point * swatch.Weight), Weight + swatch.Weight, Uses + swatch.Uses);
            Clear += swatch.Point.W == 0 ? swatch.Weight : 0;
            Opaque += swatch.Point.W == max ? swatch.Weight : 0;
            if (swatch.Weight > Heaviest.Weight)
            {
                Heaviest = swatch;
            }
        }
    }
}
