using System.Numerics;

namespace AssetPipeline.Compiler.Models.Warping;

/// <summary>
/// Tangents by the conventions of MikkTSpace (Mikkelsen, "Simulation of Wrinkled Surfaces Revisited"), which glTF prescribes
/// for a mesh that has none: each face's is laid into the corner's normal plane, weighted by the corner's angle, and summed
/// over the corners that agree in position, normal, UV and handedness.
/// </summary>
internal static class Tangents
{
    /// <returns>For each corner, the direction of rising u, and the sign that turns normal × tangent towards the image's top.</returns>
    public static Vector4[] Of(Vector3[] positions, Func<int, Vector3> normalOfCorner, Vector2[] uvs, int[] corners)
    {
        Dictionary<(Vector3, Vector3, Vector2, int Sign), Vector3> sums = [];
        int[] signs = new int[corners.Length / 3];
        for (int face = 0; face < signs.Length; face++)
        {
            int a = corners[3 * face], b = corners[(3 * face) + 1], c = corners[(3 * face) + 2];
            Vector2 first = uvs[b] - uvs[a], second = uvs[c] - uvs[a];
            double area = ((double)first.X * second.Y) - ((double)second.X * first.Y);
            Vector3 alongU = Math.Sign(area) * ((second.Y * (positions[b] - positions[a])) - (first.Y * (positions[c] - positions[a])));

            // v runs down the image, so a face that is not mirrored has a negative area.
            signs[face] = alongU == Vector3.Zero ? 0 : -Math.Sign(area);
            for (int k = 0; k < 3 && signs[face] != 0; k++)
            {
                int corner = (3 * face) + k;
                Vector3 normal = normalOfCorner(corner), point = positions[corners[corner]];
                float cosine = Vector3.Dot(Flatten(positions[corners[(3 * face) + ((k + 1) % 3)]] - point, normal), Flatten(positions[corners[(3 * face) + ((k + 2) % 3)]] - point, normal));
                sums[Key(corner, signs[face])] = sums.GetValueOrDefault(Key(corner, signs[face])) + (MathF.Acos(Math.Clamp(cosine, -1, 1)) * Flatten(alongU, normal));
            }
        }

        var tangents = new Vector4[corners.Length];
        for (int corner = 0; corner < corners.Length; corner++)
        {
            // A degenerate face takes a neighbour's frame.
            int sign = signs[corner / 3] != 0 ? signs[corner / 3] : sums.ContainsKey(Key(corner, -1)) ? -1 : 1;
            Vector3 normal = normalOfCorner(corner), any = Flatten(Math.Abs(normal.X) < 0.9f ? Vector3.UnitX : Vector3.UnitY, normal);
            tangents[corner] = new(Directions.Unit(sums.GetValueOrDefault(Key(corner, sign)), any), sign);
        }

        return tangents;

        (Vector3, Vector3, Vector2, int) Key(int corner, int sign) => (positions[corners[corner]], normalOfCorner(corner), uvs[corners[corner]], sign);
    }

    private static Vector3 Flatten(Vector3 vector, Vector3 normal) => Directions.Unit(vector - (Vector3.Dot(vector, normal) * normal), Vector3.Zero);
}
