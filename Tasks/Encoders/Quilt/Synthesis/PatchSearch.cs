using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Quilt.Synthesis;

/// <summary>
/// Chooses each patch's origin, row by row. Origins are all scored on a coarse level, the best few are followed down to
/// single texels, and one is drawn from those within the tolerance of the best.
/// </summary>
internal sealed class PatchSearch
{
    // As a share of the best score.
    private const float Tolerance = 0.2f;

    // A neighbour's own continuation has no error, and would rebuild the sample. It is charged as a poor match instead,
    // though not so poor that a pattern would rather fall out of step.
    private const float ContinuationCost = 0.8f, PatternContinuationCost = 0.25f;

    // In squares of the coarsest level: the most to a patch's side, and the most origins to a side of the scanned window.
    private const int CoarsePatch = 24, Window = 64;

    private readonly List<SampleLevel> levels;
    private readonly Recipe recipe;
    private readonly PatternPhase phase;
    private readonly Variety variety;
    private readonly SplitMix64 random;
    private readonly int shortlistLength, reach;
    private readonly List<Border> borders = [];
    private readonly List<Candidate> shortlist = [];
    private readonly uint[] sums = new uint[Window + TexelDistances.Slack];
    private readonly float[] scores = new float[(Window + 2) * (Window + 2)];
    private readonly TrialCuts? trial;
    private int lastX, lastY;

    public PatchSearch(SampleLevel sample, Lattice lattice, Recipe recipe, bool tryCuts, int seed, Quality quality)
    {
        (this.recipe, levels, phase, random) = (recipe, [sample], new(lattice, recipe), new(seed));
        shortlistLength = (quality switch { Quality.Fast => 6, Quality.Best => 32, _ => 12 }) * (tryCuts ? 2 : 1);
        int patch = Math.Max(recipe.Across.Widest, recipe.Down.Widest) + recipe.Overlap;
        while (levels[^1].Span < recipe.Alignment || patch > CoarsePatch * levels[^1].Span)
        {
            levels.Add(levels[^1].Coarser(recipe.Alignment));
        }

        variety = new(levels[^1], recipe, phase.IsRegular);
        trial = tryCuts && recipe.Overlap > 2 ? new(sample, patch, recipe.Overlap) : null;

        // An origin this near to a continuation looks like one.
        reach = Math.Max(1, patch / 16);
    }

    public void PlaceAll(CancellationToken cancellation)
    {
        for (int i = 0; i < recipe.Origins.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            MoveTo(i % recipe.Columns, i / recipe.Columns);
            variety.Use(recipe.Origins[i] = i == 0 ? First() : Choose());
        }
    }

    private void MoveTo(int column, int row)
    {
        (int width, int height, int overlap) = (recipe.Across.Size(column), recipe.Down.Size(row), recipe.Overlap);
        (lastX, lastY) =
            ((levels[0].Width - width - overlap) & -recipe.Alignment, (levels[0].Height - height - overlap) & -recipe.Alignment);
        phase.MoveTo(column, row);
        variety.MoveTo(column, row);
        borders.Clear();
        if (column > 0)
        {
            Add(recipe.Origin(column - 1, row), recipe.Across.Size(column - 1), 0, overlap, height + overlap);
        }

        if (column > 0 && column == recipe.Columns - 1)
        {
            Add(recipe.Origin(0, row), -width, 0, overlap, height + overlap);
        }

        if (row > 0)
        {
            Add(recipe.Origin(column, row - 1), 0, recipe.Down.Size(row - 1), width + overlap, overlap);
        }

        if (row > 0 && row == recipe.Rows - 1)
        {
            Add(recipe.Origin(column, 0), 0, -height, width + overlap, overlap);
        }

        // The offset leads from the neighbour's corner to this patch's.
        void Add((int X, int Y) neighbour, int right, int down, int across, int along) =>
            borders.Add(new(
                Math.Max(0, -right), Math.Max(0, -down), across, along, neighbour.X + Math.Max(0, right), neighbour.Y + Math.Max(0, down)));
    }

    // The more even in tone of a few drawn at random, since its neighbours will follow it.
    private (int X, int Y) First() => Enumerable.Range(0, 4)
        .Select(_ => (X: random.Below(lastX + 1) & -recipe.Alignment, Y: random.Below(lastY + 1) & -recipe.Alignment))
        .MinBy(origin => variety.Score(0, variety.Node(origin.X, origin.Y)));

    [MethodImpl(Compile.Hot)]
    private (int X, int Y) Choose()
    {
        // A patch that closes the torus has more to match, so fewer origins will do.
        Scan(levels[^1], borders.Count > 2 ? 3 * shortlistLength : shortlistLength);
        Span<Candidate> candidates = CollectionsMarshal.AsSpan(shortlist);
        float best = float.MaxValue;
        foreach (ref Candidate candidate in candidates)
        {
            for (int level = levels.Count - 2; level >= 0 && levels[level].Span >= recipe.Alignment; level--)
            {
                candidate = BestAround(levels[level], candidate);
            }

            candidate = recipe.Alignment > 1 ? Scored(levels[0], candidate.X, candidate.Y) : candidate;
            if (trial is not null && candidate.Score <= best * (1 + Tolerance))
            {
                // The cost varies far less among candidates than their scores do, so it takes a power to have a say.
                float cut = trial.Cost(borders, candidate.X, candidate.Y);
                candidate = candidate with { Score = candidate.Score * (cut * cut) * (cut * cut) };
            }

            best = Math.Min(best, candidate.Score);
        }

        Candidate chosen = default;
        int count = 0;
        foreach (Candidate candidate in candidates)
        {
            chosen = candidate.Score <= best * (1 + Tolerance) && random.Below(++count) == 0 ? candidate : chosen;
        }

        return (chosen.X, chosen.Y);
    }

