using System.Numerics;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Models;
using AssetPipeline.Encoders.Warp;
using AssetPipeline.Textures;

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

    public static ModelOptions OptionsOf(string name) => name == "head" ? new() { BaseColor = Corpus.PathOf("models/head/Map-COL.jpg"), FlipY = true } : new();

    /// <summary>The atlases of <c>spot</c>, <c>avocado</c>, <c>chair</c>, <c>head</c> or <c>tree</c> that can be warped.</summary>
    public static IReadOnlyList<Atlas> Load(string name)
    {
        List<Atlas> atlases = [];
        foreach (var primitive in ModelReader.Read(PathOf(name), OptionsOf(name), default).LogicalMeshes.SelectMany(mesh => mesh.Primitives))
        {
            var points = primitive.GetVertexAccessor("POSITION").AsVector3Array();
            Vector2[] uvs = [.. primitive.GetVertexAccessor("TEXCOORD_0").AsVector2Array()];
            var tile = new Vector2(MathF.Floor(uvs.Average(uv => uv.X)), MathF.Floor(uvs.Average(uv => uv.Y)));
            if (uvs.All(uv => Vector2.Distance(uv - tile, Vector2.Clamp(uv - tile, Vector2.Zero, Vector2.One)) < 0.06f))
            {
                var triangles = primitive.GetTriangleIndices().ToArray();
                atlases.Add(new(
                    new(
                        [.. uvs.Select(uv => Vector2.Clamp(uv - tile, Vector2.Zero, Vector2.One))],
                        [.. triangles.SelectMany(t => new[] { t.A, t.B, t.C })],
                        [.. triangles.Select(t => Vector3.Cross(points[t.B] - points[t.A], points[t.C] - points[t.A]).Length() / 2)]),
                    [.. primitive.Material.Channels.Where(c => c.Texture is not null).DistinctBy(c => c.Texture.PrimaryImage).Select(c => new AtlasImage(
                        ImageReader.Read(c.Texture.PrimaryImage.Content.Content.ToArray(), false, default),
                        c.Key == "BaseColor" ? Usage.Color : c.Key == "Normal" ? Usage.Normal : Usage.Data,
                        Wrap.Repeat,
                        Wrap.Repeat) { AlphaIsOpacity = c.Key == "BaseColor" && primitive.Material.Alpha != SharpGLTF.Schema2.AlphaMode.OPAQUE })]));
            }
        }

        return atlases;
    }
}
