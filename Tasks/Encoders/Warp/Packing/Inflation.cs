using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Encoders.Warp.Shaping;

namespace AssetPipeline.Encoders.Warp.Packing;

/// <summary>Lets the charts of a packed sheet grow into the texels that packing left free.</summary>
internal static class Inflation
{
    private const int MostRounds = 1500, FewestRounds = 12;

    // What a bump costs beside its triangles, in triangles.
    private const int CostOfChart = 150;

    /// <summary>Kept charts stay, and so do those whose triangles overlap, since the layers would slide over each other.</summary>
    public static Layout Apply(Layout layout, Chart[] charts, int[] indices, long effort, CancellationToken cancellation)
    {
        long rounds = Math.Min(MostRounds, effort / 2 / ((indices.Length / 3) + ((long)CostOfChart * charts.Length)));
        if (rounds < FewestRounds)
        {
            return layout;
        }

        Vector2 size = new(layout.Size.Width, layout.Size.Height);
        Vector2[] start = Array.ConvertAll(layout.Uvs, uv => uv * size);
        var territories = new Territories(layout.Size, layout.Gutter);
        Balloon[] balloons = [.. charts.Select((chart, index) => new Balloon(index, chart, indices, start, territories))];
        HashSet<int> kept = [.. layout.Kept.Select(chart => chart.Triangles[0])];
        int[] covering = new int[layout.Size.Count];
        int[] free = [.. Enumerable.Range(0, charts.Length).Where(chart => !kept.Contains(charts[chart].Triangles[0]) && !Overlaps(chart, start))];
        for (int round = 0; round < rounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            Array.ForEach(free, chart => balloons[chart].Puff(round));
        }

        Vector2[] grown = [.. start], uvs = [.. layout.Uvs];
        Array.Clear(covering);
        foreach (int chart in free)
        {
            Array.ForEach(charts[chart].Vertices, vertex => grown[vertex] = balloons[chart].Follow(start[vertex]));

            // Two arms of a chart can grow into each other. Its first place is still its own.
            foreach (int vertex in Overlaps(chart, grown) ? [] : charts[chart].Vertices)
            {
                uvs[vertex] = grown[vertex] / size;
            }
        }

        return layout with { Uvs = uvs };

        bool Overlaps(int chart, Vector2[] positions) => charts[chart].Triangles.Any(t => CoversAnother(t, positions, indices, covering, layout.Size.Width));
    }

    // Marks the texel centres well inside a triangle. A copy of it on the same three points moves with it, and so does not count.
    [MethodImpl(Compile.Hot)]
    private static bool CoversAnother(int triangle, Vector2[] positions, int[] indices, int[] covering, int width)
    {
        const float Inset = 0.02f;
        var at = Corners.Of(positions, indices, triangle);
        for (int y = (int)MathF.Ceiling(at.Min.Y - 0.5f + Inset); y + 0.5f + Inset < at.Max.Y; y++)
        {
            ((float left, float right), (float nextLeft, float nextRight)) = (at.Extent(y + 0.5f - Inset, y + 0.5f - Inset), at.Extent(y + 0.5f + Inset, y + 0.5f + Inset));
            (left, right) = (Math.Max(left, nextLeft) + Inset, Math.Min(right, nextRight) - Inset);
            for (int x = left < right ? (int)MathF.Ceiling(left - 0.5f) : width; x + 0.5f < right; x++)
            {
                ref int other = ref covering[(y * width) + x];
                if (other != 0 && Corners.Of(positions, indices, other - 1) is var under && !(Has(under.A) && Has(under.B) && Has(under.C)))
                {
                    return true;
                }

                other = triangle + 1;
            }
        }

        return false;

        bool Has(Vector2 point) => point == at.A || point == at.B || point == at.C;
    }
}
