using System.Runtime.InteropServices;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Models;
using AssetPipeline.Compiler.Models.Baking;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Support;

/// <summary>
/// A glTF square from -1 to 1 that faces +z, with an external buffer and image. Its parts are JSON that a test may replace.
/// </summary>
internal sealed record QuadModel
{
    public string Material { get; init; } = """ "pbrMetallicRoughness": { "baseColorTexture": { "index": 0 } } """;

    public string Sampler { get; init; } = "";

    /// <summary>
    /// Accessor 0 is the positions as a strip, 1 upright UVs, 2 mirrored UVs, 3 the indices of two triangles and 4 colours.
    /// </summary>
    public string Primitive { get; init; } = """ "attributes": { "POSITION": 0, "TEXCOORD_0": 1 }, "indices": 3, "material": 0 """;

    public string Nodes { get; init; } = """{ "mesh": 0 }""";

    public float Depth { get; init; }

    public Raster Image { get; init; } = Pictures.Noise(8, 8);

    public byte[] Buffer =>
    [
        .. MemoryMarshal.AsBytes<float>(
            [-1, -1, Depth, 1, -1, Depth, -1, 1, Depth, 1, 1, Depth, 0, 1, 1, 1, 0, 0, 1, 0, 1, 1, 0, 1, 1, 0, 0, 0]),
        .. MemoryMarshal.AsBytes<ushort>([0, 1, 2, 2, 1, 3]), .. Enumerable.Repeat<byte[]>([255, 51, 0, 102], 4).SelectMany(color => color),
    ];

    /// <summary>Takes a model through the compiler, with metadata written as <c>Name=Value Name=Value</c>.</summary>
    public static (byte[] Bytes, IReadOnlyList<string> Notes) Compile(string path, string metadata = "") =>
        ModelCompiler.Compile(path, ModelOptions.Parse(Metadata(metadata)), new MapOptions(Metadata(metadata)), new());

    public static Dictionary<string, string> Metadata(string text) =>
        text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split('='))
            .ToDictionary(pair => pair[0], pair => pair[1]);

    public (byte[] Bytes, IReadOnlyList<string> Notes) Build(string metadata = "")
    {
        using var folder = new ScratchFolder();
        return Compile(Save(folder.Write), metadata);
    }

    /// <returns>The path of <c>quad.gltf</c>.</returns>
    public string Save(Func<string, byte[], string> write)
    {
        write("quad.bin", Buffer);
        write("paint.png", PngFile.Write(Image));
        return write("quad.gltf", System.Text.Encoding.UTF8.GetBytes($$"""
            {
              "asset": { "version": "2.0" }, "scene": 0, "scenes": [{ "nodes": [0] }], "nodes": [{{Nodes}}],
              "extensionsUsed": ["KHR_texture_transform", "KHR_materials_emissive_strength", "KHR_materials_clearcoat"],
              "meshes": [{ "name": "Quad", "primitives": [{ {{Primitive}} }] }], "materials": [{ "name": "Paint", {{Material}} }],
              "textures": [{ "source": 0, "sampler": 0 }], "samplers": [{ {{Sampler}} }], "images": [{ "uri": "paint.png" }],
              "buffers": [{ "uri": "quad.bin", "byteLength": 140 }],
              "bufferViews": [
                { "buffer": 0, "byteLength": 48 }, { "buffer": 0, "byteOffset": 48, "byteLength": 32 }, { "buffer": 0, "byteOffset": 80, "byteLength": 32 },
                { "buffer": 0, "byteOffset": 112, "byteLength": 12 }, { "buffer": 0, "byteOffset": 124, "byteLength": 16 }],
              "accessors": [
                { "bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3", "min": [-1, -1, 0], "max": [1, 1, 1] },
                { "bufferView": 1, "componentType": 5126, "count": 4, "type": "VEC2" }, { "bufferView": 2, "componentType": 5126, "count": 4, "type": "VEC2" },
                { "bufferView": 3, "componentType": 5123, "count": 6, "type": "SCALAR" },
                { "bufferView": 4, "componentType": 5121, "normalized": true, "count": 4, "type": "VEC4" }]
            }
            """));
    }
}
