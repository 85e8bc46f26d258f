using System.Numerics;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Compiler.Models.Geometry;

/// <summary>Makes the normals that a list of triangles lacks. Each array has an element for each corner, three to a triangle.</summary>
internal static class Normals
{
    // Faces that meet at more than 60 degrees keep their edge.
    private const float CreaseCosine = 0.5f;

    // Around a pole with more faces than this, a corner looks at an even selection, which keeps the time linear.
    private const int MostNeighbours = 64;

    /// <summary>Gives a unit normal to each corner whose normal is zero.</summary>
    public static void Fill(Vector3[] positions, Vector3[] normals, bool smooth)
    {
        int[] missing = [.. Enumerable.Range(0, normals.Length).Where(corner => normals[corner] == default)];
        foreach (int corner in missing)
        {
            (Vector3 next, Vector3 previous) = Edges(positions, corner - (corner % 3));
            normals[corner] = Portable.Unit(Portable.Cross(next, previous));
        }

        if (smooth)
        {
            foreach (IGrouping<Vector3, int> meeting in missing.GroupBy(corner => positions[corner]))
            {
                Smooth(positions, normals, [.. meeting]);
            }
        }

        normals.AsSpan().Replace(Vector3.Zero, Vector3.UnitZ);
    }

    /// <summary>From a corner to the other two of its triangle.</summary>
    public static (Vector3 Next, Vector3 Previous) Edges(Vector3[] positions, int corner)
    {
        int first = corner - (corner % 3);
        return (positions[first + ((corner + 1) % 3)] - positions[corner], positions[first + ((corner + 2) % 3)] - positions[corner]);
    }

    // Each corner comes with the normal of its face, which is zero if that has no area.
    private static void Smooth(Vector3[] positions, Vector3[] normals, int[] meeting)
    {
        int step = ((meeting.Length - 1) / MostNeighbours) + 1;
        (Vector3 Normal, float Angle)[] faces =
            [.. meeting.Where((_, n) => n % step == 0).Select(corner => (normals[corner], Angle(positions, corner)))];
        foreach (int corner in meeting)
        {
            Vector3 own = normals[corner], sum = default;
            foreach ((Vector3 normal, float angle) in faces)
            {
                sum += own == default || Portable.Dot(own, normal) >= CreaseCosine ? normal * angle : default;
            }

            normals[corner] = Portable.Unit(sum, own);
        }
    }

    private static float Angle(Vector3[] positions, int corner)
    {
        (Vector3 next, Vector3 previous) = Edges(positions, corner);
        return Portable.Acos(Portable.Dot(Portable.Unit(next), Portable.Unit(previous)));
    }
}
