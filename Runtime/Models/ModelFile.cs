using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using AssetPipeline.Container;
using AssetPipeline.Textures;

namespace AssetPipeline.Models;

/// <summary>The <c>.amodel</c> file. Its bytes are specified in docs/file-formats.md.</summary>
internal static class ModelFile
{
    public static readonly PartFile Format = new("AMDL", 1, "model");

    public static byte[] Write(StoredModel model) => Format.Write(
    [
        .. model.Textures.Select(texture => new Part("ATEX", TextureFile.Write(texture))),
        .. model.Materials.Select(material => new Part("MATL", Describe(material))),
        .. model.Meshes.SelectMany(mesh =>
            new Part[] { new("MESH", Describe(mesh)), new("VERT", mesh.Vertices), new("INDX", mesh.Indices) }),
        .. model.Nodes.Select(node => new Part("NODE", Describe(node))),
    ]);

    /// <exception cref="InvalidDataException">The bytes are not a whole, valid model.</exception>
    public static StoredModel Read(ReadOnlyMemory<byte> file)
    {
        ILookup<string, ReadOnlyMemory<byte>> parts = Format.Read(file).ToLookup(part => part.Tag, part => part.Bytes);
        StoredTexture[] textures = [.. parts["ATEX"].Select(TextureFile.Read)];
        StoredMaterial[] materials = [.. parts["MATL"].Select(part => ReadMaterial(new(part), textures.Length))];
        Require.That(
            parts["VERT"].Count() == parts["MESH"].Count() && parts["INDX"].Count() == parts["MESH"].Count(),
            "a mesh lacks its vertices or indices");
        StoredMesh[] meshes = [.. parts["MESH"].Zip(parts["VERT"], parts["INDX"]).Select(mesh =>
            ReadMesh(new(mesh.First), mesh.Second, mesh.Third, materials.Length))];
        return new(textures, materials, meshes, [.. parts["NODE"].Select((part, index) => ReadNode(new(part), index, meshes.Length))]);
    }

    /// <inheritdoc cref="Read"/>
    public static StoredTexture ReadTexture(ReadOnlyMemory<byte> file, int index)
    {
        List<Part> textures = Format.Read(file).FindAll(part => part.Tag == "ATEX");
        Require.That(index < textures.Count, "it has changed since it was loaded");
        return TextureFile.Read(textures[index].Bytes);
    }

    private static byte[] Describe(StoredMaterial material) =>
    [
        .. Text(material.Name),
        .. Bytes(material.BaseColor),
        .. Bytes(material.Emissive),
        .. Bytes(material.Metallic),
        .. Bytes(material.Roughness),
        .. Bytes(material.NormalScale),
        .. Bytes(material.OcclusionStrength),
        .. Bytes(material.AlphaCutoff),
        (byte)material.Alpha,
        .. Bytes(material.DoubleSided),
        .. material.Maps.SelectMany(Describe),
    ];

    private static byte[] Describe(StoredMap map) => [.. Text(map.Role), .. Bytes(map.Texture), (byte)map.UVSet, .. Bytes(map.Transform)];

    private static byte[] Describe(StoredMesh mesh) => [.. Text(mesh.Name), .. Bytes(mesh.Material), (byte)mesh.Topology, mesh.Layout.Mask];

    private static byte[] Describe(StoredNode node) =>
        [.. Text(node.Name), .. Bytes(node.Parent), .. Bytes(node.Transform), .. Bytes(node.FirstMesh), .. Bytes(node.MeshCount)];

    private static byte[] Text(string text) => [.. Bytes(Encoding.UTF8.GetByteCount(text)), .. Encoding.UTF8.GetBytes(text)];

