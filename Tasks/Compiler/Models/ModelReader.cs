using System.Numerics;
using System.Text.Json.Nodes;
using AssetPipeline.Compiler.Models.Gltf;
using AssetPipeline.Compiler.Models.Obj;

namespace AssetPipeline.Compiler.Models;

/// <summary>Reads glTF, GLB and OBJ files. Every failure is an <see cref="AssetException"/>.</summary>
internal static class ModelReader
{
    /// <summary>The model, with every buffer and image in memory, and <c>BaseColor</c> and <c>FlipY</c> applied.</summary>
    public static SharpGLTF.Schema2.ModelRoot Read(string path, ModelOptions options, CancellationToken cancellation) =>
        GltfBridge.ToModelRoot(ReadDocument(path, options, cancellation));

    /// <inheritdoc cref="Read"/>
    public static GltfDocument ReadDocument(string path, ModelOptions options, CancellationToken cancellation)
    {
        byte[] file = ModelFiles.Read(path, "The model file");
        GltfDocument document = IsObj(path) ? ObjReader.Read(file, FolderOf(path), needsMaterials: options.BaseColor is null, cancellation)
            : GltfFile.Recognises(file) ? GltfReader.Read(file, FolderOf(path), cancellation)
            : throw ModelFault.UnknownFormat();
        if (options.BaseColor is string baseColor)
        {
            // Its file's name must not reach the output, since a cache knows only its content.
            GiveBaseColor(document, ModelImage.FromFile(baseColor, baseColor) with { Name = nameof(options.BaseColor) });
        }

        if (options.FlipY)
        {
            FlipV(document);
        }

        for (int i = 0; i < document.Images.Count; i++)
        {
            // Hardware blocks can pass through only if nothing warps them.
            ModelImage image = document.Images[i];
            document.Images[i] = image.IsPng || image.IsJpeg || (options.Goal is null && image.IsContainer()) ? image : image.With(image.Decode(cancellation));
        }

        return document;
    }

    /// <summary>Every file that reading and warping will open, the model first. It never throws, and lists missing files too.</summary>
    public static IReadOnlyList<string> ListFiles(string path, ModelOptions options)
    {
        List<string?> files = [path];
        try
        {
            foreach (string file in References(path))
            {
                files.Add(file);
            }
        }
        catch (Exception fault) when (fault is AssetException or IOException or UnauthorizedAccessException or ArgumentException or OutOfMemoryException)
        {
            // Reading will fail at the same place, and say why.
        }

        files.Add(options.BaseColor);
        files.AddRange(options.Goal is null ? [] : [options.Importance, options.FaceCascade]);
        return [.. files.OfType<string>().Distinct()];
    }

    private static bool IsObj(string path) => path.EndsWith(".obj", StringComparison.OrdinalIgnoreCase);

    private static string FolderOf(string path) => Path.GetDirectoryName(Path.GetFullPath(path))!;

    private static IEnumerable<string> References(string path)
    {
        if (IsObj(path))
        {
            return ObjReader.ListFiles(ModelFiles.Read(path, "The model file"), FolderOf(path));
        }

        using Stream file = ModelFiles.HasContent(path) ? File.OpenRead(path) : Stream.Null;
        return GltfReader.ListUris(GltfFile.ReadJson(file)).Select(uri => ModelFiles.Locate(uri, FolderOf(path), isUri: true));
    }

    /// <summary>The image takes the place of the material's flat colour, which would otherwise tint it.</summary>
    private static void GiveBaseColor(GltfDocument document, ModelImage image)
    {
        JsonObject root = document.Root;
        int? texture = null, plain = null;
        foreach (GltfPrimitive primitive in document.Primitives.Where(primitive => primitive.Attributes.ContainsKey("TEXCOORD_0")))
        {
            primitive.Json["material"] ??= plain ??= root.Append("materials", new JsonObject { ["pbrMetallicRoughness"] = new JsonObject { ["metallicFactor"] = 0 } });
            JsonObject material = document.Follow(primitive.Json, "material", "materials")!;
            if (!TextureSlot.Of(document, material).Any(slot => slot.IsBaseColor && slot.Image is not null))
            {
                JsonObject pbr = material.Ensure("pbrMetallicRoughness");
                pbr["baseColorTexture"] = new JsonObject { ["index"] = texture ??= root.Append("textures", new JsonObject { ["source"] = document.Add(image) }) };
                pbr["baseColorFactor"] = GltfJson.ArrayOf(1, 1, 1, pbr.Numbers("baseColorFactor", 1, 1, 1, 1)[3]);
            }
        }
    }

    private static void FlipV(GltfDocument document)
    {
        Dictionary<(int Accessor, float Top), int> flipped = [];
        foreach (GltfPrimitive primitive in document.Primitives)
        {
            foreach (JsonObject table in primitive.VertexTables)
            {
                // A morph target holds differences.
                float top = table == primitive.Attributes ? 1 : 0;
                foreach (string set in table.Select(member => member.Key).Where(name => name.StartsWith("TEXCOORD_", StringComparison.Ordinal)).ToArray())
                {
                    (int, float) key = (table.Natural(set), top);
                    GltfAccessor uvs = document.AccessorOf(table, set)!;
                    table[set] = flipped.TryGetValue(key, out int done) ? done : flipped[key] = document.Add(uvs.With([.. uvs.Read<Vector2>().Select(uv => new Vector2(uv.X, top - uv.Y))]));
                }
            }
        }

        // A transform must take the flipped UVs to the flip of where it took the old ones.
        foreach (TextureSlot slot in document.Root.Children("materials").SelectMany(material => TextureSlot.Of(document, material)))
        {
            if (slot.Json.Extension(TextureSlot.TransformExtension) is { } transform)
            {
                Vector2 origin = Vector2.Transform(Vector2.UnitY, slot.Transform);
                transform["offset"] = GltfJson.ArrayOf(origin.X, 1 - origin.Y);
                transform["rotation"] = 0 - (transform["rotation"]?.Number() ?? 0);
            }
        }
    }
}
