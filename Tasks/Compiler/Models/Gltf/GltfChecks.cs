using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Compiler.Models.Gltf;

/// <summary>Refuses what no engine could draw, and mends the small faults that exporters make.</summary>
internal static class GltfChecks
{
    // What rounding may leave between a direction's length and 1.
    private const float UnitTolerance = 0.005f;

    private static readonly (string Extension, string Name)[] Compressions =
        [("KHR_draco_mesh_compression", "Draco"), ("EXT_meshopt_compression", "Meshopt"), ("KHR_meshopt_compression", "Meshopt")];

    /// <summary>After this, every known index in the JSON can be followed.</summary>
    public static void Structure(GltfDocument document)
    {
        JsonObject root = document.Root;
        string version = $"{root.Child("asset")?["version"] ?? throw ModelFault.UnknownFormat()}";
        root.Ensure("asset")["version"] = version is "2" ? "2.0"
            : version.StartsWith("2.", StringComparison.Ordinal) ? version
            : throw ModelFault.Unsupported($"glTF {version}", "Export the model as glTF 2.0.");
        RefuseCompression(document);

        JsonObject[] nodes = root.Children("nodes"), primitives = [.. document.Primitives.Select(primitive => primitive.Json)];
        Refer([root], "scene", "scenes");
        Refer(root.Children("scenes"), "nodes", "nodes");
        Refer(nodes, "children", "nodes");
        Refer(nodes, "mesh", "meshes");
        Refer(nodes, "skin", "skins");
        Refer(nodes, "camera", "cameras");
        Refer(root.Children("skins"), "joints", "nodes");
        Refer(root.Children("skins"), "skeleton", "nodes");
        Refer(
            primitives.SelectMany(primitive => primitive.Extension("KHR_materials_variants").Children("mappings").Append(primitive)),
            "material",
            "materials");
        Refer(
            root.Children("materials").SelectMany(material => TextureSlot.Of(document, material)).Select(slot => slot.Json),
            "index",
            "textures");
        Refer(root.Children("textures"), "source", "images");
        Refer(root.Children("textures").Select(texture => texture.Extension("EXT_texture_webp")), "source", "images");
        Refer(root.Children("textures"), "sampler", "samplers");
        Refer(root.Children("bufferViews"), "buffer", "buffers");
        foreach (JsonObject animation in root.Children("animations"))
        {
            Refer(animation.Children("channels").Select(channel => channel.Child("target")), "node", "nodes");
            Array.ForEach(animation.Children("channels"), channel => InRange(channel, "sampler", animation.List("samplers").Count));
        }

        foreach ((JsonObject owner, string key) in document.AccessorReferences())
        {
            Refer([owner], key, "accessors");
        }

        NodeTree.WorldMatrices(root);

        void Refer(IEnumerable<JsonObject?> owners, string key, string array)
        {
            foreach (JsonObject owner in owners.OfType<JsonObject>())
            {
                InRange(owner, key, root.List(array).Count);
            }
        }
    }

    public static void Data(GltfDocument document, CancellationToken cancellation)
    {
        foreach (GltfAccessor accessor in document.Accessors.Where(accessor => accessor.ComponentType == GltfAccessor.Float))
        {
            if (!IsFinite(accessor.Base) || !IsFinite(accessor.Sparse?.Values))
            {
                (JsonObject? owner, string key) = document.AccessorReferences().FirstOrDefault(use =>
                    document.AccessorOf(use.Owner, use.Key) == accessor);
                throw ModelFault.NotFinite(owner is null ? accessor.Json.Place() : $"{owner.Place()}.{key}");
            }
        }

        HashSet<GltfAccessor> normalised = [];
        foreach (GltfPrimitive primitive in document.Primitives)
        {
            cancellation.ThrowIfCancellationRequested();
            Check(primitive);
            foreach (GltfAccessor directions in new[]
            {
                primitive.Attribute("NORMAL"),
                primitive.Attribute("TANGENT"),
            }.OfType<GltfAccessor>().Where(normalised.Add))
            {
                Normalise(directions);
            }
        }
    }

    private static void RefuseCompression(GltfDocument document)
    {
        JsonObject[] owners = [.. document.Primitives.Select(primitive => primitive.Json), .. document.Root.Children("bufferViews")];
        foreach ((string extension, string name) in Compressions)
        {
            if (owners.Any(owner => owner.Extension(extension) is not null))
            {
                throw ModelFault.Unsupported($"{name} compression ({extension})", "Export the model without it.");
            }
        }
    }

    private static void InRange(JsonObject owner, string key, int count)
    {
        int[] indices = key is "nodes" or "children" or "joints" ? owner.Wholes(key) : owner.Whole(key) is int one ? [one] : [];
        foreach (int index in indices.Where(index => index < 0 || index >= count))
        {
            throw ModelFault.OutOfRange($"{owner.Place()}.{key}".TrimStart('.'), index, count);
        }
    }

    private static bool IsFinite(byte[]? bytes)
    {
        foreach (float value in MemoryMarshal.Cast<byte, float>(bytes.AsSpan()))
        {
            if (!float.IsFinite(value))
            {
                return false;
            }
        }

        return true;
    }

    private static void Check(GltfPrimitive primitive)
    {
        if (primitive.Mode > GltfPrimitive.Fan)
        {
            throw ModelFault.Damaged($"{primitive.Json.Place()} has the unknown mode {primitive.Mode}");
        }

        foreach ((JsonObject table, string name) in primitive.VertexTables.SelectMany(table => table.Select(member => (table, member.Key))))
        {
            GltfAccessor accessor = primitive.Document.Accessors[table.Natural(name)];
            int components = name switch
            {
                "POSITION" or "NORMAL" => 3,
                "TANGENT" when table == primitive.Attributes => 4,
                _ => name.StartsWith("TEXCOORD_", StringComparison.Ordinal) ? 2 : accessor.Components,
            };
            if (accessor.Components != components || accessor.Count != primitive.VertexCount)
            {
                throw ModelFault.Damaged(
                    $"{table.Place()}.{name} has {accessor.Count} elements of {accessor.Components} numbers, "
                        + $"and should have {primitive.VertexCount} of {components}");
            }
        }

        if (primitive.Document.AccessorOf(primitive.Json, "indices") is { } indices)
        {
            if (indices.Components != 1 || indices.ComponentType == GltfAccessor.Float)
            {
                throw ModelFault.Damaged($"the indices of {primitive.Json.Place()} are not whole numbers");
            }

            int count = primitive.VertexCount;
            foreach (double index in indices.Stored().Where(index => index < 0 || index >= count))
            {
                throw ModelFault.OutOfRange($"a vertex of {primitive.Json.Place()}", (long)index, count);
            }
        }
    }

    /// <summary>Gives unit length to the directions that lack it, and leaves the bits of the others.</summary>
    private static void Normalise(GltfAccessor directions)
    {
        Span<float> values = directions.ComponentType == GltfAccessor.Float
            ? MemoryMarshal.Cast<byte, float>(directions.Base.AsSpan())
            : [];
        for (; !values.IsEmpty; values = values[directions.Components..])
        {
            var direction = new Vector3(values);
            if (Math.Abs(Portable.Length(direction) - 1) > UnitTolerance)
            {
                Portable.Unit(direction, directions.Components == 3 ? Vector3.UnitZ : Vector3.UnitX).CopyTo(values);
            }
        }
    }
}
