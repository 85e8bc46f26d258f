using System.Numerics;
using System.Runtime.InteropServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Compiler.Models.Geometry;

/// <summary>
/// Tangents by the conventions of MikkTSpace (Mikkelsen, "Simulation of Wrinkled Surfaces Revisited"), which glTF prescribes
/// for a mesh that has none: each face's is laid into the corner's normal plane, weighted by the corner's angle, and summed
/// over the corners that agree in position, normal, UV and handedness.
/// </summary>
internal static class Tangents
{
    /// <summary>Each array has an element for each corner, three to a triangle.</summary>
    /// <returns>The direction of rising u, and the sign that turns normal × tangent towards the image's top.</returns>
    public static Vector4[] Of(Vector3[] positions, Vector3[] normals, Vector2[] uvs)
    {
        Dictionary<(Vector3, Vector3, Vector2, int Sign), Vector3> sums = [];
        int[] signs = new int[positions.Length / 3];
        for (int face = 0; face < signs.Length; face++)
        {
            (Vector3 alongU, signs[face]) = OfFace(positions, uvs, 3 * face);
            for (int corner = 3 * face; corner < 3 * (face + 1) && signs[face] != 0; corner++)
            {
                (Vector3 next, Vector3 previous) = Normals.Edges(positions, corner);
                Vector3 normal = normals[corner];
                float angle = Portable.Acos(Portable.Dot(Flatten(next, normal), Flatten(previous, normal)));
                CollectionsMarshal.GetValueRefOrAddDefault(sums, Key(corner, signs[face]), out _) += angle * Flatten(alongU, normal);
            }
        }

        var tangents = new Vector4[positions.Length];
        for (int corner = 0; corner < tangents.Length; corner++)
        {
            // A degenerate face takes a neighbour's frame.
            int sign = signs[corner / 3] != 0 ? signs[corner / 3] : sums.ContainsKey(Key(corner, -1)) ? -1 : 1;
            Vector3 any = Flatten(Math.Abs(normals[corner].X) < 0.9f ? Vector3.UnitX : Vector3.UnitY, normals[corner]);
            tangents[corner] = new(Portable.Unit(sums.GetValueOrDefault(Key(corner, sign)), any), sign);
        }

        return tangents;

        (Vector3, Vector3, Vector2, int) Key(int corner, int sign) => (positions[corner], normals[corner], uvs[corner], sign);
    }

    // The sign is zero for a degenerate face. v runs down the image, so a face that is not mirrored has a negative area.
    private static (Vector3 AlongU, int Sign) OfFace(Vector3[] positions, Vector2[] uvs, int first)
    {
        (Vector3 toB, Vector3 toC) = Normals.Edges(positions, first);
        Vector2 b = uvs[first + 1] - uvs[first], c = uvs[first + 2] - uvs[first];
        double area = ((double)b.X * c.Y) - ((double)c.X * b.Y);
        int winding = area > 0 ? 1 : area < 0 ? -1 : 0;
        Vector3 alongU = winding * ((c.Y * toB) - (b.Y * toC));
        return (alongU, alongU == Vector3.Zero ? 0 : -winding);
    }

    private static Vector3 Flatten(Vector3 vector, Vector3 normal) => Portable.Unit(vector - (Portable.Dot(vector, normal) * normal));
}
