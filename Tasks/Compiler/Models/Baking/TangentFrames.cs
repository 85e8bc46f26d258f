using System.Numerics;
using System.Runtime.InteropServices;

namespace AssetPipeline.Compiler.Models.Baking;

/// <summary>Makes the normals and tangents that a list of triangles lacks. It uses only arithmetic that every CPU rounds alike.</summary>
internal static class TangentFrames
{
    // Faces that meet at more than 60 degrees keep their edge.
    private const float CreaseCosine = 0.5f;

    // Around a pole with more faces than this, a corner looks at an even selection, which keeps the time linear.
    private const int MaxNeighbours = 64;

    /// <summary>Zero for a vector that has no direction.</summary>
    public static Vector3 Unit(Vector3 vector) => Math.Sqrt(Dot(vector, vector)) is > 0 and < double.PositiveInfinity and double length
        ? new((float)(vector.X / length), (float)(vector.Y / length), (float)(vector.Z / length))
        : default;

    /// <summary>Gives a normal to each corner whose normal is zero, unless its triangle and its neighbours have no area.</summary>
    public static void FillNormals(Corner[] corners, bool smooth)
    {
        int[] missing = [.. Enumerable.Range(0, corners.Length).Where(i => corners[i].Normal == default)];
        foreach (int i in missing)
        {
            (Vector3 next, Vector3 previous) = Edges(corners, i - (i % 3));
            corners[i].Normal = Unit(Cross(next, previous));
        }

        if (smooth)
        {
            foreach (IGrouping<Vector3, int> meeting in missing.GroupBy(i => corners[i].Position))
            {
                Smooth(corners, [.. meeting]);
            }
        }
    }

    /// <summary>Tangents follow u, and bitangents point up the image, against v. Corners share a tangent unless one mirrors the other.</summary>
    public static void MakeTangents(Corner[] corners, int uvSet)
    {
        var sums = new Dictionary<(Vector3, Vector3, Vector2, float), Vector3>();
        for (int i = 0; i < corners.Length; i++)
        {
            (Vector3 next, Vector3 previous) = Edges(corners, i);
            Vector2 uv = corners[i].UV(uvSet), toNext = corners[Next(i)].UV(uvSet) - uv, toPrevious = corners[Next(Next(i))].UV(uvSet) - uv;
            float area = (toNext.X * toPrevious.Y) - (toNext.Y * toPrevious.X), side = area > 0 ? 1 : area < 0 ? -1 : 0;
            Vector3 alongU = ((next * toPrevious.Y) - (previous * toNext.Y)) * side, alongV = ((previous * toNext.X) - (next * toPrevious.X)) * side;
            Vector3 tangent = Across(corners[i].Normal, alongU);
            corners[i].Tangent = new(tangent, Dot(Cross(corners[i].Normal, tangent), alongV) > 0 ? -1 : 1);
            CollectionsMarshal.GetValueRefOrAddDefault(sums, Key(corners[i]), out _) += tangent * Angle(corners, i);
        }

        foreach (ref Corner corner in corners.AsSpan())
        {
            Vector3 tangent = Unit(sums[Key(corner)]);
            tangent = tangent != default ? tangent : Across(corner.Normal, MathF.Abs(corner.Normal.X) < 0.9f ? Vector3.UnitX : Vector3.UnitY);
            corner.Tangent = new(tangent, corner.Tangent.W);
        }

        (Vector3, Vector3, Vector2, float) Key(Corner corner) => (corner.Position, corner.Normal, corner.UV(uvSet), corner.Tangent.W);
    }

    // Each corner comes with the normal of its face.
    private static void Smooth(Corner[] corners, int[] meeting)
    {
        int step = ((meeting.Length - 1) / MaxNeighbours) + 1;
        (Vector3 Normal, float Angle)[] faces = [.. meeting.Where((_, n) => n % step == 0).Select(i => (corners[i].Normal, Angle(corners, i)))];
        foreach (int i in meeting)
        {
            Vector3 own = corners[i].Normal, sum = default;
            foreach ((Vector3 normal, float angle) in faces)
            {
                sum += own == default || Dot(own, normal) >= CreaseCosine ? normal * angle : default;
            }

            corners[i].Normal = sum == default ? own : Unit(sum);
        }
    }

    private static int Next(int corner) => corner % 3 == 2 ? corner - 2 : corner + 1;

    private static (Vector3 Next, Vector3 Previous) Edges(Corner[] corners, int i) =>
        (corners[Next(i)].Position - corners[i].Position, corners[Next(Next(i))].Position - corners[i].Position);

    // In radians, to within 0.0001: the arc cosine of Abramowitz and Stegun, 4.4.45. That of the C library differs between systems.
    private static float Angle(Corner[] corners, int i)
    {
        (Vector3 next, Vector3 previous) = Edges(corners, i);
        double cosine = Dot(Unit(next), Unit(previous)), x = Math.Min(1, Math.Abs(cosine));
        double acute = Math.Sqrt(1 - x) * (1.5707288 + (x * (-0.2121144 + (x * (0.0742610 - (x * 0.0187293))))));
        return (float)(cosine < 0 ? Math.PI - acute : acute);
    }

    private static Vector3 Across(Vector3 normal, Vector3 direction) => Unit(direction - (normal * (float)Dot(normal, direction)));

    // Those of Vector3 fuse or reorder their operations where the CPU allows it.
    private static double Dot(Vector3 a, Vector3 b) => ((double)a.X * b.X) + ((double)a.Y * b.Y) + ((double)a.Z * b.Z);

    private static Vector3 Cross(Vector3 a, Vector3 b) => new((a.Y * b.Z) - (a.Z * b.Y), (a.Z * b.X) - (a.X * b.Z), (a.X * b.Y) - (a.Y * b.X));
}
