using System.Text.Json.Nodes;

namespace AssetPipeline.Compiler.Models.Gltf;

/// <summary>Writes a model as one GLB file, with a buffer view for each accessor and image.</summary>
internal sealed class GlbWriter(GltfDocument document, MemoryStream binary)
{
    private const int ArrayBuffer = 34962, ElementArrayBuffer = 34963;

    private readonly JsonArray views = [];

    public static byte[] Write(GltfDocument document)
    {
        using var binary = new MemoryStream();
        document.DropDeadAccessors();
        new GlbWriter(document, binary).Pack();
        return GltfFile.Join(document.Root, binary.GetBuffer().AsSpan(0, (int)binary.Length));
    }

    private void Pack()
    {
        JsonObject root = document.Root;
        WriteAccessors();
        foreach ((JsonObject json, ModelImage image) in root.Children("images").Zip(document.Images))
        {
            json.Remove("uri");
            json["mimeType"] = image.IsPng ? "image/png" : "image/jpeg";
            json["bufferView"] = AddView(image.Bytes, []);
        }

        for (int last = document.ForeignViews.Keys.DefaultIfEmpty(-1).Max(); AddForeignViews() <= last;)
        {
            AddView(new byte[4], []);
        }

        JsonObject buffer = root.Children("buffers").FirstOrDefault()?.DeepClone().AsObject() ?? [];
        buffer.Remove("uri");
        buffer["byteLength"] = binary.Length;
        root["bufferViews"] = views;
        root["buffers"] = binary.Length > 0 ? new JsonArray(buffer) : [];
        foreach (string key in root.Where(member => member.Value is JsonArray { Count: 0 } && member.Key != "extras")
            .Select(member => member.Key)
            .ToArray())
        {
            root.Remove(key);
        }
    }

    private void WriteAccessors()
    {
        JsonObject[] tables = [.. document.Primitives.SelectMany(primitive => primitive.VertexTables)];
        HashSet<int?> vertices = [.. tables.SelectMany(table => table.Select(member => member.Value?.Whole()))];
        HashSet<int?> indices = [.. document.Primitives.Select(primitive => primitive.Json.Whole("indices"))];
        HashSet<int?> bounded =
            [.. document.AccessorReferences().Where(use => use.Key is "POSITION" or "input").Select(use => use.Owner.Whole(use.Key))];
        foreach ((int index, GltfAccessor accessor) in document.Accessors.Index())
        {
            JsonObject json = accessor.Json;
            json.Remove("byteOffset");
            if (bounded.Contains(index) || (accessor.Components <= 4 && (json.ContainsKey("min") || json.ContainsKey("max"))))
            {
                accessor.MeasureBounds();
            }

            if (accessor.Base is { } bytes)
            {
                json["bufferView"] = vertices.Contains(index) ? AddVertices(bytes, accessor.ElementSize)
                    : AddView(bytes, indices.Contains(index) ? new() { ["target"] = ElementArrayBuffer } : []);
            }

            if (accessor.Sparse is var (places, values))
            {
                GltfAccessor stored = GltfAccessor.OfIndices(places);
                json.Ensure("sparse")["indices"] = new JsonObject
                {
                    ["bufferView"] = AddView(stored.Base!, []),
                    ["componentType"] = stored.ComponentType,
                };
                json.Ensure("sparse")["values"] = new JsonObject { ["bufferView"] = AddView(values, []) };
            }
        }
    }

    /// <summary>Each vertex must start on a multiple of four bytes.</summary>
    private int AddVertices(byte[] tight, int size)
    {
        int stride = (size + 3) & ~3;
        if (stride == size)
        {
            return AddView(tight, new() { ["target"] = ArrayBuffer });
        }

        byte[] padded = new byte[tight.Length / size * stride];
        for (int i = 0; i < tight.Length / size; i++)
        {
            Array.Copy(tight, i * size, padded, i * stride, size);
        }

        return AddView(padded, new() { ["target"] = ArrayBuffer, ["byteStride"] = stride });
    }

    private int AddView(byte[] bytes, JsonObject json)
    {
        int index = AddForeignViews();
        Append(bytes, json, alignment: 4);
        return index;
    }

    /// <summary>Adds those whose indices come next.</summary>
    /// <returns>The next free index.</returns>
    private int AddForeignViews()
    {
        while (document.ForeignViews.TryGetValue(views.Count, out (JsonObject Json, byte[] Bytes) view))
        {
            // They may hold 64-bit numbers.
            Append(view.Bytes, view.Json.DeepClone().AsObject(), alignment: 8);
        }

        return views.Count;
    }

    private void Append(byte[] bytes, JsonObject json, int alignment)
    {
        binary.Write(new byte[-binary.Length & (alignment - 1)]);
        (json["buffer"], json["byteOffset"], json["byteLength"]) = (0, binary.Length, bytes.Length);
        binary.Write(bytes);
        views.Add(json);
    }
}
