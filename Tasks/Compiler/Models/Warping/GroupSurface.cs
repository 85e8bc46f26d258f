using System.Numerics;
using AssetPipeline.Compiler.Models.Geometry;
using AssetPipeline.Compiler.Models.Gltf;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Encoders.Warp;

namespace AssetPipeline.Compiler.Models.Warping;

/// <summary>The triangles of some primitives as one mesh, and the way back for its UVs.</summary>
internal sealed class GroupSurface
{
    private const int Unused = -1;

    private readonly List<(Reading Reading, Source Source)> members = [];

    public GroupSurface(IEnumerable<Reading> readings, ILookup<int, Matrix4x4> instances)
    {
        // Primitives often share their vertices, and then go on sharing them.
        Dictionary<(GltfAccessor, Matrix3x2), Source> sources = [];
        Dictionary<GltfAccessor, Vector3[]> positions = [];
        Dictionary<Vector2, int> vertexAt = [];
        List<Vector2> uvs = [];
        List<int> indices = [];
        List<double> areas = [];
        foreach (Reading reading in readings.DistinctBy(reading => reading.Uvs))
        {
            GltfPrimitive primitive = reading.Primitive;
            if (primitive.Attribute(reading.Uvs.Set) is not { } stored)
            {
                continue;
            }

            Matrix3x2 transform = reading.Slot.Transform;
            Source source = sources.GetValueOrDefault((stored, transform)) ?? (sources[(stored, transform)] = Read(stored, transform));
            members.Add((reading, source));

            // A triangle that repeats a vertex is never drawn. Strips use them to jump, and they would tie charts together.
            int[] corners = [.. primitive.Corners().Chunk(3).Where(t => t[0] != t[1] && t[1] != t[2] && t[2] != t[0]).SelectMany(t => t)];
            foreach (int corner in corners)
            {
                if (vertexAt.TryAdd(source.Uvs[corner], uvs.Count))
                {
                    uvs.Add(source.Uvs[corner]);
                }

                indices.Add(source.Vertices[corner] = vertexAt[source.Uvs[corner]]);
            }

            Vector3[] points = primitive.Attribute("POSITION") is { } position
                ? positions.GetValueOrDefault(position) ?? (positions[position] = position.Read<Vector3>())
                : new Vector3[stored.Count];
            areas.AddRange(Areas(points, corners, instances[primitive.Mesh].DefaultIfEmpty(Matrix4x4.Identity)));
        }

        Mesh = Merge([.. uvs], indices, areas);
    }

    /// <summary>It has one vertex for each UV. They have been through their texture transforms, and may lie anywhere.</summary>
    public AtlasMesh Mesh { get; }

    /// <summary>The UVs that each primitive read its images at.</summary>
    public IEnumerable<((GltfPrimitive Primitive, string Set) Owner, Vector2[] Uvs)> OldUvs =>
        members.Select(member => (member.Reading.Uvs, member.Source.Uvs));

    /// <summary>Gives the primitives new accessors, so that whatever else shares the old ones keeps them.</summary>
    public void Move(GltfDocument document, Vector2[] uvs)
    {
        foreach (IGrouping<Source, Reading> sharers in members.GroupBy(member => member.Source, member => member.Reading))
        {
            int accessor = document.Add(
                sharers.Key.Stored.With([.. sharers.Key.Vertices.Select(vertex => vertex == Unused ? Vector2.Zero : uvs[vertex])]));
            foreach (Reading reading in sharers)
            {
                reading.Primitive.Attributes[reading.Uvs.Set] = accessor;
            }
        }
    }

    /// <summary>Triangles with the same UVs count as one with all their area. A tree's leaves may each cover the whole image.</summary>
    private static AtlasMesh Merge(Vector2[] uvs, List<int> indices, List<double> areas)
    {
        // The least, the greatest and the exclusive or of three vertices name them in any order.
        (int[] Corners, double Area)[] triangles = [.. indices.Chunk(3).Zip(areas)
            .GroupBy(triangle => (triangle.First.Min(), triangle.First.Max(), triangle.First[0] ^ triangle.First[1] ^ triangle.First[2]))
            .Select(copies => (copies.First().First, copies.Sum(copy => copy.Second)))];

        // The unit is free, and this one cannot overflow.
        double largest = triangles.Select(triangle => triangle.Area).Append(double.Epsilon).Max();
        return new(
            uvs,
            [.. triangles.SelectMany(triangle => triangle.Corners)],
            [.. triangles.Select(triangle => (float)(triangle.Area / largest))]);
    }

    private static Source Read(GltfAccessor stored, Matrix3x2 transform)
    {
        Vector2[] uvs = Array.ConvertAll(stored.Read<Vector2>(), uv => Transforms.Apply(transform, uv));
        return uvs.All(uv => float.IsFinite(uv.X) && float.IsFinite(uv.Y))
            ? new(stored, uvs, [.. Enumerable.Repeat(Unused, uvs.Length)])
            : throw ModelFault.NotFinite("the UVs under a texture transform");
    }

    /// <summary>Each triangle's area in world space, summed over the instances.</summary>
    private static double[] Areas(Vector3[] points, int[] corners, IEnumerable<Matrix4x4> instances)
    {
        // Instances that keep angles multiply every area alike, so a forest costs no more than a tree.
        double even = 0;
        List<Matrix4x4> uneven = [];
        foreach (Matrix4x4 matrix in instances)
        {
            if (EvenAreaScale(matrix) is float scale)
            {
                even += scale;
            }
            else
            {
                uneven.Add(matrix);
            }
        }

        double[] areas = new double[corners.Length / 3];
        for (int i = 0; i < areas.Length; i++)
        {
            Vector3 a = points[corners[(3 * i) + 1]] - points[corners[3 * i]], b = points[corners[(3 * i) + 2]] - points[corners[3 * i]];
            double area = even * Portable.Length(Portable.Cross(a, b));
            foreach (Matrix4x4 matrix in uneven)
            {
                area += Portable.Length(Portable.Cross(Transforms.ApplyToEdge(matrix, a), Transforms.ApplyToEdge(matrix, b)));
            }

            areas[i] = double.IsFinite(area) ? area : 0;
        }

        return areas;
    }

    /// <summary>What a transform multiplies every area by, if it keeps angles to within a thousandth; or null.</summary>
    private static float? EvenAreaScale(Matrix4x4 matrix)
    {
        Vector3 x = matrix.X.AsVector3(), y = matrix.Y.AsVector3(), z = matrix.Z.AsVector3();
        float square = Portable.Dot(x, x);
        Vector3 stretch = new(Portable.Dot(y, y) - square, Portable.Dot(z, z) - square, 0);
        Vector3 shear = new(Portable.Dot(x, y), Portable.Dot(y, z), Portable.Dot(z, x));
        return Portable.Length(stretch) + Portable.Length(shear) <= square / 1000 ? square : null;
    }

    /// <param name="Vertices">For each element, its vertex in the mesh.</param>
    private sealed record Source(GltfAccessor Stored, Vector2[] Uvs, int[] Vertices);
}
