using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Encoders.Warp.Shaping;

namespace AssetPipeline.Encoders.Warp.Packing;

/// <summary>
/// A packed chart that grows into the free texels round it, by smooth bumps. Error is taken to be the same in each of its texels at the
/// start, and to fall along each direction with the square of the stretch.
/// </summary>
internal sealed class Balloon
{
    private readonly int chart;
    private readonly Territories territories;
    private readonly Vector2[] points;
    private readonly Vector2[] moved;
    private readonly Vector2[] saved;
    private readonly float[] shares;
    private readonly bool[] pinned;
    private readonly Face[] faces;
    private readonly (int From, int To)[] outline;

    // The edges of the outline that already lay against another of them at the start.
    private readonly bool[] inSlit;
    private readonly List<int> touched = [];
    private readonly Dictionary<Vector2, int> pointAt = [];
    private readonly float diameter;

    public Balloon(int chart, Chart of, int[] indices, Vector2[] positions, Territories territories)
    {
        (this.chart, this.territories) = (chart, territories);
        List<Face> all = [];
        Dictionary<(int, int), int> sides = [];
        foreach (int t in of.Triangles)
        {
            var at = Corners.Of(positions, indices, t);
            (int a, int b, int c) = at.SignedArea < 0 ? (Weld(at.A), Weld(at.C), Weld(at.B)) : (Weld(at.A), Weld(at.B), Weld(at.C));
            foreach ((int from, int to) in (ReadOnlySpan<(int, int)>)[(a, b), (b, c), (c, a)])
            {
                (int, int) edge = (Math.Min(from, to), Math.Max(from, to));
                sides[edge] = sides.GetValueOrDefault(edge) | (at.SignedArea == 0 ? 0 : from < to ? 1 : 2);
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
        outline = [.. sides.Where(edge => edge.Value != 3).Select(edge => edge.Value == 2 ? (edge.Key.Item2, edge.Key.Item1) : edge.Key).Order()];
        diameter = (points.Aggregate(Vector2.Max) - points.Aggregate(Vector2.Min)).Length();
        Array.ForEach(outline, edge => territories.Claim(chart, points[edge.From], points[edge.To]));
        inSlit = Array.ConvertAll(outline, edge => !territories.Allows(chart, points[edge.From], points[edge.To], mayMeetItself: false));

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
    public void Puff(int round)
    {
        float where = Chance.Of(2 * round, chart), size = Chance.Of((2 * round) + 1, chart), radius = diameter * (0.06f + (0.6f * size * size));
        Vector2 centre = points[round % 4 == 3 || outline.Length == 0 ? (int)(where * (double)points.Length) : outline[(int)(where * (double)outline.Length)].From];
        for (int i = 0; i < points.Length; i++)
        {
            float near = 1 - ((points[i] - centre).LengthSquared() / (radius * radius));
            shares[i] = near > 0 && !pinned[i] ? near * near : 0;
        }

        (double error, Vector2 slope) = (0, default);
        touched.Clear();
        for (int f = 0; f < faces.Length; f++)
        {
            ref Face face = ref faces[f];
            if (shares[face.A] + shares[face.B] + shares[face.C] > 0)
            {
                touched.Add(f);
                error += face.Error(points);
                slope += face.Slope(points, shares);
            }
        }

        // A step of under four gutters cannot jump over a neighbour.
        float length = Math.Min(3 * territories.Gutter, radius / 8), steepness = slope.Length();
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
            if (shares[from] + shares[to] > 0 && !territories.Allows(chart, moved[from], moved[to], inSlit[edge]))
            {
                return false;
            }
        }

        moved.CopyTo(points, 0);
        foreach ((int from, int to) in outline)
        {
            if (shares[from] + shares[to] > 0)
            {
                territories.Claim(chart, points[from], points[to]);
            }
        }

        return true;
    }

    /// <summary>A triangle of positive area, with the products of its two edges from A as they were at the start.</summary>
    private readonly record struct Face(int A, int B, int C, float Area = 0, float BB = 0, float CC = 0, float BC = 0)
    {
        public Face AtRest(Vector2[] points)
        {
            Vector2 b = points[B] - points[A], c = points[C] - points[A];
            return new(A, B, C, Cross(b, c), Dot(b, b), Dot(c, c), Dot(b, c));
        }

        /// <summary>The area times the squared norm of the map back to the start. It is infinite once the triangle flips.</summary>
        [MethodImpl(Compile.Inline)]
        public float Error(Vector2[] points)
        {
            Vector2 b = points[B] - points[A], c = points[C] - points[A];
            float area = Cross(b, c);
            return area > 0 ? Area * Norm(b, c) / (area * area) : float.PositiveInfinity;
        }

        /// <summary>The gradient of the error by a step that each point follows by its share.</summary>
        [MethodImpl(Compile.Inline)]
        public Vector2 Slope(Vector2[] points, float[] shares)
        {
            Vector2 b = points[B] - points[A], c = points[C] - points[A];
            float area = Cross(b, c), swell = Norm(b, c) / area;
            Vector2 byB = (b * CC) - (c * BC) - (new Vector2(c.Y, -c.X) * swell), byC = (c * BB) - (b * BC) - (new Vector2(-b.Y, b.X) * swell);
            return ((byB * (shares[B] - shares[A])) + (byC * (shares[C] - shares[A]))) * (2 * Area / (area * area));
        }

        private static float Cross(Vector2 b, Vector2 c) => (b.X * c.Y) - (b.Y * c.X);

        private static float Dot(Vector2 b, Vector2 c) => (b.X * c.X) + (b.Y * c.Y);

        [MethodImpl(Compile.Inline)]
        private float Norm(Vector2 b, Vector2 c) => Math.Max(0, (BB * Dot(c, c)) + (CC * Dot(b, b)) - (2 * BC * Dot(b, c)));
    }
}
