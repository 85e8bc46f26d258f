using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Models;
using AssetPipeline.Compiler.Models.Gltf;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Compiler.Models;

/// <summary>A glTF file for a test to alter. It starts as two textured quads, which use under half of their image.</summary>
internal sealed class DraftModel : IDisposable
{
    public const int Side = 96;

    public static readonly Vector2[] QuadUvs =
    [
        new(.1f, .4f), new(.4f, .4f), new(.1f, .1f), new(.4f, .1f), new(.55f, .9f), new(.9f, .9f), new(.55f, .6f), new(.9f, .6f),
    ];

    private readonly List<byte> buffer = [];

    public DraftModel(Func<Vector2, Vector2> place = null)
    {
        Attributes["POSITION"] = Accessor<Vector3>(
            "VEC3", 5126, [.. Enumerable.Range(0, 8).Select(i => new Vector3((i % 2) + (i / 4 * 2), i / 2 % 2, 0))]);
        Attributes["NORMAL"] = Accessor("VEC3", 5126, Enumerable.Repeat(Vector3.UnitZ, 8).ToArray());
        Attributes["TEXCOORD_0"] = Accessor("VEC2", 5126, QuadUvs.Select(place ?? (uv => uv)).ToArray());
        Primitive["indices"] = Accessor<ushort>("SCALAR", 5123, 0, 1, 2, 2, 1, 3, 4, 5, 6, 6, 5, 7);
        Pbr["baseColorTexture"] = Slot(Waves(Side));
    }

    public ScratchFolder Folder { get; } = new();

    public JsonObject Root { get; } = Json("""
        {"asset":{"version":"2.0"},"scene":0,"scenes":[{"nodes":[0]}],"nodes":[{"mesh":0}],
         "meshes":[{"primitives":[{"attributes":{},"material":0}]}],"materials":[{"name":"paint","pbrMetallicRoughness":{}}]}
        """);

    public JsonObject Primitive => Root["meshes"][0]["primitives"][0].AsObject();

    public JsonObject Attributes => Primitive["attributes"].AsObject();

    public JsonObject Material => Root["materials"][0].AsObject();

    public JsonObject Pbr => Material["pbrMetallicRoughness"].AsObject();

    public string Output => Folder.PathOf("out.glb");

    public static JsonObject Json(string text) => JsonNode.Parse(text).AsObject();

    /// <summary>Smooth enough to survive shrinking, and different enough from place to place to show a wrong UV.</summary>
    public static Raster Waves(int side, int phase = 0) => Pictures.Paint(side, side, (x, y) => Pictures.Rgba(
        (int)(128 + (100 * Math.Sin((x * 6 * Math.PI / side) + phase))),
        (int)(128 + (100 * Math.Sin((y * 4 * Math.PI / side) + phase))),
        (int)(128 + (100 * Math.Sin((x + y) * 2 * Math.PI / side)))));

    public int View(ReadOnlySpan<byte> bytes)
    {
        buffer.AddRange(new byte[-buffer.Count & 3]);
        buffer.AddRange(bytes);
        return Root.Append(
            "bufferViews", Json($$"""{"buffer":0,"byteOffset":{{buffer.Count - bytes.Length}},"byteLength":{{bytes.Length}}}"""));
    }

    public int Accessor<T>(string type, int componentType, params T[] elements)
        where T : unmanaged => Root.Append(
            "accessors",
            Json(
                $$"""{"bufferView":{{View(MemoryMarshal.AsBytes(elements.AsSpan()))}},"type":"{{type}}","componentType":{{componentType}},"count":{{elements.Length}}}"""));

    public JsonObject Slot(Raster image)
    {
        int index = Root.Append("images", new JsonObject { ["uri"] = $"maps/map%20{Root.List("images").Count}.png" });
        Folder.Write($"maps/map {index}.png", PngFile.Write(image));
        return new() { ["index"] = Root.Append("textures", new JsonObject { ["source"] = index }) };
    }

    public void Sample(string sampler) => Root["textures"][0]["sampler"] = Root.Append("samplers", Json(sampler));

    public JsonNode Extend(JsonNode owner, string extension, string json)
    {
        new GltfDocument(Root).Declare(extension);
        return owner.AsObject().Ensure("extensions")[extension] = Json(json);
    }

    public string Save()
    {
        Folder.Write("model.bin", buffer.ToArray());
        Root["buffers"] ??= new JsonArray(new JsonObject { ["uri"] = "model.bin", ["byteLength"] = buffer.Count });
        return Folder.Write("model.gltf", Root.ToJsonString());
    }

    /// <summary>Writes <see cref="Output"/>, as the command does.</summary>
    public WarpSummary Warp(ModelOptions options = null)
    {
        options ??= new() { TexelBudget = 0.4 };
        GltfDocument document = ModelReader.ReadDocument(Save(), options, default);
        WarpSummary summary = ModelWarper.Apply(document, options, new());
        File.WriteAllBytes(Output, GlbWriter.Write(document));
        return summary;
    }

    public void Dispose() => Folder.Dispose();
}
