namespace AssetPipeline.Encoders.Warp.Packing;

/// <summary>Packs charts in many widths and orders, and keeps the smallest sheet.</summary>
internal static class StripSearch
{
    private const int MostTrials = 512, TrialsPerRound = 8, LongestAspect = 4;

    // The work of placing a chart, beside the runs that it tests.
    private const int WorkPerChart = 50;

    /// <summary>The best strip that about this much <see cref="Strip.Work"/> finds.</summary>
    public static Strip Best(Silhouette[][] charts, long work, EncodeSettings settings)
    {
        int narrowest = charts.Max(turns => Math.Min(turns[0].Width, turns[0].Height));

        // That of a square sheet with the usual waste.
        double side = Math.Sqrt(1.2 * charts.Sum(turns => (double)turns[0].Area));
        Trial leader = new(Math.Max(narrowest, (int)side), 0, 0);
        Strip best = Pack(charts, leader, settings);
        long trials = Math.Min(MostTrials, work / (best.Work + (WorkPerChart * charts.Length)));
        for (int first = 1; first < trials; first += TrialsPerRound)
        {
            // The first half of the trials looks widely, and the second near the best so far.
            Trial[] round =
                [.. Enumerable.Range(first, (int)Math.Min(TrialsPerRound, trials - first)).Select(n => 2 * n < trials ? Wide(n) : Near(n))];
            var strips = new Strip[round.Length];
            settings.For(round.Length, i => strips[i] = Pack(charts, round[i], settings));
            for (int i = 0; i < round.Length; i++)
            {
                (best, leader) = Cost(strips[i]) < Cost(best) ? (strips[i], round[i]) : (best, leader);
            }
        }

        return best;

        Trial Wide(int n) => new(Width(side, 0.65, 0.95, n), n % 12, n % 3 == 0 ? 0 : n);
        Trial Near(int n) => new(Width(best.UsedWidth, 0.95, 0.08, n), leader.Style, n % 2 == 0 ? leader.Shuffle : n);
        int Width(double around, double least, double range, int n) =>
            Math.Max(narrowest, (int)(around * (least + (range * HashNoise.Of(n, -1)))));
    }

    private static long Cost(Strip strip)
    {
        long longest = Math.Max(strip.UsedWidth, strip.UsedHeight);
        return Math.Max(strip.Area, longest * longest / LongestAspect);
    }

    private static Strip Pack(Silhouette[][] charts, Trial trial, EncodeSettings settings)
    {
        var strip = new Strip(trial.Width, charts.Length, byCentre: trial.Style % 2 == 0);
        foreach (int chart in Enumerable.Range(0, charts.Length).OrderByDescending(Rank))
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            strip.Add(chart, charts[chart], trial.Shuffle == 0 ? 0 : (int)(4 * HashNoise.Of(~trial.Shuffle, chart)));
        }

        return strip;

        double Rank(int chart)
        {
            (double width, double height, double area) = (charts[chart][0].Width, charts[chart][0].Height, charts[chart][0].Area);
            double size = (trial.Style / 4) switch { 0 => area, 1 => width * height, _ => (width + height) * (width + height) };
            return trial.Shuffle == 0 ? size : size * (0.5 + HashNoise.Of(trial.Shuffle, chart));
        }
    }

    /// <param name="Width">In cells.</param>
    /// <param name="Style">
    /// Under 12. Its lowest bit is the rule for the best turn, and a quarter of it the measure of size that orders the charts.
    /// </param>
    /// <param name="Shuffle">The seed of a jitter in that order and in the first turn tried, or 0 for none.</param>
    private readonly record struct Trial(int Width, int Style, int Shuffle);
}