    /// <summary>Fills the shortlist with the best local minima of the score.</summary>
    [MethodImpl(Compile.Hot)]
    private void Scan(SampleLevel level, int length)
    {
        (int left, int columns) = Range(lastX, level.Span);
        (int top, int rows) = Range(lastY, level.Span);
        int span = level.Span, pitch = columns + 2;
        float perSquare = 1f / Squares(level), spread = level.Spread;
        scores.AsSpan(0, pitch * (rows + 2)).Fill(float.MaxValue);
        for (int j = 0, y = top; j < rows; j++, y += span)
        {
            Array.Clear(sums);
            bool continues = false;
            foreach (Border border in borders)
            {
                TexelDistances.Slide(
                    level.Texels, level.Index(border.FromX, border.FromY), level.Index(left + border.X, y + border.Y),
                    border.Columns(span), border.Rows(span), level.Pitch, sums, columns);
                continues |= Math.Abs(y + border.Y - border.FromY) <= reach;
            }

            for (int i = 0, node = variety.Node(left, y); i < columns; i++)
            {
                float cost = continues || phase.IsRegular ? Cost(left + (i * span), y) : 0;
                scores[((j + 1) * pitch) + i + 1] = variety.Score((sums[i] * perSquare) + (cost * spread), node + i);
            }
        }

        shortlist.Clear();
        float worst = float.MaxValue;
        for (int at = pitch; at < pitch * (rows + 1); at++)
        {
            float score = scores[at];
            if (score < worst && score <= scores[at - 1] && score <= scores[at + 1]
                && score <= scores[at - pitch] && score <= scores[at + pitch])
            {
                int rank = shortlist.Count;
                while (rank > 0 && shortlist[rank - 1].Score > score)
                {
                    rank--;
                }

                shortlist.Insert(rank, new(left + (((at % pitch) - 1) * span), top + (((at / pitch) - 1) * span), score));
                CollectionsMarshal.SetCount(shortlist, Math.Min(length, shortlist.Count));
                worst = shortlist.Count == length ? shortlist[^1].Score : worst;
            }
        }
    }

    /// <summary>The origins to scan along one axis: a span apart from a random start, and no more than the window holds.</summary>
    private (int First, int Count) Range(int last, int span)
    {
        int first = random.Below(Math.Min(last + 1, Math.Max(span, last + 1 - ((Window - 1) * span)))) & -recipe.Alignment;
        return (first, Math.Min(Window, ((last - first) / span) + 1));
    }

    [MethodImpl(Compile.Hot)]
    private Candidate BestAround(SampleLevel level, Candidate centre)
    {
        Candidate best = centre with { Score = float.MaxValue };
        for (int i = 0; i < 9; i++)
        {
            (int x, int y) = (centre.X + (((i % 3) - 1) * level.Span), centre.Y + (((i / 3) - 1) * level.Span));
            if ((uint)x <= lastX && (uint)y <= lastY && Scored(level, x, y) is var candidate && candidate.Score < best.Score)
            {
                best = candidate;
            }
        }

        return best;
    }

    [MethodImpl(Compile.Hot)]
    private Candidate Scored(SampleLevel level, int x, int y)
    {
        long sum = 0;
        foreach (Border border in borders)
        {
            sum += TexelDistances.Between(
                level.Texels,
                level.Index(border.FromX, border.FromY),
                level.Index(x + border.X, y + border.Y),
                border.Columns(level.Span),
                border.Rows(level.Span),
                level.Pitch);
        }

        return new(x, y, variety.Score(((float)sum / Squares(level)) + (Cost(x, y) * level.Spread), variety.Node(x, y)));
    }

    /// <summary>What an origin costs for continuing a neighbour or leaving the pattern, in units of a level's spread.</summary>
    [MethodImpl(Compile.Hot)]
    private float Cost(int x, int y)
    {
        (float cost, float continuation) = phase.IsRegular ? (phase.Cost(x, y), PatternContinuationCost) : (0, ContinuationCost);
        foreach (Border border in borders)
        {
            cost += Math.Abs(x + border.X - border.FromX) <= reach && Math.Abs(y + border.Y - border.FromY) <= reach
                ? continuation / borders.Count
                : 0;
        }

        return cost;
    }

    private int Squares(SampleLevel level)
    {
        int count = 0;
        foreach (Border border in borders)
        {
            count += border.Columns(level.Span) * border.Rows(level.Span);
        }

        return count;
    }

    private readonly record struct Candidate(int X, int Y, float Score);
}
