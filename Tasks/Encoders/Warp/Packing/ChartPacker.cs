using System.Numerics;
using AssetPipeline.Encoders.Warp.Shaping;

namespace AssetPipeline.Encoders.Warp.Packing;

/// <summary>Lays charts out on a sheet of a given number of texels, scaling those that may be scaled until it is full.</summary>
internal sealed class ChartPacker(Atlas atlas, Chart[] charts, EncodeSettings settings)
{
    /// <summary>The <see cref="Strip.Work"/> of a search that takes about a third of a second.</summary>
    public const long FullEffort = 30_000_000;

    // Of the search for a scale: all rounds, those at full effort, and those that go on once a scale fits.
    private const int MostRounds = 10, ThoroughRounds = 3, RefiningRounds = 4;
    private const double LeastScale = 0.02, MostScale = 2;

    // About the most cells to a side of the sheet. A larger one is packed in cells of several texels.
    private const int CellsAcross = 700;

    // The share of the sheet that gutters wider than the usual may take, for the sake of the third mip level.
    private const double SpareForGutters = 0.12;

    // How many texels of the first image one of the smallest map spans: 1, 2 or 4. Smaller maps yet do not widen the gutters.
    private readonly int coarseness = atlas.Images.Max(image => atlas.Ratio(image) switch { > 0.5 => 1, > 0.125 => 2, _ => 4 });

    /// <summary>Null if the gutters alone need more texels.</summary>
    /// <param name="positions">For each vertex, in texels.</param>
    /// <param name="kept">For each chart, whether it stays at its size on whole texels. None does if they leave no room.</param>
    /// <param name="texels">The most that the sheet may have.</param>
    /// <param name="effort">The work to spend on each search for a tighter sheet.</param>
    public Layout? Pack(Vector2[] positions, bool[] kept, double texels, long effort)
    {
        Pieces pieces = Cut(positions, kept, texels), loose = pieces with { Kept = new bool[charts.Length] };
        return (kept.Contains(true) ? Search(pieces, texels, effort) : null)
            ?? Search(loose, texels, effort)
            ?? Search(loose with { Gutter = 1 }, texels, effort);
    }

    /// <summary>The budget as a multiple of the texels that the charts take at their given sizes.</summary>
    public double Room(Vector2[] positions, bool[] kept, double texels, long effort)
    {
        Pieces pieces = Cut(positions, kept, texels);
        int cell = CellOf(pieces, texels);
        return texels / (Arrange(pieces, 1, cell, effort).Strip.Area * cell * cell);
    }

    /// <summary>The layout with its charts grown into the gaps between them.</summary>
    public Layout Inflate(Layout layout, long effort) => Inflation.Apply(layout, charts, atlas.Mesh.Indices, effort, settings.Cancellation);

    /// <summary>A guess at a chart's perimeter, from the diagonal of its box.</summary>
    private static double Perimeter(Corners[] shape) =>
        2.5 * (shape.Select(t => t.Max).Aggregate(Vector2.Max) - shape.Select(t => t.Min).Aggregate(Vector2.Min)).Length();

    // Only the share of the sheet that is not kept answers to the scale. The aim falls with each round, so that one comes to fit.
    private static double NextScale(double scale, double room, double keptShare, int round)
    {
        double free = Math.Max(0.02, 1 - keptShare), aim = 1 - (0.005 * (round + 1) * (round + 1));
        return scale * Math.Sqrt(Math.Clamp(1 + (((room * aim) - 1) / free), 0.1, 4));
    }

    private Pieces Cut(Vector2[] positions, bool[] kept, double texels)
    {
        Corners[][] shapes = Array.ConvertAll(
            charts, chart => Array.ConvertAll(chart.Triangles, t => Corners.Of(positions, atlas.Mesh.Indices, t)));
        double gutter = Math.Clamp(SpareForGutters * texels / (shapes.Sum(Perimeter) + 1), ChartShrinker.Gutter, 2 * ChartShrinker.Gutter);
        return new(positions, shapes, kept, Math.Max(coarseness, (int)gutter));
    }

    // Many charts are small ones, which coarse cells would waste more on.
    private int CellOf(Pieces pieces, double texels)
    {
        int cell = 1 + (int)(Math.Sqrt(texels / (1 + (charts.Length / 1000.0))) / CellsAcross);
        return pieces.Kept.Contains(true) ? (cell + coarseness - 1) / coarseness * coarseness : cell;
    }

