using System.Numerics;
using System.Runtime.InteropServices;
using AssetPipeline.Compiler.Models.Geometry;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Models;
using SharpGLTF.Schema2;

namespace AssetPipeline.Compiler.Models.Baking;

/// <summary>
/// Turns a glTF primitive into interleaved vertices and a plain list of indices. Shapes and their corners keep their order.
/// </summary>
internal static class MeshBaker
{
    /// <summary>Null if the primitive draws nothing.</summary>
    public static StoredMesh? Bake(MeshPrimitive primitive, MaterialBaker materials, bool smooth)
    {
        if (primitive.GetVertexAccessor("POSITION") is not Accessor positions
            || Unroll(primitive, positions.Count) is not (Topology topology, { Length: > 0 } sources))
        {
            return null;
        }

        (int material, int[] uvSets) = materials.Use(primitive.Material);
        var vertices = new Corner[positions.Count];
        VertexLayout layout = VertexLayout.Least;
        Read(
            "POSITION",
            GpuMesh.PositionLocation,
            accessor => accessor.AsVector3Array(),
            (vertex, value) => vertex with { Position = value });
        Read(
            "NORMAL",
            GpuMesh.NormalLocation,
            accessor => accessor.AsVector3Array(),
            (vertex, value) => vertex with { Normal = Portable.Unit(value) });
        Read(
            $"TEXCOORD_{uvSets[0]}",
            GpuMesh.UV0Location,
            accessor => accessor.AsVector2Array(),
            (vertex, value) => vertex with { UV0 = value });
        Read(
            $"TEXCOORD_{uvSets[1]}",
            GpuMesh.UV1Location,
            accessor => accessor.AsVector2Array(),
            (vertex, value) => vertex with { UV1 = value });
        Read("TANGENT", GpuMesh.TangentLocation, accessor => accessor.AsVector4Array(), (vertex, value) => vertex with { Tangent = value });
        Read("COLOR_0", GpuMesh.ColorLocation, accessor => accessor.AsColorArray(), (vertex, value) => vertex with { Color = value });

        Corner[] corners = Array.ConvertAll(sources, source => vertices[source]);
        if (topology == Topology.Triangles)
        {
            bool hasTangents = layout.Has(GpuMesh.TangentLocation) && primitive.GetVertexAccessor("NORMAL") is not null;
            int? tangentSet = hasTangents
                ? null
                : materials.Materials[material].Maps.FirstOrDefault(map => MapOptions.IsNormal(map.Role))?.UVSet;
            CompleteFrames(corners, smooth, tangentSet);
            layout = tangentSet is null ? layout : layout.With(GpuMesh.TangentLocation);
        }

        foreach (ref Corner corner in corners.AsSpan())
        {
            corner.Normal = corner.Normal == default ? Vector3.UnitZ : corner.Normal;
        }

        (List<Corner> distinct, int[] indices) = Weld(corners);
        return new(
            primitive.LogicalParent.Name ?? "", material, topology, layout, Interleave(distinct, layout), Pack(indices, distinct.Count));

        void Read<T>(string attribute, int location, Func<Accessor, IEnumerable<T>> decode, Func<Corner, T, Corner> set)
        {
            if (primitive.GetVertexAccessor(attribute) is Accessor accessor)
            {
                layout = layout.With(location);
                foreach ((int i, T value) in decode(accessor).Take(vertices.Length).Index())
                {
                    vertices[i] = set(vertices[i], value);
                }
            }
        }
    }

    private static (Topology Topology, int[] Sources) Unroll(MeshPrimitive primitive, int vertexCount) => PrimitiveModes.Unroll(
        primitive.DrawPrimitiveType,
        primitive.IndexAccessor is null ? [.. Enumerable.Range(0, vertexCount)] : [.. primitive.GetIndices().Select(index => (int)index)]);

    /// <summary>Fills in the normals that triangles lack, and makes tangents if they are given a UV set.</summary>
    private static void CompleteFrames(Corner[] corners, bool smooth, int? tangentSet)
    {
        Vector3[] positions = Array.ConvertAll(corners, corner => corner.Position),
            normals = Array.ConvertAll(corners, corner => corner.Normal);
        Normals.Fill(positions, normals, smooth);
        Vector4[]? tangents = tangentSet is int set
            ? Tangents.Of(positions, normals, Array.ConvertAll(corners, corner => corner.UV(set)))
            : null;
        for (int i = 0; i < corners.Length; i++)
        {
            corners[i].Normal = normals[i];
            corners[i].Tangent = tangents?[i] ?? corners[i].Tangent;
        }
    }

    private static (List<Corner> Vertices, int[] Indices) Weld(Corner[] corners)
    {
        var numbers = new Dictionary<Corner, int>();
        var vertices = new List<Corner>();
        int[] indices = new int[corners.Length];
        for (int i = 0; i < corners.Length; i++)
        {
            ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, corners[i], out bool known);
            if (!known)
            {
                number = vertices.Count;
                vertices.Add(corners[i]);
            }

            indices[i] = number;
        }

        return (vertices, indices);
    }

    private static byte[] Interleave(List<Corner> vertices, VertexLayout layout)
    {
        var whole = new VertexLayout(byte.MaxValue);
        ReadOnlySpan<Corner> source = CollectionsMarshal.AsSpan(vertices);
        int stride = layout.Stride;
        byte[] bytes = new byte[checked(vertices.Count * stride)];
        foreach (int location in Enumerable.Range(0, VertexLayout.Locations).Where(layout.Has))
        {
            (int from, int to, int length) =
                (whole.OffsetOf(location), layout.OffsetOf(location), VertexLayout.FloatsOf(location) * sizeof(float));
            for (int i = 0; i < source.Length; i++)
            {
                MemoryMarshal.AsBytes(source.Slice(i, 1)).Slice(from, length).CopyTo(bytes.AsSpan((i * stride) + to));
            }
        }

        return bytes;
    }

    private static byte[] Pack(int[] indices, int vertexCount) => StoredMesh.IndexBytesFor(vertexCount) == sizeof(ushort)
        ? MemoryMarshal.AsBytes(Array.ConvertAll(indices, index => (ushort)index).AsSpan()).ToArray()
        : MemoryMarshal.AsBytes(indices.AsSpan()).ToArray();
}
