using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Runs.Lossy;

/// <summary>The colours that a level is quantised to.</summary>
internal abstract class Codebook
{
    /// <summary>The bits that it takes once for the level.</summary>
    public abstract int TableBits { get; }

    /// <summary>The colour nearest to a point, and the bits of its palette entry.</summary>
    public abstract (ulong Word, int EntryBits) Nearest(Vector4 point);
}

/// <summary>True or reduced colour: every colour whose channels fit in so many bits.</summary>
internal sealed class ColorGrid : Codebook
{
    private readonly TexelSpace space;
    private readonly ushort[] nearest;

    [MethodImpl(Compile.Hot)]
    public ColorGrid(TexelSpace space, int bits)
    {
        (this.space, Bits, Step, nearest) = (space, bits, space.Max / ((1 << bits) - 1), new ushort[1 << space.Depth]);
        for (uint code = 0, value = 0; code < 1 << bits; code++)
        {
            uint level = ColorFormat.Expand(code, bits, space.Depth);
            uint last = code + 1 == 1 << bits ? level : (level + ColorFormat.Expand(code + 1, bits, space.Depth)) / 2;
            Reach = Math.Max(Reach, (int)Math.Max(level - value, last - level));
            for (; value <= last; value++)
            {
                nearest[value] = (ushort)level;
            }
        }
    }

    public int Bits { get; }

    public float Step { get; }

    /// <summary>The farthest that a channel is from the grid.</summary>
    public int Reach { get; }

    public override int TableBits => 0;

    [MethodImpl(Compile.Hot)]
    public override (ulong Word, int EntryBits) Nearest(Vector4 point) => (Round(space.WordOf(point)), 0);

    [MethodImpl(Compile.Inline)]
    public ulong Round(ulong word)
    {
        (int depth, uint mask) = (space.Depth, (uint)nearest.Length - 1);
        return Reach == 0 ? word : nearest[word & mask] | ((ulong)nearest[(word >> depth) & mask] << depth)
            | ((ulong)nearest[(word >> (2 * depth)) & mask] << (2 * depth)) | ((ulong)nearest[word >> (3 * depth)] << (3 * depth));
    }

    /// <summary>About the bits of a value among these, as an offset from their base.</summary>
    [MethodImpl(Compile.Hot)]
    public int OffsetBits(ReadOnlySpan<ulong> words)
    {
        Vector4 low = new(PointSet.Never), high = -low, lowLessGreen = low, highLessGreen = high;
        foreach (ulong word in words)
        {
            Vector4 channels = PointSet.FromChannels(word, space.Depth),
                lessGreen = channels - (new Vector4(channels.Y) * new Vector4(1, 0, 1, 0));
            (low, high) = (PointSet.Min(low, channels), PointSet.Max(high, channels));
            (lowLessGreen, highLessGreen) = (PointSet.Min(lowLessGreen, lessGreen), PointSet.Max(highLessGreen, lessGreen));
        }

        return Math.Min(Sum(((high - low) / Step) + new Vector4(0.5f)), Sum(((highLessGreen - lowLessGreen) / Step) + new Vector4(0.5f)));

        static int Sum(Vector4 range) =>
            BlockForm.BitsFor((uint)(int)range.X) + BlockForm.BitsFor((uint)(int)range.Y)
            + BlockForm.BitsFor((uint)(int)range.Z) + BlockForm.BitsFor((uint)(int)range.W);
    }
}

/// <summary>A palette, in order of brightness so that a search need only look at the entries about as bright as its point.</summary>
internal sealed class ColorList : Codebook
{
    private const int Shades = 1024, FirstLook = 16;

    private readonly ulong[] words;
    private readonly byte[] entryBits;
    private readonly PointSet points;
    private readonly float shadeScale;
    private readonly int longestLook;

    // For each shade, the count of darker entries.
    private readonly int[] darker = new int[Shades + 1];

    /// <param name="space">Gives the colours' points.</param>
    /// <param name="colors">The commonest first.</param>
    /// <param name="exact">Whether a search must find the very nearest colour, however far off that is.</param>
    [MethodImpl(Compile.Hot)]
    public ColorList(TexelSpace space, ReadOnlySpan<ulong> colors, bool exact)
    {
        longestLook = exact ? colors.Length : FirstLook + (colors.Length / 64);
        (words, entryBits, points, shadeScale) =
            (new ulong[colors.Length], new byte[colors.Length], new(colors.Length), (Shades - 1) / (4 * space.Max));
        foreach (ulong color in colors)
        {
            darker[(int)Shade(space.PointOf(color)) + 1]++;
        }

        for (int shade = 0; shade < Shades; shade++)
        {
            darker[shade + 1] += darker[shade];
        }

        int[] next = [.. darker];
        for (int rank = 0; rank < colors.Length; rank++)
        {
            int at = next[(int)Shade(space.PointOf(colors[rank]))]++;
            (words[at], entryBits[at]) = (colors[rank], (byte)BlockForm.BitsFor((uint)rank));
        }

        for (int i = 0; i < words.Length; i++)
        {
            points.Append(i, space.PointOf(words[i]));
        }
    }

    public int Count => words.Length;

    public override int TableBits => 32 * Count;

    [MethodImpl(Compile.Hot)]
    public override (ulong Word, int EntryBits) Nearest(Vector4 point)
    {
        int number = Find(point);
        return (words[number], entryBits[number]);
    }

    [MethodImpl(Compile.Inline)]
    public int Find(Vector4 point)
    {
        float shade = Shade(point);
        int middle = darker[Math.Clamp((int)shade, 0, Shades)];
        if (longestLook < Count)
        {
            return PointSet.NumberOf(points.Nearest(point, Math.Max(0, middle - longestLook), Math.Min(Count, middle + longestLook)));
        }

        int first = Math.Max(0, middle - FirstLook), end = Math.Min(Count, middle + FirstLook);
        int key = points.Nearest(point, first, end);

        // The sum of four channels differs by at most twice the distance.
        float reach = 2.01f * shadeScale * MathF.Sqrt(PointSet.CostOf(key));
        int from = darker[Math.Clamp((int)(shade - reach), 0, Shades)], to = darker[Math.Clamp((int)(shade + reach) + 1, 0, Shades)];
        return PointSet.NumberOf(from < first || to > end ? Math.Min(key, points.Nearest(point, from, to)) : key);
    }

    [MethodImpl(Compile.Inline)]
    private float Shade(Vector4 point) => (point.X + point.Y + point.Z + point.W) * shadeScale;
}
