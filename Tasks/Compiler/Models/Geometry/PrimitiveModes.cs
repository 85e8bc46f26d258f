using AssetPipeline.Models;
using SharpGLTF.Schema2;

namespace AssetPipeline.Compiler.Models.Geometry;

/// <summary>The seven ways in which glTF joins vertices.</summary>
internal static class PrimitiveModes
{
    /// <summary>The vertex of each corner, with strips, fans and loops written out in the order of the specification.</summary>
    public static (Topology Topology, int[] Corners) Unroll(PrimitiveType mode, int[] list)
    {
        int count = list.Length;
        return mode switch
        {
            PrimitiveType.POINTS => (Topology.Points, list),
            PrimitiveType.LINES => (Topology.Lines, list[..(count - (count % 2))]),
            PrimitiveType.LINE_STRIP => (Topology.Lines, Shapes(count - 1, i => [list[i], list[i + 1]])),
            PrimitiveType.LINE_LOOP => (Topology.Lines, Shapes(count, i => [list[i], list[(i + 1) % count]])),
            PrimitiveType.TRIANGLE_STRIP =>
                (Topology.Triangles, Shapes(count - 2, i => [list[i], list[i + 1 + (i % 2)], list[i + 2 - (i % 2)]])),
            PrimitiveType.TRIANGLE_FAN => (Topology.Triangles, Shapes(count - 2, i => [list[i + 1], list[i + 2], list[0]])),
            _ => (Topology.Triangles, list[..(count - (count % 3))]),
        };

        static int[] Shapes(int count, Func<int, int[]> shape) => [.. Enumerable.Range(0, Math.Max(0, count)).SelectMany(shape)];
    }
}
