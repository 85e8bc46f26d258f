using System.Numerics;
using System.Text.Json.Nodes;
using AssetPipeline.Compiler.Models.Geometry;

namespace AssetPipeline.Compiler.Models.Gltf;

/// <summary>What the <c>BaseColor</c> and <c>FlipY</c> metadata do to a model.</summary>
internal static class GltfEdits
{
    /// <summary>The image takes the place of the material's flat colour, which would otherwise tint it.</summary>
    public static void GiveBaseColor(GltfDocument document, ModelImage image)
    {
        JsonObject root = document.Root;
        int? texture = null, plain = null;
        foreach (GltfPrimitive primitive in document.Primitives.Where(primitive => primitive.Attributes.ContainsKey("TEXCOORD_0")))
        {
            primitive.Json["material"] ??= plain ??= root.Append(
                "materials", new JsonObject { ["pbrMetallicRoughness"] = new JsonObject { ["metallicFactor"] = 0 } });
            JsonObject material = document.Follow(primitive.Json, "material", "materials")!;
            if (!TextureSlot.Of(document, material).Any(slot => slot.IsBaseColor && slot.Image is not null))
            {
                JsonObject pbr = material.Ensure("pbrMetallicRoughness");
                texture ??= root.Append("textures", new JsonObject { ["source"] = document.Add(image) });
                pbr["baseColorTexture"] = new JsonObject { ["index"] = texture };
                pbr["baseColorFactor"] = GltfJson.ArrayOf(1, 1, 1, pbr.Numbers("baseColorFactor", 1, 1, 1, 1)[3]);
            }
        }
    }

    public static void FlipV(GltfDocument document)
    {
        Dictionary<(int Accessor, float Top), int> flipped = [];
        foreach (GltfPrimitive primitive in document.Primitives)
        {
            foreach (JsonObject table in primitive.VertexTables)
            {
                // A morph target holds differences.
                float top = table == primitive.Attributes ? 1 : 0;
                foreach (string set in table.Select(member => member.Key)
                    .Where(name => name.StartsWith("TEXCOORD_", StringComparison.Ordinal))
                    .ToArray())
                {
                    (int, float) key = (table.Natural(set), top);
                    if (!flipped.TryGetValue(key, out int accessor))
                    {
                        GltfAccessor uvs = document.AccessorOf(table, set)!;
                        flipped[key] = accessor = document.Add(
                            uvs.With([.. uvs.Read<Vector2>().Select(uv => new Vector2(uv.X, top - uv.Y))]));
                    }

                    table[set] = accessor;
                }
            }
        }

        // A transform must take the flipped UVs to the flip of where it took the old ones.
        foreach (TextureSlot slot in document.Root.Children("materials").SelectMany(material => TextureSlot.Of(document, material)))
        {
            if (slot.Json.Extension(TextureSlot.TransformExtension) is { } transform)
            {
                Vector2 origin = Transforms.Apply(slot.Transform, Vector2.UnitY);
                transform["offset"] = GltfJson.ArrayOf(origin.X, 1 - origin.Y);
                transform["rotation"] = 0 - (transform["rotation"]?.Number() ?? 0);
            }
        }
    }
}
