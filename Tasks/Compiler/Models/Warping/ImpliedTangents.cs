using System.Numerics;
using System.Text.Json.Nodes;
using AssetPipeline.Compiler.Models.Geometry;
using AssetPipeline.Compiler.Models.Gltf;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Models.Warping;

/// <summary>
/// Keeps normal maps lighting as they did. Their vectors are in the frame of the old UVs, and an engine would take the frame
/// from the new ones unless the mesh stores it.
/// </summary>
internal static class ImpliedTangents
{
    /// <summary>The UV set that an engine would take the primitive's tangents from; or null if it has its own, or needs none.</summary>
    public static string? UvSetOf(GltfPrimitive primitive)
    {
        if (!primitive.Attributes.ContainsKey("POSITION")
            || (primitive.Attributes.ContainsKey("TANGENT") && primitive.Attributes.ContainsKey("NORMAL")))
        {
            return null;
        }

        JsonObject[] materials = [.. primitive.Materials.Select(index => primitive.Document.Root.List("materials")[index]!.AsObject())];
        return materials.SelectMany(material => TextureSlot.Of(primitive.Document, material))
            .Where(slot => slot.Usage == Usage.Normal || slot.Name == "anisotropyTexture")
            .OrderBy(slot => slot.Name != "normalTexture")
            .FirstOrDefault()?.UvSet
            ?? (materials.Any(material => material.Extension("KHR_materials_anisotropy") is not null) ? "TEXCOORD_0" : null);
    }

    /// <summary>Stores the tangents of these UVs. A vertex whose corners need different frames is split.</summary>
    /// <param name="smooth">How the mesh is shaded if it has no normals, which tangents need beside them.</param>
    public static void Store(GltfPrimitive primitive, Vector2[] uvs, bool smooth)
    {
        int[] corners = primitive.Corners();
        if (corners.Length == 0)
        {
            return;
        }

        Vector3[] positions = primitive.Attribute("POSITION")!.Read<Vector3>(),
            points = Array.ConvertAll(corners, vertex => positions[vertex]);
        Vector3[]? stored = primitive.Attribute("NORMAL")?.Read<Vector3>();
        Vector3[] normals = Array.ConvertAll(corners, vertex => stored is null ? default : Portable.Unit(stored[vertex], Vector3.UnitZ));
        Normals.Fill(points, normals, smooth);
        Vector4[] tangents = Tangents.Of(points, normals, Array.ConvertAll(corners, vertex => uvs[vertex]));

        // A primitive that uses little of a shared array takes only its own part, or each would copy the whole.
        int[] used = [.. corners.Distinct().Order()];
        List<int> origins = used.Length < positions.Length / 2 ? [.. used] : [.. Enumerable.Range(0, positions.Length)];
        var firstFree = origins.Index().ToDictionary(origin => origin.Item, origin => origin.Index);
        List<(Vector3 Normal, Vector4 Tangent)> frames = [.. origins.Select(_ => (Vector3.UnitZ, new Vector4(1, 0, 0, 1)))];
        Dictionary<(int, Vector3, Vector4), int> vertices = [];
        int[] indices = new int[corners.Length];
        for (int corner = 0; corner < corners.Length; corner++)
        {
            (int, Vector3, Vector4) key = (corners[corner], normals[corner], tangents[corner]);
            if (!vertices.TryGetValue(key, out int vertex))
            {
                if (!firstFree.Remove(corners[corner], out vertex))
                {
                    vertex = origins.Count;
                    origins.Add(corners[corner]);
                    frames.Add(default);
                }

                frames[vertices[key] = vertex] = (normals[corner], tangents[corner]);
            }

            indices[corner] = vertex;
        }

        if (origins.Count != positions.Length || !indices.SequenceEqual(corners))
        {
            Rebuild(primitive, origins, indices);
        }

        primitive.Attributes["TANGENT"] = primitive.Document.Add(GltfAccessor.Of([.. frames.Select(frame => frame.Tangent)]));
        primitive.Attributes["NORMAL"] ??= primitive.Document.Add(GltfAccessor.Of([.. frames.Select(frame => frame.Normal)]));
    }

    /// <summary>A strip or a fan becomes a list, since there neighbours must share their vertices.</summary>
    private static void Rebuild(GltfPrimitive primitive, List<int> origins, int[] indices)
    {
        GltfDocument document = primitive.Document;
        foreach (JsonObject table in primitive.VertexTables)
        {
            foreach (string name in table.Select(member => member.Key).ToArray())
            {
                table[name] = document.Add(document.AccessorOf(table, name)!.Gather(origins));
            }
        }

        primitive.Json["indices"] = document.Add(GltfAccessor.OfIndices(indices));
        primitive.Json.Remove("mode");
    }
}
