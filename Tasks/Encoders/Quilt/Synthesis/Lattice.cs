using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Quilt.Synthesis;

/// <summary>The shifts that map a regular pattern onto itself.</summary>
/// <param name="Across">The period along x in texels, or 0 for none.</param>
/// <param name="Down">Likewise along y.</param>
/// <param name="Staggered">Whether half of both periods at once is such a shift too, as in a brick wall or a chessboard.</param>
internal readonly record struct Lattice(float Across, float Down, bool Staggered)
{
    private const int Lines = 128, ShortestPeriod = 4;

    // The share of the mean difference at shorter shifts that must vanish at a period.
    private const float LeastDip = 0.25f;

    public static Lattice Find(SampleLevel sample)
    {
        float across = Period(Differences(sample, sample.Width, sample.Height, 1, sample.Pitch));
        float down = Period(Differences(sample, sample.Height, sample.Width, sample.Pitch, 1));
        return new(across, down, across > 0 && down > 0 && Difference(across / 2, down / 2) < 1.25f * Math.Max(Difference(across, 0), Difference(0, down)) + (0.1f * sample.Spread));

        float Difference(float right, float below)
        {
            (int x, int y) = ((int)(right + 0.5f), (int)(below + 0.5f));
            (int width, int height) = (sample.Width - x, sample.Height - y);
            return (float)TexelDistances.Between(sample.Texels, 0, sample.Index(x, y), width, height, sample.Pitch) / (width * height);
        }
    }

    /// <summary>The mean squared difference at each shift along one axis: the autocorrelation, upside down.</summary>
    private static float[] Differences(SampleLevel sample, int length, int breadth, int along, int across)
    {
        int count = Math.Min(Lines, breadth);
        uint[] lines = new uint[(count * length) + TexelDistances.Slack];
        for (int line = 0; line < count; line++)
        {
            // The jitter keeps the lines from falling in step with the pattern.
            int first = ((line * breadth / count) + (line * 7 % (breadth / count))) * across;
            for (int i = 0; i < length; i++)
            {
                lines[(line * length) + i] = sample.Texels[first + (i * along)];
            }
        }

        return [.. Enumerable.Range(0, length * 5 / 8).Select(shift => (float)TexelDistances.Between(lines, 0, shift, length - shift, count, length) / (count * (length - shift)))];
    }

    private static float Period(float[] differences)
    {
        float[] dips = new float[differences.Length];
        float sum = 0;
        for (int shift = 1; shift < differences.Length - 1; shift++)
        {
            sum += differences[shift];
            if (shift >= ShortestPeriod && differences[shift] < differences[shift - 1] && differences[shift] <= differences[shift + 1])
            {
                dips[shift] = 1 - (differences[shift] * shift / sum);
            }
        }

        float deepest = dips.DefaultIfEmpty().Max();
        if (deepest < LeastDip)
        {
            return 0;
        }

        // Every multiple of the period dips too, and each one pins its fraction down further.
        float period = Vertex(differences, Array.FindIndex(dips, dip => dip >= 0.85f * deepest));
        for (int multiple = 2; (multiple * period) + 2 < dips.Length; multiple++)
        {
            int near = (int)((multiple * period) + 0.5f), shift = Enumerable.Range(near - 1, 3).MaxBy(i => dips[i]);
            period = dips[shift] > deepest / 2 ? Vertex(differences, shift) / multiple : period;
        }

        return period;
    }

    private static float Vertex(float[] values, int at) => at + ((values[at - 1] - values[at + 1]) / (2 * (values[at - 1] - values[at] + (values[at + 1] - values[at]))));
}
