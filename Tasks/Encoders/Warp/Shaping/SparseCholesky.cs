using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Warp.Shaping;

/// <summary>The factors L D Lᵀ of a positive definite matrix over the points of a plane mesh, ordered by nested dissection.</summary>
internal sealed class SparseCholesky
{
    private readonly int[] order;
    private readonly int[] starts;
    private readonly int[] rows;
    private readonly double[] values;
    private readonly double[] pivots;
    private readonly Point[] work;

    /// <summary>Each coupling stands for an entry and its mirror image, and couplings of the same two points add up.</summary>
    [MethodImpl(Compile.Hot)]
    public SparseCholesky(Point[] points, double[] diagonal, List<(int A, int B, double Value)> couplings)
    {
        int count = points.Length;
        SparseRows graph = new(count, couplings);
        order = NestedDissection.Order(points, graph);
        int[] rank = new int[count];
        for (int i = 0; i < count; i++)
        {
            rank[order[i]] = i;
        }

        // The entries of a row of L are the paths from the matrix's entries up the elimination tree.
        (int[] parents, int[] seen, int[] ends) = (new int[count], new int[count], new int[count]);
        starts = new int[count + 1];
        for (int row = 0; row < count; row++)
        {
            (parents[row], seen[row]) = (-1, row);
            foreach ((int other, _) in graph.Of(order[row]))
            {
                for (int column = rank[other]; column < row && seen[column] != row; column = parents[column])
                {
                    (parents[column], seen[column]) = (parents[column] < 0 ? row : parents[column], row);
                    starts[column + 1]++;
                }
            }
        }

        for (int column = 0; column < count; column++)
        {
            starts[column + 1] += ends[column] = starts[column];
        }

        (rows, values, pivots, work) = (new int[starts[count]], new double[starts[count]], new double[count], new Point[count]);
        (double[] dense, int[] reach) = (new double[count], new int[count]);
        for (int row = 0; row < count; row++)
        {
            int top = count;
            seen[row] = row;
            foreach ((int other, double value) in graph.Of(order[row]))
            {
                int length = 0;
                dense[rank[other]] += rank[other] < row ? value : 0;
                for (int column = rank[other]; column < row && seen[column] != row; column = parents[column])
                {
                    (reach[length++], seen[column]) = (column, row);
                }

                top -= length;
                Array.Copy(reach, 0, reach, top, length);
            }

            double pivot = diagonal[order[row]];
            foreach (int column in reach.AsSpan(top))
            {
                double entry = dense[column];
                dense[column] = 0;
                ReadOnlySpan<int> below = rows.AsSpan(starts[column]..ends[column]);
                ReadOnlySpan<double> factors = values.AsSpan(starts[column], below.Length);
                for (int i = 0; i < below.Length; i++)
                {
                    dense[below[i]] -= factors[i] * entry;
                }

                (rows[ends[column]], values[ends[column]]) = (row, entry / pivots[column]);
                pivot -= values[ends[column]++] * entry;
            }

            pivots[row] = Math.Max(pivot, 1e-12 * diagonal[order[row]]);
        }
    }

    /// <summary>Solves for both coordinates, in place.</summary>
    [MethodImpl(Compile.Hot)]
    public void Solve(Point[] vector)
    {
        Point[] x = work;
        for (int i = 0; i < x.Length; i++)
        {
            x[i] = vector[order[i]];
        }

        for (int column = 0; column < x.Length; column++)
        {
            Point known = x[column];
            for (int i = starts[column], end = starts[column + 1]; i < end; i++)
            {
                x[rows[i]] -= known * values[i];
            }
        }

        for (int column = x.Length - 1; column >= 0; column--)
        {
            Point sum = x[column] * (1 / pivots[column]);
            for (int i = starts[column], end = starts[column + 1]; i < end; i++)
            {
                sum -= x[rows[i]] * values[i];
            }

            vector[order[column]] = x[column] = sum;
        }
    }
}
