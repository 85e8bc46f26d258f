using System.Numerics;
using System.Text.Json.Nodes;
using AssetPipeline.Compiler.Models.Gltf;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Models.Obj;

/// <summary>Adds to a model the glTF form of each MTL material that its faces use.</summary>
internal sealed class MtlConverter(GltfDocument document, IReadOnlyList<MtlMaterial> library, CancellationToken cancellation)
{
    private const int Green = 1, Blue = 2, Alpha = 3;

    private readonly Dictionary<(string Name, bool HasUvs), int> materials = [];
    private readonly Dictionary<string, int> images = [];

    public int IndexOf(string name, bool hasUvs)
    {
        if (!materials.TryGetValue((name, hasUvs), out int index))
        {
            MtlMaterial material = MtlMaterial.Find(library, name) ?? new(name is "" ? "default" : name);
            materials[(name, hasUvs)] = index = document.Root.Append("materials", Convert(material, hasUvs ? material.Maps : []));
        }

        return index;
    }

    private static float[] Color(MtlMaterial material, string keyword, float fallback) =>
        [.. Enumerable.Range(0, 3).Select(i =>
            material.Values.TryGetValue(keyword, out float[]? rgb) ? Math.Clamp(rgb[Math.Min(i, rgb.Length - 1)], 0, 1) : fallback)];

    private static ModelImage Load(MtlMap map) => ModelImage.FromFile(map.Locate(), map.Reference);

    private static bool IsOpaque(Raster raster) => !raster.Texels.ContainsAnyInRange(0u, 0xFEFFFFFFu);

    // Some exporters write Tr 1 for opaque.
    private static float Opacity(MtlMaterial material) =>
        material.Values.ContainsKey("d") ? Color(material, "d", 1)[0]
        : 1 - Color(material, "tr", 0)[0] is > 0 and float opacity ? opacity
        : 1;

    // Without Pr it comes from the specular exponent, which runs from 0 to 1,000.
    private static float Roughness(MtlMaterial material) =>
        Color(material, "pr", material.Values.TryGetValue("ns", out float[]? ns) ? 1 - MathF.Sqrt(Math.Clamp(ns[0] / 1000, 0, 1)) : 1)[0];

    // The same keyword names a normal map or a grey height map, which glTF has no place for. JPEG may tint grey a little.
    private static bool IsNormalMap(Raster raster)
    {
        const int MostTint = 32;
        return raster.Texels.ToArray().Any(texel => Math.Abs((byte)texel - (byte)(texel >> 16)) > MostTint);
    }

    /// <summary>White, with a channel of each part stretched over one of its own.</summary>
    private static Raster Merge(List<(Raster Raster, int From, int To)> parts)
    {
        var result = new Raster(parts.Max(part => part.Raster.Width), parts.Max(part => part.Raster.Height));
        result.Texels.Fill(uint.MaxValue);
        foreach ((Raster raster, int from, int to) in parts)
        {
            for (int y = 0; y < result.Height; y++)
            {
                Span<byte> source = raster.Rows((int)((long)y * raster.Height / result.Height), 1), row = result.Rows(y, 1);
                for (int x = 0; x < result.Width; x++)
                {
                    row[(4 * x) + to] = source[(4 * (int)((long)x * raster.Width / result.Width)) + from];
                }
            }
        }

        return result;
    }

