using System.Numerics;
using System.Text.Json.Nodes;
using AssetPipeline.Compiler;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Models;
using AssetPipeline.Compiler.Models.Gltf;
using AssetPipeline.Compiler.Models.Warping;
using SharpGLTF.Schema2;
using static AssetPipeline.Tests.Compiler.Models.DraftModel;

namespace AssetPipeline.Tests.Compiler.Models;

public class ModelReaderTests
{
    [Theory]
    [InlineData("asset", "{}", "AP6002", "not a glTF")]
    [InlineData("asset/version", "\"1.0\"", "AP6010", "glTF 1.0")]
    [InlineData("nodes/0/mesh", "\"first\"", "AP6003", "nodes[0].mesh")]
    [InlineData("nodes/0/mesh", "3", "AP6005", "nodes[0].mesh is 3")]
    [InlineData("nodes/0/scale", "[1,1e999,1]", "AP6007", "nodes[0].scale")]
    [InlineData("nodes", """[{"children":[1]},{"children":[0]}]""", "AP6006", "cycle")]
    [InlineData("nodes", """[{"children":[2]},{"children":[2]},{}]""", "AP6006", "child twice")]
    [InlineData("textures/0/source", "-1", "AP6005", "textures[0].source")]
    [InlineData("accessors/0/count", "2000000000", "AP6003", "does not fit")]
    [InlineData("accessors/2/count", "7", "AP6003", "TEXCOORD_0 has 7")]
    [InlineData("bufferViews/1/byteLength", "99999", "AP6004", "bufferViews[1]")]
    [InlineData("buffers/0/uri", "\"gone.bin\"", "AP6008", "gone.bin")]
    [InlineData("buffers/0/uri", "\"data:application/octet-stream;base64,@@\"", "AP6003", "base64")]
    [InlineData("images/0/uri", "\"gone.png\"", "AP6008", "gone.png")]
    [InlineData("images/0/uri", "\"maps\"", "AP6001", "folder")]
    [InlineData("images/0/uri", "\"model.bin\"", "AP6011", "model.bin")]
    [InlineData("meshes/0/primitives/0/extensions", """{"KHR_draco_mesh_compression":{}}""", "AP6010", "Draco")]
    [InlineData("bufferViews/0/extensions", """{"EXT_meshopt_compression":{}}""", "AP6010", "Meshopt")]
    [InlineData("textures/0", """{"extensions":{"KHR_texture_basisu":{"source":0}}}""", "AP6010", "basisu")]
    public void A_damaged_model_gets_a_code_and_its_cause(string member, string json, string code, string cause)
    {
        using var draft = new DraftModel();
        draft.Save();
        string[] steps = member.Split('/');
        JsonNode owner = steps[..^1].Aggregate(
            (JsonNode)draft.Root, (node, step) => int.TryParse(step, out int index) ? node[index] : node[step]);
        _ = int.TryParse(steps[^1], out int last) ? owner[last] = JsonNode.Parse(json) : owner[steps[^1]] = JsonNode.Parse(json);

        AssertRefused(draft.Save(), code, cause);
    }

    [Fact]
    public void A_vertex_index_out_of_range_and_a_NaN_are_named()
    {
        using DraftModel index = new(), nan = new(uv => uv * float.NaN);
        index.Primitive["indices"] = index.Accessor<byte>("SCALAR", 5121, 0, 1, 8);

        AssertRefused(index.Save(), "AP6005", "a vertex of meshes[0].primitives[0] is 8");
        AssertRefused(nan.Save(), "AP6007", "TEXCOORD_0");
    }

    [Theory]
    [InlineData("http://127.0.0.1:{0}/map.png")]
    [InlineData("HTTPS://127.0.0.1:{0}/map.png")]
    [InlineData("//127.0.0.1:{0}/map.png")]
    [InlineData("%5C%5C127.0.0.1@{0}%5Cmap.png")]
    public void A_reference_to_a_server_is_refused_and_nothing_is_fetched(string uri)
    {
        using var server = new System.Net.Sockets.TcpListener(System.Net.IPAddress.Loopback, 0);
        server.Start();
        using var draft = new DraftModel();
        draft.Root["images"][0]["uri"] = uri.Replace("{0}", $"{((System.Net.IPEndPoint)server.LocalEndpoint).Port}");

        AssertRefused(draft.Save(), "AP6009", "not a local file");
        Assert.False(server.Pending());
    }

    [Fact]
    public void Every_truncation_of_a_GLB_gets_a_code()
    {
        using var draft = new DraftModel();
        byte[] whole = GlbWriter.Write(ModelReader.ReadDocument(draft.Save(), new(), default));
        foreach (int length in Enumerable.Range(0, whole.Length).Where(length => length < 40 || length % 97 == 0))
        {
            AssertRefused(draft.Folder.Write("cut.glb", whole[..length]), length == 0 ? "AP6001" : length < 4 ? "AP6002" : "AP6004", "");
        }
    }

