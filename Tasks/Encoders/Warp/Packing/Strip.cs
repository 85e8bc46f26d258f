using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Warp.Packing;

/// <summary>A chart's place in cells, after its quarter turns.</summary>
internal readonly record struct Placement(int X, int Y, int Turns);

/// <summary>Packs silhouettes into a strip of one width, each at the first place from the top where it fits, holes included.</summary>
/// <param name="width">In cells. Every silhouette must fit across it in some turn.</param>
/// <param name="count">The number of charts.</param>
/// <param name="byCentre">Whether the best turn has the highest centre, and not the highest lower edge.</param>
internal sealed class Strip(int width, int count, bool byCentre)
{
    // Later charts go on from where the last one of about their size stopped, which keeps the time linear in their number.
    private const int SearchedInFull = 400;

    private readonly BitGrid taken = new(width, 64);
    private readonly Dictionary<int, (int X, int Y)> resume = [];

    // For each row, no less than its longest gap. It is made exact when a search crosses the row in vain.
    private readonly List<int> gaps = [];
    private int placed;

    public Placement[] Placements { get; } = new Placement[count];

    public int UsedWidth { get; private set; }

    public int UsedHeight { get; private set; }

    /// <summary>The runs tested so far: a measure of time that is the same on every machine.</summary>
    public long Work { get; private set; }

    public long Area => (long)UsedWidth * UsedHeight;

    [MethodImpl(Compile.Hot)]
    public void Add(int chart, Silhouette[] turns, int firstTurn)
    {
        int rows = UsedHeight + Math.Max(turns[0].Width, turns[0].Height) + 1;
        taken.Reserve(rows);
        while (gaps.Count < rows)
        {
            gaps.Add(width);
        }

        (Placement best, float least) = (default, float.MaxValue);
        for (int i = 0; i < 4; i++)
        {
            int turn = (firstTurn + i) & 3;
            Silhouette shape = turns[turn];
            if (shape.Width <= width)
            {
                int kind = (((SizeClass(shape.Width) << 8) | SizeClass(shape.Height)) << 2) | turn;
                (int x, int y) = placed < SearchedInFull ? default : resume.GetValueOrDefault(kind);
                if (Find(shape, ref x, ref y, least))
                {
                    (best, least) = (new(x, y, turn), Cost(shape, y));
                }

                resume[kind] = placed < SearchedInFull ? default : (x, y);
            }
        }

        Silhouette chosen = turns[best.Turns];
        foreach (Silhouette.Run run in chosen.Runs)
        {
            taken.Set(best.Y + run.Y, best.X + run.Start, best.X + run.End);
        }

        (UsedWidth, UsedHeight) = (Math.Max(UsedWidth, best.X + chosen.Width), Math.Max(UsedHeight, best.Y + chosen.Height));
        Placements[chart] = best;
        placed++;
    }

    // Four classes to an octave.
    private static int SizeClass(int size)
    {
        int shift = Math.Max(0, BitOperations.Log2((uint)size) - 2);
        return (4 * shift) + (size >> shift);
    }

    [MethodImpl(Compile.Inline)]
    private float Cost(Silhouette shape, int y) =>
        byCentre ? y + shape.CentreY + Math.Max(0, y + shape.Height - UsedHeight) : y + shape.Height + (shape.CentreY / shape.Height);

    [MethodImpl(Compile.Hot)]
    private bool Find(Silhouette shape, ref int x, ref int y, float costToBeat)
    {
        Silhouette.Run longest = shape.Runs[0];
        for (int blocked = 0; Cost(shape, y) < costToBeat; (x, y) = (0, y + 1))
        {
            if (gaps[y + longest.Y] >= longest.Length)
            {
                x = Slide(shape, x, y, ref blocked);
                if (x + shape.Width <= width)
                {
                    return true;
                }

                if (placed >= SearchedInFull)
                {
                    gaps[y + longest.Y] = LongestGap(y + longest.Y);
                }
            }
        }

        return false;
    }

    // A run that collides jumps past the whole obstacle, and is the first to be tested at the next place.
    [MethodImpl(Compile.Hot)]
    private int Slide(Silhouette shape, int x, int y, ref int blocked)
    {
        Silhouette.Run[] runs = shape.Runs;
        (int tests, int last) = (0, width - shape.Width);
        for (int clear = 0, i = blocked; clear < runs.Length && x <= last; tests++)
        {
            Silhouette.Run run = runs[i];
            int obstacle = taken.LastSet(y + run.Y, x + run.Start, x + run.End);
            if (obstacle < 0)
            {
                (clear, i) = (clear + 1, i + 1 == runs.Length ? 0 : i + 1);
            }
            else
            {
                (x, clear, blocked) = (taken.Next(y + run.Y, obstacle, set: false) - run.Start, 0, i);
            }
        }

        Work += tests;
        return x;
    }

    [MethodImpl(Compile.Hot)]
    private int LongestGap(int y)
    {
        int longest = 0;
        for (int start = taken.Next(y, 0, set: false); start < width; Work++)
        {
            int end = taken.Next(y, start, set: true);
            (longest, start) = (Math.Max(longest, end - start), taken.Next(y, end, set: false));
        }

        return longest;
    }
}
