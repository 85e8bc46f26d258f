using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Encoders.Warp.Shaping;

namespace AssetPipeline.Encoders.Warp.Packing;

/// <summary>
/// A packed chart that grows into the free texels round it, by smooth bumps. Error is taken to be the same in each of its texels at the
/// start, and to fall along each direction with the square of the stretch.
/// </summary>
internal sealed class GrowingChart
{
    // Which sides of an edge have a triangle, seen from its lower point.
    private const int Forward = 1, Backward = 2;

    // A bump's radius, as a share of the chart's diameter. Small ones are drawn more often.
    private const float LeastRadius = 0.06f, RadiusRange = 0.6f;

    private readonly int chart;
    private readonly OccupancyGrid occupancy;
    private readonly Vector2[] points;
    private readonly Vector2[] moved;
    private readonly Vector2[] saved;
    private readonly float[] shares;
    private readonly bool[] pinned;
    private readonly RestTriangle[] faces;
    private readonly (int From, int To)[] outline;

    // The edges of the outline that already lay against another of them at the start.
    private readonly bool[] inSlit;
    private readonly List<int> touched = [];
    private readonly Dictionary<Vector2, int> pointAt = [];
    private readonly float diameter;

    public GrowingChart(int chart, Chart of, int[] indices, Vector2[] positions, OccupancyGrid occupancy)
    {
        (this.chart, this.occupancy) = (chart, occupancy);
        List<RestTriangle> all = [];
        Dictionary<(int, int), int> sides = [];
        foreach (int t in of.Triangles)
        {
            var at = Corners.Of(positions, indices, t);
            (int a, int b, int c) = at.SignedArea < 0 ? (Weld(at.A), Weld(at.C), Weld(at.B)) : (Weld(at.A), Weld(at.B), Weld(at.C));
            foreach ((int from, int to) in (ReadOnlySpan<(int, int)>)[(a, b), (b, c), (c, a)])
            {
                (int, int) edge = (Math.Min(from, to), Math.Max(from, to));
                sides[edge] = sides.GetValueOrDefault(edge) | (at.SignedArea == 0 ? 0 : from < to ? Forward : Backward);
            }

            all.Add(new(a, b, c));
        }

        points = new Vector2[pointAt.Count];
        foreach ((Vector2 point, int index) in pointAt)
        {
            points[index] = point;
        }

        (moved, saved, shares, pinned) = ([.. points], [.. points], new float[points.Length], new bool[points.Length]);
        faces = [.. all.Select(face => face.AtRest(points)).Where(face => face.Area > 0)];
        outline = [.. sides.Where(edge => edge.Value != (Forward | Backward))
            .Select(edge => edge.Value == Backward ? (edge.Key.Item2, edge.Key.Item1) : edge.Key)
            .Order()];
        diameter = (points.Aggregate(Vector2.Max) - points.Aggregate(Vector2.Min)).Length();
        Array.ForEach(outline, edge => occupancy.Claim(chart, points[edge.From], points[edge.To]));
        inSlit = Array.ConvertAll(outline, edge => !occupancy.Allows(chart, points[edge.From], points[edge.To], mayMeetItself: false));

        int Weld(Vector2 point) => pointAt.TryAdd(point, pointAt.Count) ? pointAt.Count - 1 : pointAt[point];
    }

    /// <summary>Where a vertex that started at a position is now.</summary>
    public Vector2 Follow(Vector2 start) => pointAt.TryGetValue(start, out int index) ? points[index] : start;

    /// <summary>Holds the vertex that started at a position where it is, and tells whether it was free.</summary>
    public bool Pin(Vector2 start)
    {
        bool wasFree = !pinned[pointAt[start]];
        pinned[pointAt[start]] = true;
        return wasFree;
    }

    public void Save() => points.CopyTo(saved, 0);

    public void Restore() => saved.CopyTo(points, 0);

    /// <summary>Tries one bump, of a place and size that the round decides, in the direction where the error falls fastest.</summary>
    [MethodImpl(Compile.Hot)]
    public void TryBump(int round)
    {
        float where = HashNoise.Of(2 * round, chart), size = HashNoise.Of((2 * round) + 1, chart);
        float radius = diameter * (LeastRadius + (RadiusRange * size * size));

        // Three bumps in four push the outline. The fourth lies anywhere, and spreads what they gained.
        bool anywhere = round % 4 == 3 || outline.Length == 0;
        Vector2 centre = points[anywhere ? (int)(where * (double)points.Length) : outline[(int)(where * (double)outline.Length)].From];
        for (int i = 0; i < points.Length; i++)
        {
            float near = 1 - ((points[i] - centre).LengthSquared() / (radius * radius));
            shares[i] = near > 0 && !pinned[i] ? near * near : 0;
        }

        (double error, Vector2 slope) = (0, default);
        touched.Clear();
        for (int f = 0; f < faces.Length; f++)
        {
            ref RestTriangle face = ref faces[f];
            if (shares[face.A] + shares[face.B] + shares[face.C] > 0)
            {
                touched.Add(f);
                error += face.Error(points);
                slope += face.Slope(points, shares);
            }
        }

        // A step of under four gutters cannot jump over a neighbour.
        float length = Math.Min(3 * occupancy.Gutter, radius / 8), steepness = slope.Length();
        for (int attempt = 0; attempt < 3 && steepness > 1e-6f && !TryStep(slope * (-length / steepness), error); attempt++)
        {
            length /= 2.5f;
        }
    }

    [MethodImpl(Compile.Hot)]
    private bool TryStep(Vector2 step, double errorToBeat)
    {
        for (int i = 0; i < points.Length; i++)
        {
            moved[i] = points[i] + (step * shares[i]);
        }

        double error = 0;
        foreach (int f in touched)
        {
            error += faces[f].Error(moved);
        }

        if (!(error < errorToBeat))
        {
            return false;
        }

        for (int edge = 0; edge < outline.Length; edge++)
        {
            (int from, int to) = outline[edge];
            if (shares[from] + shares[to] > 0 && !occupancy.Allows(chart, moved[from], moved[to], inSlit[edge]))
            {
                return false;
            }
        }

        moved.CopyTo(points, 0);
        foreach ((int from, int to) in outline)
        {
            if (shares[from] + shares[to] > 0)
            {
                occupancy.Claim(chart, points[from], points[to]);
            }
        }

        return true;
    }
}