    [Fact]
    public void Any_value_in_any_member_gives_a_model_or_a_coded_error()
    {
        using var draft = new DraftModel();
        draft.Sample("""{"wrapS":10497,"magFilter":9729}""");
        draft.Extend(draft.Pbr["baseColorTexture"], "KHR_texture_transform", """{"offset":[0,0],"rotation":0}""");
        draft.Material["normalTexture"] = Json("""{"index":0,"texCoord":0}""");
        draft.Folder.Write("maps/map 0.png", PngFile.Write(Waves(12)));
        draft.Save();
        foreach ((JsonObject owner, string key) in draft.Root.Objects()
            .SelectMany(owner => owner.Select(member => (owner, member.Key)))
            .ToArray())
        {
            JsonNode right = owner[key];
            foreach (string wrong in new[] { "null", "-1", "1", "2147483647", "1e30", "\"x\"", "[null]", "{}" })
            {
                owner[key] = JsonNode.Parse(wrong);
                string path = draft.Folder.Write("model.gltf", draft.Root.ToJsonString());
                Assert.Equal(path, ModelReader.ListFiles(path, new())[0]);
                Exception fault = Record.Exception(() =>
                {
                    var maps = new ModelMaps(
                        GltfBridge.ToDocument(ModelReader.Read(path, new() { FlipY = true }, default), default),
                        new(),
                        new() { Threads = 1 });
                    _ = maps.Groups.Select(maps.AtlasOf).ToArray();
                });
                Assert.True(fault is null or AssetException { Code: ['A', 'P', '6', ..] }, $"{owner.Place()}.{key} = {wrong}: {fault}");
            }

            owner[key] = right;
        }
    }

    [Fact]
    public void The_small_faults_of_exporters_are_mended()
    {
        using var draft = new DraftModel();
        draft.Attributes["NORMAL"] = draft.Accessor<Vector3>("VEC3", 5126, [Vector3.Zero, .. Enumerable.Repeat(new Vector3(0, 0, 2), 7)]);
        draft.Root["images"][0] = Json("""{"uri":"Maps\\Map 0.PNG","mimeType":"image/jpeg"}""");
        draft.Root["nodes"][0] = Json("""{"mesh":0.0,"children":[],"name":null}""");
        (draft.Root["bufferViews"][0]["byteStride"], draft.Root["animations"]) = (0, new JsonArray());
        draft.Root["buffers"] = JsonNode.Parse("""[{"uri":"model.bin","byteLength":1}]""");
        string path = draft.Folder.Write("marked.gltf", "\uFEFF" + File.ReadAllText(draft.Save()));

        Assert.Equal(12, ModelReader.Read(path, new(), default).CornerPositions().Length);
        draft.Warp();
        Assert.Empty(GltfValidator.Findings(draft.Output));
    }

    [Fact]
    public void The_files_of_a_model_are_listed_even_if_missing_and_a_copy_in_another_format_is_not()
    {
        using var draft = new DraftModel();
        draft.Extend(
            draft.Root["textures"][0],
            "KHR_texture_basisu",
            $$"""{"source":{{draft.Root.Append("images", Json("""{"uri":"copy.ktx2"}"""))}} }""");
        string path = draft.Save();
        ModelOptions options = new ModelOptions { TexelBudget = 0.5, Importance = "mask.png" }.From(draft.Folder.Root);

        Assert.Equal(["model.gltf", "model.bin", "map 0.png", "mask.png"], ModelReader.ListFiles(path, options).Select(Path.GetFileName));
        Assert.Single(ModelReader.Read(path, new(), default).LogicalImages);
        Assert.Single(ModelReader.ListFiles(draft.Folder.PathOf("gone.glb"), new()));
    }

    [Fact]
    public void BaseColor_goes_only_to_materials_that_name_none()
    {
        using var draft = new DraftModel();
        JsonObject bare = draft.Primitive.DeepClone().AsObject();
        bare.Remove("material");
        draft.Root["meshes"][0].AsObject().Append("primitives", bare);

        ModelRoot model = ModelReader.Read(
            draft.Save(), new() { BaseColor = draft.Folder.Write("given.png", PngFile.Write(Waves(8))) }, default);
        Assert.Equal(
            [0, 1],
            model.Primitives().Select(primitive => primitive.Material.FindChannel("BaseColor").Value.Texture.PrimaryImage.LogicalIndex));
    }

    internal static void AssertRefused(string path, string code, string cause)
    {
        Assert.Equal(path, ModelReader.ListFiles(path, new())[0]);
        AssetException fault = Assert.Throws<AssetException>(() => ModelReader.Read(path, new(), default));
        Assert.Equal(code, fault.Code);
        Assert.Contains(cause, fault.Message);
    }
}
