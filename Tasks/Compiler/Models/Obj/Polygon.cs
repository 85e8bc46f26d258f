using System.Numerics;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Compiler.Models.Obj;

/// <summary>Cuts a face into triangles by clipping ears. A convex one becomes the fan around its first corner.</summary>
internal static class Polygon
{
    /// <returns>Three of the corners' indices for each triangle, with the face's winding.</returns>
    public static List<int> Triangulate(Vector3[] points, CancellationToken cancellation)
    {
        Vector3 normal = Normal(points);
        List<int> left = [.. Enumerable.Range(0, points.Length)], triangles = [];

        // Only a corner that is not convex can lie in an ear.
        int[] reflex = [.. left.Where(i => Turn((i + points.Length - 1) % points.Length, i, (i + 1) % points.Length) < 0)];
        bool hasEars = reflex.Length > 0;
        while (left.Count > 2)
        {
            cancellation.ThrowIfCancellationRequested();
            int ear = hasEars ? Enumerable.Range(1, left.Count).FirstOrDefault(IsEar) : 0;
            hasEars = ear > 0;
            ear = Math.Max(ear, 1);
            triangles.AddRange(At(ear - 1), At(ear), At(ear + 1));
            left.RemoveAt(ear % left.Count);
        }

        return triangles;

        int At(int place) => left[place % left.Count];

        float Turn(int a, int b, int c) => Portable.Dot(Portable.Cross(points[b] - points[a], points[c] - points[a]), normal);

        bool IsEar(int place)
        {
            int a = At(place - 1), b = At(place), c = At(place + 1);
            return Turn(a, b, c) > 0 && !reflex.Any(p =>
                points[p] != points[a] && points[p] != points[b] && points[p] != points[c]
                    && Turn(a, b, p) >= 0 && Turn(b, c, p) >= 0 && Turn(c, a, p) >= 0);
        }
    }

    /// <summary>Its length is twice the area.</summary>
    public static Vector3 Normal(Vector3[] points)
    {
        Vector3 sum = Vector3.Zero;
        for (int i = 2; i < points.Length; i++)
        {
            sum += Portable.Cross(points[i - 1] - points[0], points[i] - points[0]);
        }

        return sum;
    }
}
