using System.Numerics;
using AssetPipeline.Models;

namespace AssetPipeline;

/// <summary>
/// A metallic-roughness material, as glTF defines it. Each factor multiplies its map, and stands alone where the map is null.
/// </summary>
public sealed class ModelMaterial
{
    private StoredMaterial stored;

    internal ModelMaterial(StoredMaterial stored, IReadOnlyList<GpuTexture> textures)
    {
        this.stored = stored;
        Maps = stored.Maps.ToDictionary(map => map.Role, map => new MaterialMap(textures[map.Texture], map.UVSet, map.Transform));
    }

    /// <summary>The name in the source file. It may be empty.</summary>
    public string Name => stored.Name;

    /// <summary>Every map by its role: the names of the properties here, and those of extensions, such as <c>ClearCoat</c>.</summary>
    public IReadOnlyDictionary<string, MaterialMap> Maps { get; }

    /// <summary>Colour and alpha. The alpha of an opaque material is 1.</summary>
    public MaterialMap? BaseColor => Maps.GetValueOrDefault(StoredMap.BaseColor);

    /// <summary>Linear RGBA.</summary>
    public Vector4 BaseColorFactor => stored.BaseColor;

    /// <summary>Roughness in green and metalness in blue.</summary>
    public MaterialMap? MetallicRoughness => Maps.GetValueOrDefault(StoredMap.MetallicRoughness);

    /// <summary>From 0 to 1.</summary>
    public float MetallicFactor => stored.Metallic;

    /// <summary>From 0 to 1.</summary>
    public float RoughnessFactor => stored.Roughness;

    /// <summary>Normals in tangent space. A mesh of triangles whose material has this map has tangents.</summary>
    public MaterialMap? Normal => Maps.GetValueOrDefault(StoredMap.Normal);

    /// <summary>Multiplies the x and y of <see cref="Normal"/>.</summary>
    public float NormalScale => stored.NormalScale;

    /// <summary>Ambient occlusion in red.</summary>
    public MaterialMap? Occlusion => Maps.GetValueOrDefault(StoredMap.Occlusion);

    /// <summary>How much of <see cref="Occlusion"/> applies, from 0 to 1.</summary>
    public float OcclusionStrength => stored.OcclusionStrength;

    /// <summary>The colour of emitted light.</summary>
    public MaterialMap? Emissive => Maps.GetValueOrDefault(StoredMap.Emissive);

    /// <summary>Linear RGB, with any emissive strength multiplied in.</summary>
    public Vector3 EmissiveFactor => stored.Emissive;

    /// <summary>What the base colour's alpha means.</summary>
    public MaterialAlpha AlphaMode => stored.Alpha;

    /// <summary>The alpha below which <see cref="MaterialAlpha.Mask"/> draws nothing.</summary>
    public float AlphaCutoff => stored.AlphaCutoff;

    /// <summary>Whether back faces are drawn too.</summary>
    public bool DoubleSided => stored.DoubleSided;

    /// <summary>Takes the values of a material that has maps of the same roles.</summary>
    internal void Replace(StoredMaterial edited)
    {
        stored = edited;
        foreach (StoredMap map in edited.Maps)
        {
            (Maps[map.Role].UVSet, Maps[map.Role].Transform) = (map.UVSet, map.Transform);
        }
    }
}

/// <summary>A texture as one material uses it.</summary>
public sealed class MaterialMap
{
    internal MaterialMap(GpuTexture texture, int uvSet, Matrix3x2 transform) => (Texture, UVSet, Transform) = (texture, uvSet, transform);

    /// <summary>It has its own sampler state, and is freed with its model.</summary>
    public GpuTexture Texture { get; }

    /// <summary>0 for the coordinates at <see cref="GpuMesh.UV0Location"/>, and 1 for those at <see cref="GpuMesh.UV1Location"/>.</summary>
    public int UVSet { get; internal set; }

    /// <summary>Applies to the coordinates before sampling. In GLSL it is a <c>mat3x2</c>: <c>transform * vec3(uv, 1.0)</c>.</summary>
    public Matrix3x2 Transform { get; internal set; }
}

/// <summary>What a material's alpha means.</summary>
public enum MaterialAlpha
{
    /// <summary>Alpha is ignored.</summary>
    Opaque,

    /// <summary>Nothing is drawn where alpha is below <see cref="ModelMaterial.AlphaCutoff"/>.</summary>
    Mask,

    /// <summary>Alpha blends the surface with what is behind it.</summary>
    Blend,
}
