using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Encoders.Warp.Shaping;

namespace AssetPipeline.Encoders.Warp.Packing;

/// <summary>Lets the charts of a packed sheet grow into the texels that packing left free.</summary>
internal static class Inflation
{
    private const int MostRounds = 1500, FewestRounds = 12, Checks = 4;

    // What a bump costs beside its triangles and its outline, in triangles.
    private const int CostOfChart = 150;

    /// <summary>Kept charts stay, and so do triangles that overlap, since the layers would slide over each other.</summary>
    public static Layout Apply(Layout layout, Chart[] charts, int[] indices, long effort, CancellationToken cancellation)
    {
        double outlines = 4 * Math.Sqrt(layout.Size.Count * charts.Length);
        long rounds = (long)Math.Min(MostRounds, effort / 2 / ((indices.Length / 3) + ((double)CostOfChart * charts.Length) + outlines));
        if (rounds < FewestRounds)
        {
            return layout;
        }

        Vector2 size = new(layout.Size.Width, layout.Size.Height);
        Vector2[] start = Array.ConvertAll(layout.Uvs, uv => uv * size);
        var occupancy = new OccupancyGrid(layout.Size, layout.Gutter);
        GrowingChart[] growing = [.. charts.Select((chart, index) => new GrowingChart(index, chart, indices, start, occupancy))];
        HashSet<int> kept = [.. layout.Kept.Select(chart => chart.Triangles[0])];
        int[] covering = new int[layout.Size.Count];
        int[] free = [.. Enumerable.Range(0, charts.Length).Where(chart => !kept.Contains(charts[chart].Triangles[0]))];
        Vector2[] grown = [.. start], uvs = [.. layout.Uvs];
        Check();
        for (int round = 1; round <= rounds / Checks * Checks; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            Array.ForEach(free, chart => growing[chart].TryBump(round));
            if (round % (rounds / Checks) == 0)
            {
                Check();
            }
        }

        foreach (int chart in free)
        {
            Array.ForEach(charts[chart].Vertices, vertex => uvs[vertex] = growing[chart].Follow(start[vertex]) / size);
        }

        return layout with { Uvs = uvs };

        // A chart with a new overlap goes back to where it last was, which is still its own.
        void Check()
        {
            Array.Clear(covering);
            foreach (int chart in free)
            {
                GrowingChart current = growing[chart];
                Array.ForEach(charts[chart].Vertices, vertex => grown[vertex] = current.Follow(start[vertex]));
                HashSet<int> overlapping = [];
                Array.ForEach(charts[chart].Triangles, t => Cover(t, grown, indices, covering, layout.Size.Width, overlapping));
                bool anyNew = false;
                foreach (int vertex in overlapping.SelectMany(t => indices[(3 * t)..((3 * t) + 3)]))
                {
                    anyNew |= current.Pin(start[vertex]);
                }

                if (anyNew)
                {
                    current.Restore();
                }

                current.Save();
            }
        }
    }

    // Marks the texel centres well inside a triangle. A copy of it on the same three points moves with it, and so does not count.
    [MethodImpl(Compile.Hot)]
    private static void Cover(int triangle, Vector2[] positions, int[] indices, int[] covering, int width, HashSet<int> overlapping)
    {
        const float Inset = 0.02f;
        var at = Corners.Of(positions, indices, triangle);
        for (int y = (int)MathF.Ceiling(at.Min.Y - 0.5f + Inset); y + 0.5f + Inset < at.Max.Y; y++)
        {
            (float left, float right) = at.Extent(y + 0.5f - Inset, y + 0.5f - Inset);
            (float nextLeft, float nextRight) = at.Extent(y + 0.5f + Inset, y + 0.5f + Inset);
            (left, right) = (Math.Max(left, nextLeft) + Inset, Math.Min(right, nextRight) - Inset);
            for (int x = left < right ? (int)MathF.Ceiling(left - 0.5f) : width; x + 0.5f < right; x++)
            {
                ref int other = ref covering[(y * width) + x];
                if (other != 0 && Corners.Of(positions, indices, other - 1) is var under && !(Has(under.A) && Has(under.B) && Has(under.C)))
                {
                    overlapping.Add(triangle);
                    overlapping.Add(other - 1);
                }

                other = triangle + 1;
            }
        }

        bool Has(Vector2 point) => point == at.A || point == at.B || point == at.C;
    }
}