    private JsonObject Convert(MtlMaterial material, Dictionary<string, MtlMap> maps)
    {
        MtlMap? color = maps.GetValueOrDefault("map_kd"), mask = maps.GetValueOrDefault("map_d");
        MtlMap? rough = maps.GetValueOrDefault("map_pr"), metal = maps.GetValueOrDefault("map_pm");
        float opacity = Opacity(material);
        var pbr = new JsonObject
        {
            // Exporters write any Kd beside a map, even black, and mean the map alone.
            ["baseColorFactor"] = GltfJson.ArrayOf([.. color is null ? Color(material, "kd", 1) : [1, 1, 1], opacity]),
            ["metallicFactor"] = metal is null ? Color(material, "pm", 0)[0] : 1,
            ["roughnessFactor"] = rough is null ? Roughness(material) : 1,
        };
        var json = new JsonObject
        {
            ["name"] = material.Name,
            ["pbrMetallicRoughness"] = pbr,
            ["alphaMode"] = mask is not null || opacity < 1 ? "BLEND" : "OPAQUE",
        };
        if ((color ?? mask) is { } first)
        {
            pbr["baseColorTexture"] = mask is null || mask.Locate() == color?.Locate()
                ? Slot(first)
                : Slot(first, Combine(color, (mask, Alpha)));
        }

        if ((rough ?? metal) is { } surface)
        {
            pbr["metallicRoughnessTexture"] = Slot(surface, Combine(null, (rough, Green), (metal, Blue)));
        }

        if (maps.TryGetValue("norm", out MtlMap? normal) && IsNormalMap(Decode(normal)))
        {
            json["normalTexture"] = Slot(normal);
            json.Ensure("normalTexture")["scale"] = normal.Strength;
        }

        json["emissiveFactor"] = GltfJson.ArrayOf(maps.TryGetValue("map_ke", out MtlMap? glow) ? [1, 1, 1] : Color(material, "ke", 0));
        if (glow is not null)
        {
            json["emissiveTexture"] = Slot(glow);
        }

        if (maps.TryGetValue("map_ks", out MtlMap? specular))
        {
            document.Declare("KHR_materials_specular");
            json.Ensure("extensions").Ensure("KHR_materials_specular")["specularColorTexture"] = Slot(specular);
        }

        return json;
    }

    private Raster Decode(MtlMap map) => Load(map).Decode(cancellation).To8Bit();

    private int Once(string key, Func<ModelImage> make) =>
        images.TryGetValue(key, out int index) ? index : images[key] = document.Add(make());

    /// <summary>An image, or white, with some channels taken from grey maps. It has the size of the largest.</summary>
    private int Combine(MtlMap? under, params (MtlMap? Map, int Channel)[] channels) =>
        Once($"{under?.Locate()}|{string.Join('|', channels.Select(part => (part.Map?.Locate(), part.Channel)))}", () =>
        {
            List<(Raster Raster, int From, int To)> parts = [];
            if (under is not null && Decode(under) is var rgb)
            {
                parts.AddRange((rgb, 0, 0), (rgb, Green, Green), (rgb, Blue, Blue));
            }

            foreach ((MtlMap? map, int channel) in channels.Where(part => part.Map is not null))
            {
                Raster grey = Decode(map!);
                parts.Add((grey, channel == Alpha && !IsOpaque(grey) ? Alpha : Green, channel));
            }

            return Load(under ?? channels.First(part => part.Map is not null).Map!).With(Merge(parts));
        });

    private JsonObject Slot(MtlMap map, int? image = null)
    {
        var texture = new JsonObject { ["source"] = image ?? Once(map.Locate(), () => Load(map)) };
        if (map.Clamp)
        {
            texture["sampler"] = document.Root.Append(
                "samplers", new JsonObject { ["wrapS"] = TextureSlot.ClampToEdge, ["wrapT"] = TextureSlot.ClampToEdge });
        }

        var slot = new JsonObject { ["index"] = document.Root.Append("textures", texture) };
        if (map.Offset != Vector2.Zero || map.Scale != Vector2.One)
        {
            // The options count v from the bottom.
            document.Declare(TextureSlot.TransformExtension);
            slot.Ensure("extensions")[TextureSlot.TransformExtension] = new JsonObject
            {
                ["offset"] = GltfJson.ArrayOf(map.Offset.X, 1 - map.Offset.Y - map.Scale.Y),
                ["scale"] = GltfJson.ArrayOf(map.Scale.X, map.Scale.Y),
            };
        }

        return slot;
    }
}
