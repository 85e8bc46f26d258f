using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Warp.Shaping;

/// <summary>Orders the points of a plane mesh so that the Cholesky factor of a matrix over it stays sparse.</summary>
internal static class NestedDissection
{
    public static int[] Order(Point[] points, SparseRows graph)
    {
        int[] order = [.. Enumerable.Range(0, points.Length)];
        Dissect(order, points, graph, new int[points.Length], new double[points.Length]);
        return order;
    }

    // Halves the points along the axis with the shorter cut, and puts those on the cut last.
    [MethodImpl(Compile.Hot)]
    private static void Dissect(Span<int> part, Point[] points, SparseRows graph, int[] marks, double[] keys)
    {
        if (part.Length <= 8)
        {
            return;
        }

        int[] other = [.. part];
        (int left, int otherLeft) = (Cut(part, points, new(1, 0), graph, marks, keys), Cut(other, points, new(0, 1), graph, marks, keys));
        if (otherLeft > left)
        {
            other.CopyTo(part);
            left = otherLeft;
        }

        int right = part.Length - (part.Length / 2);
        Dissect(part[..right], points, graph, marks, keys);
        Dissect(part.Slice(right, left), points, graph, marks, keys);
    }

    // Leaves the first half, then those of the second that do not touch it, whose count is returned, and then the rest.
    [MethodImpl(Compile.Hot)]
    private static int Cut(Span<int> part, Point[] points, Point axis, SparseRows graph, int[] marks, double[] keys)
    {
        for (int i = 0; i < part.Length; i++)
        {
            // Whole numbers with the point in their low bits never tie, so the order does not depend on the sort.
            keys[i] = (Math.Floor(points[part[i]].Dot(axis) * 16) * points.Length) + part[i];
        }

        keys.AsSpan(0, part.Length).Sort(part);
        int half = part.Length - (part.Length / 2);
        foreach (int point in part[..half])
        {
            marks[point] = 1;
        }

        int end = half;
        for (int i = half; i < part.Length; i++)
        {
            int touches = 0;
            foreach ((int other, _) in graph.Of(part[i]))
            {
                touches |= marks[other];
            }

            if (touches == 0)
            {
                (part[end], part[i]) = (part[i], part[end]);
                end++;
            }
        }

        foreach (int point in part[..half])
        {
            marks[point] = 0;
        }

        return end - half;
    }
}
