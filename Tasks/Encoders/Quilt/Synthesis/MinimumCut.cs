using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Quilt.Synthesis;

/// <summary>
/// The cheapest path along a strip where two images overlap, by dynamic programming. A path pays for each colour step that
/// it makes, sideways moves included, and for how far the images disagree beside it.
/// </summary>
internal sealed class MinimumCut(int longest, int overlap)
{
    private const int Barred = int.MaxValue / 2;

    // A line has the overlap and a texel on each side. Slot k stands for the cut just before texel k, and slot 0 for none.
    private readonly int pitch = overlap + 2;
    private readonly uint[] before = Lines<uint>(longest, overlap), after = Lines<uint>(longest, overlap);
    private readonly int[] totals = Lines<int>(longest, overlap), moves = Lines<int>(longest, overlap);

    /// <summary>A line of the first image, from the texel before the overlap.</summary>
    public Span<uint> Before(int line) => before.AsSpan((line + 1) * pitch, overlap + 1);

    /// <summary>A line of the second image, to the texel after the overlap.</summary>
    public Span<uint> After(int line) => after.AsSpan(((line + 1) * pitch) + 1, overlap + 1);

    /// <summary>What the cheapest path along so many lines costs.</summary>
    public int Cost(int lines)
    {
        Accumulate(lines);
        return totals[(lines * pitch) + 1 + CheapestEnd(lines)];
    }

    /// <summary>Finds how many texels of each line go to the first image. A closed path ends where it began.</summary>
    public void Solve(Span<byte> cut, bool closed)
    {
        Accumulate(cut.Length);
        Trace(cut, CheapestEnd(cut.Length));
        if (closed)
        {
            // Paths from all ends soon merge, so this one has the same start unless the strip is very short.
            Trace(cut, cut[0]);
        }
    }

    private static T[] Lines<T>(int longest, int overlap) => new T[((longest + 1) * (overlap + 2)) + TexelDistances.Slack];

    private int CheapestEnd(int lines)
    {
        ReadOnlySpan<int> last = totals.AsSpan((lines * pitch) + 1, overlap + 1);
        int end = 0;
        for (int i = 1; i < last.Length; i++)
        {
            end = last[i] < last[end] ? i : end;
        }

        return end;
    }

    [MethodImpl(Compile.Hot)]
    private void Accumulate(int lines)
    {
        totals.AsSpan(0, pitch).Clear();
        for (int start = pitch; start <= lines * pitch; start += pitch)
        {
            (after[start], before[start + pitch - 1]) = (after[start + 1], before[start + pitch - 2]);
        }

        for (int start = pitch; start <= lines * pitch; start += pitch)
        {
            totals[start - pitch] = totals[start] = Barred;
            Vector<int> sideways = start == pitch ? Vector<int>.Zero : Vector<int>.AllBitsSet;
            for (int at = start + 1; at < start + pitch; at += Vector<int>.Count)
            {
                Vector<uint> a = Load(before, at - 1), b = Load(after, at), nextA = Load(before, at);
                Vector<int> here = TexelDistances.Absolute(a, b)
                    + ((TexelDistances.Absolute(a, Load(after, at - 1)) + TexelDistances.Absolute(nextA, b)) >> 2);
                Vector<int> straight = Load(totals, at - pitch);
                Vector<int> fromLower = Load(totals, at - pitch - 1) + (TexelDistances.Absolute(a, Load(after, at - pitch - 1)) & sideways);
                Vector<int> fromHigher = Load(totals, at - pitch + 1) + (TexelDistances.Absolute(b, Load(before, at - pitch)) & sideways);
                Vector<int> least = Vector.Min(straight, Vector.Min(fromLower, fromHigher));

                // The move is 0 for straight, -1 for lower and 1 for higher, in that order of preference.
                Vector.AndNot(Vector.Equals(least, fromLower) | Vector<int>.One, Vector.Equals(least, straight)).StoreUnsafe(ref moves[at]);
                (least + here).StoreUnsafe(ref totals[at]);
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Trace(Span<byte> cut, int end)
    {
        for (int line = cut.Length - 1; line >= 0; line--)
        {
            cut[line] = (byte)end;
            end += moves[((line + 1) * pitch) + end + 1];
        }
    }

    // Lanes past a line's end hold what the next line overwrites or nothing reads.
    [MethodImpl(Compile.Inline)]
    private static Vector<T> Load<T>(T[] values, int index) => Vector.LoadUnsafe(ref values[index]);
}
