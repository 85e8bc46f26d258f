namespace AssetPipeline.Encoders.Warp.Shaping;

/// <summary>Sorts triangles into the cells of a grid, to find those that may overlap.</summary>
internal static class TriangleGrid
{
    /// <summary>The triangles in each cell that has several.</summary>
    public static IEnumerable<ArraySegment<int>> SharedCells(Triangle[] triangles)
    {
        (Point min, Point max, double reach) = (new(double.MaxValue, double.MaxValue), new(double.MinValue, double.MinValue), 0);
        foreach (Triangle triangle in triangles)
        {
            (min, max) = (Point.Min(min, triangle.Min), Point.Max(max, triangle.Max));
            reach += (triangle.Max - triangle.Min).Length;
        }

        // About a cell for each triangle, but larger cells where long or stacked triangles would each be in very many.
        Point size = max - min;
        int count = Math.Max(triangles.Length, 1);
        double side = Math.Max(Math.Max(Math.Sqrt(size.X * size.Y / count), reach / count / 4), Math.Max(size.Length / count, 1e-3));
        if (triangles.Length < 2)
        {
            yield break;
        }

        (int columns, int rows) = ((int)(size.X / side) + 1, (int)(size.Y / side) + 1);
        int[] starts = new int[(columns * rows) + 1];
        Visit((cell, _) => starts[cell]++);
        for (int cell = 1; cell < starts.Length; cell++)
        {
            starts[cell] += starts[cell - 1];
        }

        int[] members = new int[starts[^1]];
        Visit((cell, triangle) => members[--starts[cell]] = triangle);
        for (int cell = 0; cell < columns * rows; cell++)
        {
            if (starts[cell + 1] - starts[cell] > 1)
            {
                yield return new(members, starts[cell], starts[cell + 1] - starts[cell]);
            }
        }

        void Visit(Action<int, int> add)
        {
            for (int t = 0; t < triangles.Length; t++)
            {
                int last = (int)((triangles[t].Max.Y - min.Y) / side);
                for (int row = (int)((triangles[t].Min.Y - min.Y) / side); row <= last; row++)
                {
                    (double left, double right) = triangles[t].Span(min.Y + (row * side), min.Y + ((row + 1) * side));
                    int end = left > right ? -1 : Math.Min((int)((right - min.X) / side), columns - 1);
                    for (int column = Math.Max((int)((left - min.X) / side), 0); column <= end; column++)
                    {
                        add((row * columns) + column, t);
                    }
                }
            }
        }
    }
}
