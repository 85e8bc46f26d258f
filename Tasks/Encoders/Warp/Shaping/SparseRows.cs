using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Warp.Shaping;

/// <summary>The entries beside the diagonal of a symmetric matrix, row by row.</summary>
internal sealed class SparseRows
{
    private readonly int[] starts;
    private readonly (int, double)[] entries;

    [MethodImpl(Compile.Hot)]
    public SparseRows(int count, List<(int A, int B, double Value)> couplings)
    {
        (starts, entries) = (new int[count + 1], new (int, double)[2 * couplings.Count]);
        foreach ((int a, int b, _) in couplings)
        {
            starts[a]++;
            starts[b]++;
        }

        for (int i = 0; i < count; i++)
        {
            starts[i + 1] += starts[i];
        }

        foreach ((int a, int b, double value) in couplings)
        {
            entries[--starts[a]] = (b, value);
            entries[--starts[b]] = (a, value);
        }
    }

    public ReadOnlySpan<(int Other, double Value)> Of(int point) => entries.AsSpan(starts[point]..starts[point + 1]);
}