    private static byte[] Bytes<T>(T value)
        where T : unmanaged => MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)).ToArray();

    private static StoredMaterial ReadMaterial(Fields fields, int textureCount)
    {
        var material = new StoredMaterial(fields.Text())
        {
            BaseColor = fields.Next<Vector4>(),
            Emissive = fields.Next<Vector3>(),
            Metallic = fields.Next<float>(),
            Roughness = fields.Next<float>(),
            NormalScale = fields.Next<float>(),
            OcclusionStrength = fields.Next<float>(),
            AlphaCutoff = fields.Next<float>(),
            Alpha = (MaterialAlpha)fields.Next<byte>(),
            DoubleSided = fields.Next<byte>() != 0,
        };
        Require.That(Enum.IsDefined(material.Alpha), "a material's alpha mode is unknown to this version of AssetPipeline");

        var maps = new List<StoredMap>();
        var roles = new HashSet<string>();
        while (!fields.AtEnd)
        {
            var map = new StoredMap(fields.Text(), fields.Next<int>(), fields.Next<byte>(), fields.Next<Matrix3x2>());
            Require.That((uint)map.Texture < textureCount && map.UVSet < 2, "a material names a texture or a UV set that is not there");
            Require.That(roles.Add(map.Role), "a material has two textures in one role");
            maps.Add(map);
        }

        return material with { Maps = maps };
    }

    private static StoredMesh ReadMesh(Fields fields, ReadOnlyMemory<byte> vertices, ReadOnlyMemory<byte> indices, int materialCount)
    {
        var mesh = new StoredMesh(
            fields.Text(), fields.Next<int>(), (Topology)fields.Next<byte>(), new(fields.Next<byte>()), vertices, indices);
        Require.That(
            fields.AtEnd && Enum.IsDefined(mesh.Topology) && mesh.Layout.IsValid,
            "a mesh is of a kind unknown to this version of AssetPipeline");
        Require.That((uint)mesh.Material < materialCount, "a mesh names a material that is not there");
        Require.That(vertices.Length > 0 && vertices.Length % mesh.Layout.Stride == 0, "a mesh's vertices have a wrong length");
        Require.That(
            indices.Length > 0 && indices.Length % (mesh.IndexBytes * (int)mesh.Topology) == 0, "a mesh's indices have a wrong length");
        bool outside = mesh.IndexBytes == sizeof(ushort)
            ? MemoryMarshal.Cast<byte, ushort>(indices.Span).ContainsAnyExceptInRange((ushort)0, (ushort)(mesh.VertexCount - 1))
            : MemoryMarshal.Cast<byte, uint>(indices.Span).ContainsAnyExceptInRange(0u, (uint)(mesh.VertexCount - 1));
        Require.That(!outside, "a mesh names a vertex that is not there");
        return mesh;
    }

    private static StoredNode ReadNode(Fields fields, int index, int meshCount)
    {
        var node = new StoredNode(fields.Text(), fields.Next<int>(), fields.Next<Matrix4x4>(), fields.Next<int>(), fields.Next<int>());
        Require.That(fields.AtEnd, "a node has a wrong length");
        Require.That(node.Parent >= -1 && node.Parent < index, "a node does not come after its parent");
        Require.That(
            node.FirstMesh >= 0 && node.MeshCount >= 0 && node.MeshCount <= meshCount - node.FirstMesh,
            "a node names a mesh that is not there");
        return node;
    }

    /// <summary>Reads the fields of one part in turn, and never past its end.</summary>
    private sealed class Fields(ReadOnlyMemory<byte> rest)
    {
        public bool AtEnd => rest.IsEmpty;

        public T Next<T>()
            where T : unmanaged => MemoryMarshal.Read<T>(Take(Unsafe.SizeOf<T>()));

        public string Text() => Encoding.UTF8.GetString(Take(Next<int>()));

        private ReadOnlySpan<byte> Take(int length)
        {
            Require.That((uint)length <= rest.Length, "a part ends inside one of its fields");
            ReadOnlySpan<byte> taken = rest.Span[..length];
            rest = rest[length..];
            return taken;
        }
    }
}
