using AssetPipeline.Compiler.Models;
using AssetPipeline.Compiler.Models.Warping;
using AssetPipeline.Encoders.Warp;

namespace AssetPipeline.Tests.Support;

/// <summary>The corpus's models, as the warp takes them.</summary>
internal static class ModelAtlases
{
    public static string PathOf(string name) => Corpus.PathOf("models/" + name switch
    {
        "spot" => "spot/spot.obj",
        "avocado" => "avocado/Avocado.gltf",
        "chair" => "chair/plastic_monobloc_chair_01_1k.gltf",
        "head" => "head/LeePerrySmith.glb",
        "tree" => "tree/scene.gltf",
        _ => name,
    });

    public static ModelOptions OptionsOf(string name) =>
        name == "head" ? new() { BaseColor = Corpus.PathOf("models/head/Map-COL.jpg"), FlipY = true } : new();

    /// <summary>The atlases of <c>spot</c>, <c>avocado</c>, <c>chair</c>, <c>head</c> or <c>tree</c> that can be warped.</summary>
    /// <remarks>Spot's charts hang over the edges, so its image comes continued past them, as in a build.</remarks>
    public static IReadOnlyList<Atlas> Load(string name)
    {
        var maps = new ModelMaps(ModelReader.ReadDocument(PathOf(name), OptionsOf(name), default), OptionsOf(name), new());
        return [.. maps.Groups.Select(group => maps.AtlasOf(group).Window?.Atlas).OfType<Atlas>()];
    }
}
