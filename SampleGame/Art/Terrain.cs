namespace SampleGame.Art;

/// <summary>The land under the map: heights in metres on a grid, where its water runs, and where a road would go.</summary>
internal sealed class Terrain
{
    public const int Side = 512, TexelsPerCell = 8;

    private readonly float[] heights = new float[Side * Side];
    private readonly int[] downstream = new int[Side * Side];
    private readonly float[] catchment = new float[Side * Side];

    public Terrain()
    {
        for (int cell = 0; cell < heights.Length; cell++)
        {
            Vector2 p = Centre(cell) / 1250;
            p += 0.22f * new Vector2(Noise.Fractal(p + new Vector2(9), 3), Noise.Fractal(p - new Vector2(5), 3));
            float valley = SmoothStep(0, 1.3f, Abs(p.Y - 1.7f - (0.55f * Sin((p.X * 1.7f) + 0.4f))));
            heights[cell] = (valley * 44) + (Noise.Fractal(p * 1.3f, 5, 0.46f) * Mix(34, 56, valley)) - 8;
        }

        Drain();
    }

    /// <summary>The height at a texel of the map. Lakes lie at 0.</summary>
    public float Height(Vector2 texel)
    {
        Vector2 p = Vector2.Clamp(texel / TexelsPerCell, Vector2.Zero, new Vector2(Side - 1.001f));
        int cell = ((int)p.Y * Side) + (int)p.X;
        float u = p.X - (int)p.X, v = p.Y - (int)p.Y;
        return Mix(Mix(heights[cell], heights[cell + 1], u), Mix(heights[cell + Side], heights[cell + Side + 1], u), v);
    }

    /// <summary>Metres per texel.</summary>
    public Vector2 Gradient(Vector2 p) =>
        new Vector2(
            Height(p + new Vector2(4, 0)) - Height(p - new Vector2(4, 0)),
            Height(p + new Vector2(0, 4)) - Height(p - new Vector2(0, 4))) / 8;

    /// <summary>Each stream, from its spring to a lake, a larger stream or the map's edge.</summary>
    public IEnumerable<List<Vector2>> Streams()
    {
        bool[] wet = new bool[heights.Length];
        foreach (int spring in Enumerable.Range(0, wet.Length).Where(cell => catchment[cell] > 1100).OrderBy(cell => catchment[cell]))
        {
            List<Vector2> course = [];
            for (int cell = spring; cell >= 0; cell = downstream[cell])
            {
                course.Add(Centre(cell));
                if (wet[cell])
                {
                    break;
                }

                wet[cell] = true;
            }

            if (course.Count > 3)
            {
                yield return Rounded(course, 4);
            }
        }
    }

    /// <summary>The way between two texels that best avoids climbs and lakes.</summary>
    public List<Vector2> Route(Vector2 from, Vector2 to)
    {
        int start = CellAt(from), goal = CellAt(to);
        Dictionary<int, int> previous = [];
        PriorityQueue<(int Cell, int From), float> open = new([((start, -1), 0)]);
        while (!previous.ContainsKey(goal) && open.TryDequeue(out var step, out float cost))
        {
            foreach (int next in previous.TryAdd(step.Cell, step.From)
                ? Neighbours(step.Cell).Where(cell => !previous.ContainsKey(cell))
                : [])
            {
                float length = Vector2.Distance(Centre(next), Centre(step.Cell)), grade = (heights[next] - heights[step.Cell]) / length;
                open.Enqueue((next, step.Cell), cost + (length * (1 + (grade * grade * 500) + (heights[next] < 3 ? 25 : 0))));
            }
        }

        List<Vector2> route = [];
        for (int cell = goal; cell >= 0; cell = previous[cell])
        {
            route.Add(Centre(cell));
        }

        return Rounded(route, 40);
    }

    private static Vector2 Centre(int cell) => new Vector2(cell % Side, cell / Side) * TexelsPerCell;

    private static int CellAt(Vector2 texel) => ((int)texel.Y / TexelsPerCell * Side) + ((int)texel.X / TexelsPerCell);

    private static IEnumerable<int> Neighbours(int cell) =>
        Texels(new((cell % Side) - 1, (cell / Side) - 1), new(cell % Side, cell / Side), Side).Select(p => (p.Y * Side) + p.X);

    private static List<Vector2> Rounded(List<Vector2> path, int passes) => passes == 0
        ? path
        : Rounded([.. path.Select((p, i) => i == 0 || i == path.Count - 1 ? p : (path[i - 1] + p + path[i + 1]) / 3)], passes - 1);

    // Floods the land from its outlets upwards, so that every cell drains, even from a hollow.
    private void Drain()
    {
        PriorityQueue<int, float> shore = new();
        Stack<int> flooded = [];
        for (int cell = 0; cell < heights.Length; cell++)
        {
            if (heights[cell] < 0 || cell % Side is 0 or Side - 1 || cell / Side is 0 or Side - 1)
            {
                Reach(cell, -1);
            }
        }

        while (shore.TryDequeue(out int cell, out _))
        {
            foreach (int next in Neighbours(cell).Where(next => catchment[next] == 0))
            {
                Reach(next, cell);
            }
        }

        foreach (int cell in flooded.Where(cell => downstream[cell] >= 0))
        {
            catchment[downstream[cell]] += catchment[cell];
        }

        void Reach(int cell, int from)
        {
            (downstream[cell], catchment[cell]) = (from, 1);
            flooded.Push(cell);
            shore.Enqueue(cell, heights[cell] + (1.2f * Noise.Smooth(Centre(cell) / 40)) + Noise.White(cell, 0));
        }
    }
}
