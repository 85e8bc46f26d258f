namespace AssetPipeline.Encoders.Warp.Shaping;

/// <summary>Splits a mesh into the parts that can move apart.</summary>
internal static class Charts
{
    /// <summary>
    /// Triangles that share a vertex or a UV, or that overlap, are in one chart. Every vertex is in exactly one chart: those that no
    /// triangle reaches are in the first. A mesh without triangles has no chart.
    /// </summary>
    public static Chart[] Find(AtlasMesh mesh, int width, int height)
    {
        Point[] points = Point.InTexels(mesh.Uvs, width, height);
        int[] indices = mesh.Indices;
        DisjointSets sets = new(points.Length);
        Dictionary<Point, int> firstAt = new(points.Length);
        for (int vertex = 0; vertex < points.Length; vertex++)
        {
            if (!firstAt.TryAdd(points[vertex], vertex))
            {
                sets.Join(vertex, firstAt[points[vertex]]);
            }
        }

        Triangle[] triangles = new Triangle[indices.Length / 3];
        for (int t = 0; t < triangles.Length; t++)
        {
            triangles[t] = Triangle.Of(points, indices, t);
            sets.Join(indices[3 * t], indices[(3 * t) + 1]);
            sets.Join(indices[3 * t], indices[(3 * t) + 2]);
        }

        JoinOverlapping(triangles, indices, sets);

        int[] chartOfRoot = new int[points.Length];
        int count = 0;
        int[] chartOfTriangle = new int[triangles.Length];
        for (int t = 0; t < triangles.Length; t++)
        {
            ref int number = ref chartOfRoot[sets.Root(indices[3 * t])];
            number = number == 0 ? ++count : number;
            chartOfTriangle[t] = number - 1;
        }

        int[] chartOfVertex = [.. Enumerable.Range(0, points.Length).Select(vertex => Math.Max(chartOfRoot[sets.Root(vertex)] - 1, 0))];
        return count == 0 ? [] : [.. Group(chartOfTriangle, count).Zip(Group(chartOfVertex, count), (t, v) => new Chart(t, v))];
    }

    private static void JoinOverlapping(Triangle[] triangles, int[] indices, DisjointSets sets)
    {
        // A cell's triangles are kept in runs of one chart each, so that a deep stack costs a test for each layer, not for each pair.
        List<(int First, int Last)> runs = [];
        int[] next = new int[triangles.Length];
        foreach (ArraySegment<int> cell in TriangleGrid.SharedCells(triangles))
        {
            runs.Clear();
            foreach (int t in cell)
            {
                (int First, int Last) own = (t, t);
                next[t] = -1;
                for (int r = runs.Count - 1; r >= 0; r--)
                {
                    bool joined = sets.Root(indices[3 * t]) == sets.Root(indices[3 * runs[r].First]);
                    for (int other = runs[r].First; !joined && other >= 0; other = next[other])
                    {
                        joined = triangles[t].Overlaps(triangles[other]);
                    }

                    if (joined)
                    {
                        sets.Join(indices[3 * t], indices[3 * runs[r].First]);
                        next[own.Last] = runs[r].First;
                        own.Last = runs[r].Last;
                        runs[r] = runs[^1];
                        runs.RemoveAt(runs.Count - 1);
                    }
                }

                runs.Add(own);
            }
        }
    }

    private static int[][] Group(int[] groupOf, int count)
    {
        int[] sizes = new int[count];
        foreach (int group in groupOf)
        {
            sizes[group]++;
        }

        int[][] groups = Array.ConvertAll(sizes, size => new int[size]);
        for (int i = groupOf.Length - 1; i >= 0; i--)
        {
            groups[groupOf[i]][--sizes[groupOf[i]]] = i;
        }

        return groups;
    }
}
