using System.Numerics;
using System.Text.Json.Nodes;
using AssetPipeline.Compiler.Models.Geometry;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Models.Gltf;

/// <summary>One place where a material reads a texture: a textureInfo, of the core or of any extension.</summary>
/// <param name="Name">Such as <c>baseColorTexture</c>.</param>
internal sealed record TextureSlot(GltfDocument Document, JsonObject Material, string Name, JsonObject Json)
{
    public const string TransformExtension = "KHR_texture_transform";

    public const int ClampToEdge = 33071;

    private const int Nearest = 9728, MirroredRepeat = 33648;

    /// <summary>Null if the texture names none.</summary>
    public int? Image => Texture.Whole("source");

    /// <summary>The attribute that it is read through.</summary>
    public string UvSet => $"TEXCOORD_{Json.Extension(TransformExtension).Whole("texCoord") ?? Json.Natural("texCoord", 0)}";

    public Matrix3x2 Transform
    {
        get
        {
            JsonObject? transform = Json.Extension(TransformExtension);
            float rotation = (float)(transform?["rotation"]?.Number() ?? 0);
            return Transforms.OfUvs(new(transform.Numbers("scale", 1, 1)), rotation, new(transform.Numbers("offset", 0, 0)));
        }
    }

    public (Wrap U, Wrap V) Wraps => (WrapOf("wrapS"), WrapOf("wrapT"));

    public bool IsNearest => Sampler.Whole("magFilter") == Nearest;

    public bool IsBaseColor => Name is "baseColorTexture" or "diffuseTexture";

    public bool AlphaIsOpacity => IsBaseColor && Material.Text("alphaMode") is "BLEND" or "MASK";

    public Usage Usage => Name.EndsWith("normalTexture", StringComparison.OrdinalIgnoreCase) ? Usage.Normal
        : IsBaseColor || Name is "emissiveTexture" or "specularGlossinessTexture" || Name.EndsWith("ColorTexture", StringComparison.Ordinal)
            ? Usage.Color
        : Usage.Data;

    private JsonObject? Texture => Document.Follow(Json, "index", "textures");

    private JsonObject? Sampler => Document.Follow(Texture, "sampler", "samplers");

    public static TextureSlot[] Of(GltfDocument document, JsonObject material) =>
    [
        .. material.Objects().Where(json => json.Parent is JsonObject && json.ContainsKey("index"))
            .Select(json => new TextureSlot(document, material, json.GetPropertyName(), json))
            .Where(slot => slot.Name.Contains("texture", StringComparison.OrdinalIgnoreCase)),
    ];

    /// <summary>For when the transform has been worked into the UVs.</summary>
    public void RemoveTransform()
    {
        if (Json.Extension(TransformExtension).Whole("texCoord") is int set)
        {
            Json["texCoord"] = set;
        }

        Json.RemoveExtension(TransformExtension);
    }

    private Wrap WrapOf(string key) => Sampler.Whole(key) switch
    {
        ClampToEdge => Wrap.Clamp,
        MirroredRepeat => Wrap.Mirror,
        _ => Wrap.Repeat,
    };
}