    /// <summary>Scales the charts until the sheet is just full, between the largest scale that fits and the least that overflows.</summary>
    private Layout? Search(Pieces pieces, double texels, long effort)
    {
        if (charts.Length * 4.0 * pieces.Gutter * pieces.Gutter > texels)
        {
            return null;
        }

        bool anyKept = pieces.Kept.Contains(true), allKept = !pieces.Kept.Contains(false);
        int cell = CellOf(pieces, texels);
        double keptArea = pieces.Shapes.Where((_, chart) => pieces.Kept[chart]).Sum(shape =>
            shape.Sum(triangle => (double)Math.Abs(triangle.SignedArea)));
        (double scale, double fits, double overflows) = (1, 0, double.PositiveInfinity);
        Layout? best = null;
        for (int round = 0; round < MostRounds; round++)
        {
            Sheet sheet = Arrange(pieces, (float)scale, cell, round < ThoroughRounds ? effort : effort / 4);
            SheetSize used = new(sheet.Strip.UsedWidth * cell, sheet.Strip.UsedHeight * cell),
                blocks = new((used.Width + 3) & ~3, (used.Height + 3) & ~3);
            double room = texels / (anyKept ? blocks : used).Count;

            // Without kept charts the whole sheet can be stretched to the budget, as long as its gutters stay about as wide.
            if (room >= (anyKept || pieces.Gutter == 1 ? 1 : 0.9))
            {
                SheetSize size = allKept ? blocks
                    : anyKept ? blocks.GrownTo(texels)
                    : SheetSize.Within(texels, (double)used.Width / used.Height, 4 * coarseness);
                best = Place(pieces, sheet, size, anyKept ? size : used);
                if (allKept || room < (anyKept ? 1.03 : 1.2) || scale >= MostScale || round >= RefiningRounds)
                {
                    break;
                }

                fits = scale;
            }
            else if (allKept || scale < LeastScale)
            {
                break;
            }
            else
            {
                overflows = scale;
            }

            double next = NextScale(scale, room, keptArea * room / texels, round);
            scale = next > fits && next < overflows ? next : double.IsFinite(overflows) ? (fits + overflows) / 2 : 1.02 * fits;
        }

        return best;
    }

    private Sheet Arrange(Pieces pieces, float scale, int cell, long effort)
    {
        var silhouettes = new Silhouette[charts.Length][];
        var frames = new Frame[charts.Length];
        settings.For(charts.Length, chart =>
        {
            Vector2 factor = new(pieces.Kept[chart] ? 1 : scale);
            Vector2 offset = new Vector2(pieces.Gutter)
                - (pieces.Shapes[chart].Select(triangle => triangle.Min).Aggregate(Vector2.Min) * factor);
            if (pieces.Kept[chart])
            {
                offset = new Vector2(
                    MathF.Ceiling((offset.X - 0.25f) / coarseness), MathF.Ceiling((offset.Y - 0.25f) / coarseness)) * coarseness;
            }

            frames[chart] = new(factor, offset);
            silhouettes[chart] = Silhouette.Turns(
                Array.ConvertAll(pieces.Shapes[chart], triangle => triangle.Times(factor).Plus(offset)), pieces.Gutter, cell);
        });
        return new(StripSearch.Best(silhouettes, effort, settings), silhouettes, frames, cell);
    }

    private Layout Place(Pieces pieces, Sheet sheet, SheetSize size, SheetSize spanned)
    {
        var uvs = new Vector2[pieces.Positions.Length];
        List<KeptChart> kept = [];
        for (int chart = 0; chart < charts.Length; chart++)
        {
            (Placement place, Silhouette unturned, Frame frame) =
                (sheet.Strip.Placements[chart], sheet.Silhouettes[chart][0], sheet.Frames[chart]);
            foreach (int vertex in charts[chart].Vertices)
            {
                Vector2 point = (pieces.Positions[vertex] * frame.Factor) + frame.Offset;
                point = Silhouette.Turn(point, new Vector2(unturned.Width, unturned.Height) * sheet.Cell, place.Turns)
                    + (new Vector2(place.X, place.Y) * sheet.Cell);

                // Only a vertex that no triangle uses can lie off the sheet.
                uvs[vertex] = Vector2.Clamp(point / new Vector2(spanned.Width, spanned.Height), Vector2.Zero, Vector2.One);
            }

            if (pieces.Kept[chart])
            {
                kept.Add(new(charts[chart].Triangles, place.Turns));
            }
        }

        float squeeze = Math.Min(1, Math.Min((float)size.Width / spanned.Width, (float)size.Height / spanned.Height));
        return new(size, uvs, kept) { Gutter = Math.Max(1, (pieces.Gutter * squeeze) - 0.1f) };
    }

    private sealed record Pieces(Vector2[] Positions, Corners[][] Shapes, bool[] Kept, int Gutter);

    private sealed record Sheet(Strip Strip, Silhouette[][] Silhouettes, Frame[] Frames, int Cell);

    private readonly record struct Frame(Vector2 Factor, Vector2 Offset);
}
