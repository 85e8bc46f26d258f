using System.Numerics;
using AssetPipeline.Compiler.Models.Geometry;
using AssetPipeline.Compiler.Options;
using AssetPipeline.Models;
using AssetPipeline.Textures;
using SharpGLTF.Memory;
using SharpGLTF.Schema2;
using AlphaMode = SharpGLTF.Schema2.AlphaMode;

namespace AssetPipeline.Compiler.Models.Baking;

/// <summary>Turns the bytes of one of a model's image files into a texture.</summary>
internal delegate StoredTexture MapEncoder(byte[] file, TextureOptions options, bool usesAlpha, List<string> notes);

/// <summary>Collects the materials that a model's meshes use, and compresses each of their textures once.</summary>
internal sealed class MaterialBaker(MapOptions options, MapEncoder encode, List<string> notes)
{
    private readonly Dictionary<int, (int Index, int[] UVSets)> known = [];
    private readonly Dictionary<(MemoryImage Content, TextureOptions Options, bool UsesAlpha), int> compressed = [];

    public List<StoredMaterial> Materials { get; } = [];

    public List<StoredTexture> Textures { get; } = [];

    /// <returns>The material's place in <see cref="Materials"/>, and the source's two UV sets that its meshes must store.</returns>
    public (int Index, int[] UVSets) Use(Material? source)
    {
        int key = source?.LogicalIndex ?? -1;
        if (!known.TryGetValue(key, out (int Index, int[] UVSets) entry))
        {
            MaterialChannel[] maps = [.. source?.Channels.Where(channel => ImageOf(channel) is not null) ?? []];
            int[] sets = [.. maps.Select(UVSetOf).Concat([0, 1]).Distinct().Take(2).Order()];
            Materials.Add(source is null ? new("") : Bake(source, maps, sets));
            known[key] = entry = (Materials.Count - 1, sets);
        }

        return entry;
    }

    public static Image? ImageOf(MaterialChannel channel) =>
        channel.Texture is { PrimaryImage.Content: { IsKtx2: true } or { IsDds: true }, FallbackImage: Image fallback }
            ? fallback
            : channel.Texture?.PrimaryImage;

    private static int UVSetOf(MaterialChannel channel) => channel.TextureTransform?.TextureCoordinateOverride ?? channel.TextureCoordinate;

    private static Matrix3x2 TransformOf(MaterialChannel channel) =>
        channel.TextureTransform is { } transform
            ? Transforms.OfUvs(transform.Scale, transform.Rotation, transform.Offset)
            : Matrix3x2.Identity;

    private static StoredMaterial Factors(Material source)
    {
        bool specularGlossiness = source.FindChannel("Diffuse") is not null;
        return new(source.Name ?? "")
        {
            BaseColor = Factor(specularGlossiness ? "Diffuse" : StoredMap.BaseColor, "RGBA", Vector4.One),
            Metallic = specularGlossiness ? 0 : Factor(StoredMap.MetallicRoughness, "MetallicFactor", 1f),
            Roughness = specularGlossiness
                ? 1 - Factor("SpecularGlossiness", "GlossinessFactor", 1f)
                : Factor(StoredMap.MetallicRoughness, "RoughnessFactor", 1f),
            Emissive = Factor(StoredMap.Emissive, "RGB", Vector3.Zero) * Factor(StoredMap.Emissive, "EmissiveStrength", 1f),
            NormalScale = Factor(StoredMap.Normal, "NormalScale", 1f),
            OcclusionStrength = Factor(StoredMap.Occlusion, "OcclusionStrength", 1f),
            Alpha = source.Alpha switch
            {
                AlphaMode.MASK => MaterialAlpha.Mask,
                AlphaMode.BLEND => MaterialAlpha.Blend,
                _ => MaterialAlpha.Opaque,
            },
            AlphaCutoff = source.AlphaCutoff,
            DoubleSided = source.DoubleSided,
        };

        T Factor<T>(string channel, string name, T otherwise) =>
            source.FindChannel(channel)?.Parameters.FirstOrDefault(parameter => parameter.Name == name)?.Value is T value
                ? value
                : otherwise;
    }

    private StoredMaterial Bake(Material source, MaterialChannel[] channels, int[] sets)
    {
        StoredMaterial material = Factors(source);
        string label = source.Name is { Length: > 0 } name ? $"material '{name}'" : $"material {source.LogicalIndex}";
        var maps = new List<StoredMap>();
        foreach (MaterialChannel channel in channels.DistinctBy(RoleOf))
        {
            string role = RoleOf(channel);
            if (Array.IndexOf(sets, UVSetOf(channel)) is not (>= 0 and int set))
            {
                notes.Add($"The {role} map of {label} is left out: it needs a third UV set, and a mesh has two.");
                continue;
            }

            TextureOptions chosen = options.For(role, material, channel.TextureSampler);
            int texture = Compress(ImageOf(channel)!.Content, chosen, MapOptions.UsesAlpha(role, material), $"The {role} map of {label}");
            if (options.Item.Compression is { } asked && asked != Textures[texture].Compression && chosen.Compression is null)
            {
                notes.Add($"{asked} does not suit the {role} map of {label}, which gets {Textures[texture].Compression}.");
            }

            maps.Add(new(role, texture, set, TransformOf(channel)));
        }

        return material with { Maps = maps };

        static string RoleOf(MaterialChannel channel) => channel.Key == "Diffuse" ? StoredMap.BaseColor : channel.Key;
    }

    private int Compress(MemoryImage image, TextureOptions chosen, bool usesAlpha, string label)
    {
        if (compressed.TryGetValue((image, chosen, usesAlpha), out int index))
        {
            return index;
        }

        try
        {
            // The material says what a map means, whatever its file does.
            TextureOptions stated = chosen with { Stated = chosen.Stated | StatedOptions.Usage | StatedOptions.Alpha };
            List<string> own = [];
            Textures.Add(encode(image.Content.ToArray(), stated, usesAlpha, own));
            notes.AddRange(own.Select(note => $"{label}: {note}"));
            return compressed[(image, chosen, usesAlpha)] = Textures.Count - 1;
        }
        catch (AssetException e)
        {
            throw new AssetException(e.Code, $"{label} cannot be built. {e.Message}");
        }
    }
}
