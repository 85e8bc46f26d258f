using System.Numerics;
using AssetPipeline.Encoders.Warp.Shaping;

namespace AssetPipeline.Encoders.Warp.Packing;

/// <summary>Turns a slanted chart to lie along an axis, where it packs beside others like it.</summary>
internal static class Upright
{
    private const int Angles = 32;

    // A chart that gains less stays as it is, since its picture may run along its texels.
    private const float WorthTurning = 0.85f;

    public static void Turn(Chart chart, int[] indices, Vector2[] positions)
    {
        Vector2[] used = [.. chart.Triangles.SelectMany(t => indices[(3 * t)..((3 * t) + 3)]).Select(vertex => positions[vertex])];
        (int best, float least) = (0, WorthTurning * BoxArea(used, 0));
        for (int angle = 1; angle < Angles; angle++)
        {
            float area = BoxArea(used, angle);
            (best, least) = area < least ? (angle, area) : (best, least);
        }

        Vector2 axis = Axis(best);
        foreach (int vertex in best == 0 ? [] : chart.Vertices)
        {
            positions[vertex] = Turned(positions[vertex] - used[0], axis);
        }
    }

    // A quarter of a circle by the tangent of the half angle, which needs no sine.
    private static Vector2 Axis(int angle)
    {
        float t = (float)angle / Angles;
        return new Vector2(1 - (t * t), 2 * t) / (1 + (t * t));
    }

    private static Vector2 Turned(Vector2 point, Vector2 axis) => (axis * point.X) + (new Vector2(-axis.Y, axis.X) * point.Y);

    private static float BoxArea(Vector2[] points, int angle)
    {
        (Vector2 axis, Vector2 min, Vector2 max) = (Axis(angle), new(float.MaxValue), new(float.MinValue));
        foreach (Vector2 point in points)
        {
            Vector2 turned = Turned(point, axis);
            (min, max) = (Vector2.Min(min, turned), Vector2.Max(max, turned));
        }

        return (max.X - min.X + (2 * ChartShrinker.Gutter)) * (max.Y - min.Y + (2 * ChartShrinker.Gutter));
    }
}
