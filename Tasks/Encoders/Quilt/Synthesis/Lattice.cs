using System.Runtime.InteropServices;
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
    private const float LeastDip = 0.25f, LeastBlurredDip = 0.45f;

    public static Lattice Find(SampleLevel sample)
    {
        float across = Period(Read(sample, sample.Width, sample.Height, 1, sample.Pitch), sample.Width);
        float down = Period(Read(sample, sample.Height, sample.Width, sample.Pitch, 1), sample.Height);

        // The diagonal shift must match about as well as the two periods do.
        bool staggered = across > 0 && down > 0
            && Difference(across / 2, down / 2) < (1.25f * Math.Max(Difference(across, 0), Difference(0, down))) + (0.1f * sample.Spread);
        return new(across, down, staggered);

        float Difference(float right, float below)
        {
            (int x, int y) = ((int)(right + 0.5f), (int)(below + 0.5f));
            (int width, int height) = (sample.Width - x, sample.Height - y);
            return (float)TexelDistances.Between(sample.Texels, 0, sample.Index(x, y), width, height, sample.Pitch) / (width * height);
        }
    }

    /// <summary>Some lines of the sample along one axis, end to end.</summary>
    private static uint[] Read(SampleLevel sample, int length, int breadth, int along, int across)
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

        return lines;
    }

    // Blurred lines come first, so that a cloth's checks win over its weave.
    private static float Period(uint[] lines, int length)
    {
        int blur = Math.Max(1, (int)MathF.Sqrt(length) / 2);
        float coarse = FirstDip(Differences(Blurred(lines, blur), length, length - blur + 1), LeastBlurredDip);
        return coarse > 0 ? coarse : FirstDip(Differences(lines, length, length), LeastDip);
    }

    private static uint[] Blurred(uint[] lines, int width)
    {
        uint[] blurred = new uint[lines.Length];
        ReadOnlySpan<byte> from = MemoryMarshal.AsBytes(lines.AsSpan());
        Span<byte> to = MemoryMarshal.AsBytes(blurred.AsSpan());
        Span<int> sums = [0, 0, 0, 0];
        for (int i = 0, start = 4 * (1 - width); i < from.Length; i++, start++)
        {
            sums[i & 3] += from[i];
            if (start >= 0)
            {
                to[start] = (byte)(sums[i & 3] / width);
                sums[i & 3] -= from[start];
            }
        }

        return blurred;
    }

    /// <summary>The mean squared difference at each shift along the lines: the autocorrelation, upside down.</summary>
    private static float[] Differences(uint[] lines, int pitch, int length)
    {
        int count = (lines.Length - TexelDistances.Slack) / pitch;
        return [.. Enumerable.Range(0, pitch * 5 / 8)
            .Select(shift => (float)TexelDistances.Between(lines, 0, shift, length - shift, count, pitch) / (count * (length - shift)))];
    }

    private static float FirstDip(float[] differences, float leastDip)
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
        if (deepest < leastDip)
        {
            return 0;
        }

        // Every multiple of the period dips too, and each one pins its fraction down further.
        float period = Vertex(differences, Array.FindIndex(dips, dip => dip >= 0.75f * deepest));
        for (int multiple = 2; (multiple * period) + 2 < dips.Length; multiple++)
        {
            int near = (int)((multiple * period) + 0.5f), shift = Enumerable.Range(near - 1, 3).MaxBy(i => dips[i]);
            period = dips[shift] > deepest / 2 ? Vertex(differences, shift) / multiple : period;
        }

        return period;
    }

    // Of the parabola through three values.
    private static float Vertex(float[] values, int at) =>
        at + ((values[at - 1] - values[at + 1]) / (2 * (values[at - 1] - values[at] + (values[at + 1] - values[at]))));
}
