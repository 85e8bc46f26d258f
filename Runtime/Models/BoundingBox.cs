using System.Numerics;

namespace AssetPipeline;

/// <summary>A box along the axes.</summary>
public readonly struct BoundingBox
{
    private BoundingBox(Vector3 min, Vector3 max) => (Min, Max) = (min, max);

    /// <summary>The corner with the least x, y and z.</summary>
    public Vector3 Min { get; }

    /// <summary>The corner with the greatest x, y and z.</summary>
    public Vector3 Max { get; }

    /// <summary>With no points, it is the origin.</summary>
    internal static BoundingBox Around(IEnumerable<Vector3> points)
    {
        BoundingBox? box = null;
        foreach (Vector3 point in points)
        {
            box = new(Vector3.Min(box?.Min ?? point, point), Vector3.Max(box?.Max ?? point, point));
        }

        return box ?? default;
    }

    internal IEnumerable<Vector3> Corners()
    {
        for (int i = 0; i < 8; i++)
        {
            yield return new((i & 1) == 0 ? Min.X : Max.X, (i & 2) == 0 ? Min.Y : Max.Y, (i & 4) == 0 ? Min.Z : Max.Z);
        }
    }
}
