namespace AssetPipeline.Encoders.Warp.Packing;

/// <summary>Packs charts in many widths and orders, and keeps the smallest sheet.</summary>
internal static class StripSearch
{
    private const int MostTrials = 512, TrialsPerRound = 8, LongestAspect = 4;

    /// <summary>The best strip that about this much <see cref="Strip.Work"/> finds.</summary>
    public static Strip Best(Silhouette[][] charts, long work, EncodeSettings settings)
    {
        int narrowest = charts.Max(turns => Math.Min(turns[0].Width, turns[0].Height));
        double side = Math.Sqrt(1.2 * charts.Sum(turns => (double)turns[0].Area));
        Trial leader = new(Math.Max(narrowest, (int)side), 0, 0);
        Strip best = Pack(charts, leader, settings);
        long trials = Math.Min(MostTrials, work / (best.Work + (50 * charts.Length)));
        for (int first = 1; first < trials; first += TrialsPerRound)
        {
            // The first half of the trials looks widely, and the second near the best so far.
            Trial[] round = [.. Enumerable.Range(first, (int)Math.Min(TrialsPerRound, trials - first)).Select(n => 2 * n < trials
                ? new Trial(Math.Max(narrowest, (int)(side * (0.65 + (0.95 * Chance.Of(n, -1))))), n % 12, n % 3 == 0 ? 0 : n)
                : new Trial(Math.Max(narrowest, (int)(best.UsedWidth * (0.95 + (0.08 * Chance.Of(n, -1))))), leader.Style, n % 2 == 0 ? leader.Shuffle : n))];
            var strips = new Strip[round.Length];
            settings.For(round.Length, i => strips[i] = Pack(charts, round[i], settings));
            for (int i = 0; i < round.Length; i++)
            {
                (best, leader) = Cost(strips[i]) < Cost(best) ? (strips[i], round[i]) : (best, leader);
            }
        }

        return best;
    }

    private static long Cost(Strip strip)
    {
        long longest = Math.Max(strip.UsedWidth, strip.UsedHeight);
        return Math.Max(strip.Area, longest * longest / LongestAspect);
    }

    private static Strip Pack(Silhouette[][] charts, Trial trial, EncodeSettings settings)
    {
        var strip = new Strip(trial.Width, charts.Length, bySinking: trial.Style % 2 == 0);
        foreach (int chart in Enumerable.Range(0, charts.Length).OrderByDescending(Rank))
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            strip.Add(chart, charts[chart], trial.Shuffle == 0 ? 0 : (int)(4 * Chance.Of(~trial.Shuffle, chart)));
        }

        return strip;

        double Rank(int chart)
        {
            (double width, double height, double area) = (charts[chart][0].Width, charts[chart][0].Height, charts[chart][0].Area);
            double size = (trial.Style / 4) switch { 0 => area, 1 => width * height, _ => (width + height) * (width + height) };
            return trial.Shuffle == 0 ? size : size * (0.5 + Chance.Of(trial.Shuffle, chart));
        }
    }

    private readonly record struct Trial(int Width, int Style, int Shuffle);
}
