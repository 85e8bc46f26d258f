using System.Numerics;
using AssetPipeline.Textures;

namespace AssetPipeline.Models;

/// <summary>What an <c>.amodel</c> file holds and the loader uploads. Each list is indexed by the ones after it.</summary>
internal sealed record StoredModel(
    IReadOnlyList<StoredTexture> Textures,
    IReadOnlyList<StoredMaterial> Materials,
    IReadOnlyList<StoredMesh> Meshes,
    IReadOnlyList<StoredNode> Nodes)
{
    public long GpuBytes => Textures.Sum(texture => texture.GpuBytes) + Meshes.Sum(mesh => mesh.GpuBytes);
}

/// <summary>The defaults are glTF's.</summary>
internal sealed record StoredMaterial(string Name)
{
    public Vector4 BaseColor { get; init; } = Vector4.One;

    public Vector3 Emissive { get; init; }

    public float Metallic { get; init; } = 1;

    public float Roughness { get; init; } = 1;

    public float NormalScale { get; init; } = 1;

    public float OcclusionStrength { get; init; } = 1;

    public float AlphaCutoff { get; init; } = 0.5f;

    public MaterialAlpha Alpha { get; init; }

    public bool DoubleSided { get; init; }

    public IReadOnlyList<StoredMap> Maps { get; init; } = [];
}

/// <summary>One use of a texture by a material. No two of a material have the same role.</summary>
internal sealed record StoredMap(string Role, int Texture, int UVSet, Matrix3x2 Transform)
{
    public const string BaseColor = "BaseColor", MetallicRoughness = "MetallicRoughness",
        Normal = "Normal", Occlusion = "Occlusion", Emissive = "Emissive";
}

/// <summary>Interleaved vertices, and indices of the width that <see cref="IndexBytesFor"/> gives.</summary>
internal sealed record StoredMesh(
    string Name, int Material, Topology Topology, VertexLayout Layout, ReadOnlyMemory<byte> Vertices, ReadOnlyMemory<byte> Indices)
{
    public int VertexCount => Vertices.Length / Layout.Stride;

    public int IndexBytes => IndexBytesFor(VertexCount);

    public int IndexCount => Indices.Length / IndexBytes;

    /// <summary>The vertex buffer begins with a default value for each attribute.</summary>
    public long GpuBytes => (VertexLayout.Locations * 4L * sizeof(float)) + Vertices.Length + Indices.Length;

    /// <summary>The index 65,535 is never used, since a game may have primitive restart on.</summary>
    public static int IndexBytesFor(int vertexCount) => vertexCount <= ushort.MaxValue ? sizeof(ushort) : sizeof(uint);
}

/// <summary>A node comes after its parent, which is -1 for a root. Its meshes are neighbours in the model's list.</summary>
internal sealed record StoredNode(string Name, int Parent, Matrix4x4 Transform, int FirstMesh, int MeshCount);

/// <summary>The numbers are the corners of one shape, and are stored in files.</summary>
internal enum Topology : byte { Points = 1, Lines, Triangles }
