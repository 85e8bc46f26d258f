using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Quilt.Synthesis;

/// <summary>What speaks against an origin besides its seams, on a grid of the coarsest level's squares.</summary>
internal sealed class Variety
{
    // How many cells away a repeat still catches the eye, and the weights of near repeats, of usage and of tone.
    private const int RepeatRadius = 3;
    private const float RepeatWeight = 1.5f, UsageWeight = 0.3f, ToneWeight = 4;

    private readonly Recipe recipe;
    private readonly int scale, columns, rows, radius;
    private readonly float[] tones, usage, repeats, cone;
    private readonly List<((int X, int Y) Origin, float Weight)> nearby = [];
    private readonly float strength;
    private float totalUsage, usageScale;

    public Variety(SampleLevel level, Recipe recipe, bool regular)
    {
        // A pattern repeats anyway, and has few origins that are in step.
        strength = regular ? 0.15f : 1;
        (this.recipe, scale) = (recipe, BitOperations.Log2((uint)level.Span));
        (columns, rows) = (
            ((level.Width - recipe.Across.Narrowest - recipe.Overlap) >> scale) + 1,
            ((level.Height - recipe.Down.Narrowest - recipe.Overlap) >> scale) + 1);
        (usage, repeats, tones) = (new float[columns * rows], new float[columns * rows], new float[columns * rows]);
        radius = Math.Max(1, Math.Max(recipe.Across.Widest, recipe.Down.Widest) / 3 >> scale);
        cone = [.. Enumerable.Range(-radius, (2 * radius) + 1).Select(offset => 1 - (Math.Abs(offset) / (radius + 1f)))];
        for (int channel = 0; channel < 4; channel++)
        {
            AddTones(level, channel);
        }
    }

    [MethodImpl(Compile.Inline)]
    public int Node(int x, int y) => ((y >> scale) * columns) + (x >> scale);

    /// <summary>
    /// Raises an error for a patch that is lighter or darker than the sample, which would show as a blotch from afar; that
    /// lies nearby already; or that has had more than its share of use, as the blandest ones would.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public float Score(float error, int node) => (error + tones[node] + 1) * (1 + repeats[node] + (usage[node] * usageScale));

    /// <summary>Turns to a cell. All before it must be in place.</summary>
    public void MoveTo(int column, int row)
    {
        // The weights are not powers of two, so subtracting them again would leave a residue.
        nearby.ForEach(patch => Stamp(repeats, patch.Origin, patch.Weight, erase: true));
        nearby.Clear();
        for (int j = -RepeatRadius; j <= RepeatRadius; j++)
        {
            for (int i = -RepeatRadius; i <= RepeatRadius; i++)
            {
                int index = ((row + j + (RepeatRadius * recipe.Rows)) % recipe.Rows * recipe.Columns)
                    + ((column + i + (RepeatRadius * recipe.Columns)) % recipe.Columns);
                if (index < (row * recipe.Columns) + column && (i * i) + (j * j) <= (RepeatRadius * RepeatRadius) + 1)
                {
                    nearby.Add((recipe.Origins[index], strength * RepeatWeight / MathF.Sqrt((i * i) + (j * j))));
                }
            }
        }

        nearby.ForEach(patch => Stamp(repeats, patch.Origin, patch.Weight, erase: false));
    }

    public void Use((int X, int Y) origin)
    {
        float volume = (radius + 1) * (radius + 1);
        Stamp(usage, origin, 1, erase: false);
        totalUsage += volume;
        usageScale = strength * UsageWeight / (1 + (totalUsage / usage.Length));
    }

    [MethodImpl(Compile.Hot)]
    private void Stamp(float[] map, (int X, int Y) origin, float weight, bool erase)
    {
        (int x, int y) = (origin.X >> scale, origin.Y >> scale);
        (int left, int right) = (Math.Max(0, x - radius), Math.Min(columns - 1, x + radius));
        ReadOnlySpan<float> profile = cone.AsSpan(left - x + radius, right - left + 1);
        for (int j = Math.Max(0, y - radius); j <= Math.Min(rows - 1, y + radius); j++)
        {
            Span<float> line = map.AsSpan((j * columns) + left, profile.Length);
            float height = weight * cone[j - y + radius];
            for (int i = 0; i < line.Length; i++)
            {
                line[i] = erase ? 0 : line[i] + (height * profile[i]);
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void AddTones(SampleLevel level, int channel)
    {
        (int width, int height) = (((level.Width - 1) >> scale) + 1, ((level.Height - 1) >> scale) + 1);
        int pitch = width + 1;
        long[] sums = new long[pitch * (height + 1)];
        for (int y = 0; y < height; y++)
        {
            for (int x = 0, line = 0; x < width; x++)
            {
                line += (byte)(level.Texels[(y * level.Pitch) + x] >> (8 * channel));
                sums[((y + 1) * pitch) + x + 1] = sums[(y * pitch) + x + 1] + line;
            }
        }

        (int across, int down) = (width - columns + 1, height - rows + 1);
        float mean = (float)sums[^1] / (width * height);
        for (int node = 0; node < tones.Length; node++)
        {
            int at = (node / columns * pitch) + (node % columns);
            float off = ((float)(sums[at + (down * pitch) + across] - sums[at + (down * pitch)] - sums[at + across] + sums[at])
                / (across * down)) - mean;
            tones[node] += ToneWeight * off * off;
        }
    }
}
