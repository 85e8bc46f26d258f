using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Warp.Packing;

/// <summary>The cells that a chart and its gutter take, as runs along rows. The longest run is the first.</summary>
internal sealed record Silhouette(int Width, int Height, Silhouette.Run[] Runs, int Area, float CentreY)
{
    /// <summary>The silhouettes after zero to three quarter turns.</summary>
    /// <param name="triangles">In texels, at least a gutter from both axes.</param>
    /// <param name="gutter">A texel is taken if its centre is this near to a triangle along both axes.</param>
    /// <param name="cell">A cell's side in texels.</param>
    [MethodImpl(Compile.Hot)]
    public static Silhouette[] Turns(Corners[] triangles, float gutter, int cell)
    {
        Vector2 max = default;
        foreach (Corners triangle in triangles)
        {
            max = Vector2.Max(max, triangle.Max);
        }

        (int width, int height) = (Last(max.X) + 1, Last(max.Y) + 1);
        BitGrid rows = new(width, height), columns = new(height, width);
        foreach (Corners triangle in triangles)
        {
            for (int y = First(triangle.Min.Y), last = Last(triangle.Max.Y); y <= last; y++)
            {
                (float left, float right) = triangle.Extent((y * cell) + 0.5f - gutter, ((y + 1) * cell) - 0.5f + gutter);
                if (left <= right)
                {
                    rows.Set(y, First(left), Math.Min(Last(right) + 1, width));
                }
            }
        }

        Silhouette unturned = Of(rows, height);
        foreach (Run run in unturned.Runs)
        {
            for (int x = run.Start; x < run.End; x++)
            {
                columns.Set(x, height - 1 - run.Y, height - run.Y);
            }
        }

        Silhouette turned = Of(columns, width);
        return [unturned, turned, unturned.HalfTurned(), turned.HalfTurned()];

        int First(float at) => Math.Max(0, (int)MathF.Ceiling(at - gutter - 0.5f)) / cell;
        int Last(float at) => (int)(at + gutter - 0.5f) / cell;
    }

    /// <summary>Where a point of a box of this size lies in the box after some quarter turns.</summary>
    public static Vector2 Turn(Vector2 point, Vector2 size, int turns) => turns switch
    {
        0 => point,
        1 => new(size.Y - point.Y, point.X),
        2 => size - point,
        _ => new(point.Y, size.X - point.X),
    };

    [MethodImpl(Compile.Hot)]
    private static Silhouette Of(BitGrid cells, int height)
    {
        List<Run> runs = [];
        (int area, long moment, int longest) = (0, 0, 0);
        for (int y = 0; y < height; y++)
        {
            for (int start = cells.Next(y, 0, set: true); start < cells.Width; start = cells.Next(y, runs[^1].End, set: true))
            {
                Run run = new(y, start, cells.Next(y, start, set: false));
                runs.Add(run);
                (area, moment) = (area + run.Length, moment + ((long)run.Length * y));
                longest = run.Length > runs[longest].Length ? runs.Count - 1 : longest;
            }
        }

        (runs[0], runs[longest]) = (runs[longest], runs[0]);
        return new(cells.Width, height, [.. runs], area, ((float)moment / area) + 0.5f);
    }

    private Silhouette HalfTurned() =>
        this with
        {
            Runs = Array.ConvertAll(Runs, run => new Run(Height - 1 - run.Y, Width - run.End, Width - run.Start)),
            CentreY = Height - CentreY,
        };

    internal readonly record struct Run(int Y, int Start, int End)
    {
        public int Length => End - Start;
    }
}
