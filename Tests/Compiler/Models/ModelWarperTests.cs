using System.Numerics;
using System.Text.Json.Nodes;
using AssetPipeline.Compiler.Models;
using AssetPipeline.Compiler.Models.Gltf;
using AssetPipeline.Compiler.Models.Warping;
using SharpGLTF.Schema2;
using static AssetPipeline.Tests.Compiler.Models.DraftModel;

namespace AssetPipeline.Tests.Compiler.Models;

public class ModelWarperTests
{
    private const double SameLook = 34;

    [Theory]
    [InlineData(0, 0, 10497)]
    [InlineData(0, -1, 10497)]
    [InlineData(3, 2, 33648)]
    [InlineData(-0.15f, 0.15f, 10497)]
    [InlineData(-0.15f, 0.15f, 33648)]
    [InlineData(-0.15f, 0.15f, 33071)]
    public void Charts_in_another_tile_or_over_an_edge_are_warped_and_look_the_same(float u, float v, int wrap)
    {
        using var draft = new DraftModel(uv => uv + new Vector2(u, v));
        draft.Sample($$"""{"wrapS":{{wrap}},"wrapT":{{wrap}}}""");

        Assert.Empty(draft.Warp().Notes);
        AssertSameLook(draft);
        Assert.All(
            Looks.Open(draft.Output).Primitives().Single().GetVertexAccessor("TEXCOORD_0").AsVector2Array(),
            uv => Assert.Equal(Vector2.Clamp(uv, default, Vector2.One), uv));
    }

    [Fact]
    public void A_texture_transform_is_worked_into_quantised_UVs()
    {
        using var draft = new DraftModel();
        draft.Attributes["TEXCOORD_1"] = draft.Accessor(
            "VEC2", 5123, QuadUvs.Select(uv => (uint)(uv.X * 65535) | ((uint)(uv.Y * 65535) << 16)).ToArray());
        draft.Root["accessors"].AsArray()[^1]["normalized"] = true;
        draft.Extend(
            draft.Pbr["baseColorTexture"],
            "KHR_texture_transform",
            """{"offset":[0.1,0.3],"scale":[0.6,0.7],"rotation":0.4,"texCoord":1}""");

        Assert.Empty(draft.Warp().Notes);
        AssertSameLook(draft);
        Assert.DoesNotContain("KHR_texture_transform", OutputJson(draft).ToJsonString());
    }

    [Fact]
    public void Materials_that_share_an_image_share_a_warp_with_their_extensions_images()
    {
        using var draft = new DraftModel();
        JsonNode second = draft.Primitive.DeepClone(), material = draft.Material.DeepClone();
        draft.Primitive["indices"] = draft.Accessor<byte>("SCALAR", 5121, 0, 1, 2, 2, 1, 3);
        second["indices"] = draft.Accessor<byte>("SCALAR", 5121, 4, 5, 6, 6, 5, 7);
        second["material"] = draft.Root.Append("materials", material);
        draft.Root["meshes"][0].AsObject().Append("primitives", second);
        draft.Extend(draft.Material, "KHR_materials_sheen", """{"sheenColorFactor":[1,1,1]}""")["sheenColorTexture"] =
            draft.Slot(Waves(128, 1));
        draft.Extend(material, "KHR_materials_sheen", """{"sheenColorFactor":[1,1,1]}""")["sheenColorTexture"] = draft.Slot(Waves(80, 2));

        Assert.Empty(draft.Warp().Notes);
        AssertSameLook(draft);
        AssertSameLook(draft, "SheenColor");
        Assert.Empty(GltfValidator.Findings(draft.Output));
    }

    [Fact]
    public void A_light_map_that_shares_its_UV_accessor_gets_a_warp_of_its_own()
    {
        using var draft = new DraftModel();
        draft.Attributes["TEXCOORD_1"] = draft.Attributes["TEXCOORD_0"].DeepClone();
        draft.Material["occlusionTexture"] = draft.Slot(Waves(128, 1));
        draft.Material["occlusionTexture"]["texCoord"] = 1;

        Assert.Empty(draft.Warp().Notes);
        AssertSameLook(draft);
        AssertSameLook(draft, "Occlusion");
    }

    [Theory]
    [InlineData("tile the images")]
    [InlineData("different UV sets")]
    [InlineData("different texture transforms")]
    [InlineData("morph target")]
    [InlineData("is animated")]
    [InlineData("nearest filter")]
    public void A_material_that_cannot_be_warped_is_scaled_and_a_note_says_why(string why)
    {
        using var draft = new DraftModel(uv => why == "tile the images" ? uv * 7 : uv);
        switch (why)
        {
            case "different UV sets":
                draft.Attributes["TEXCOORD_1"] = draft.Accessor("VEC2", 5126, QuadUvs.Reverse().ToArray());
                draft.Material["emissiveTexture"] = Json("""{"index":0,"texCoord":1}""");
                break;
            case "different texture transforms":
                draft.Extend(
                    draft.Material["emissiveTexture"] = draft.Slot(Waves(Side)), "KHR_texture_transform", """{"scale":[0.5,0.5]}""");
                break;
            case "morph target":
                draft.Primitive.Append("targets", new JsonObject { ["TEXCOORD_0"] = draft.Accessor("VEC2", 5126, QuadUvs) });
                break;
            case "is animated":
                JsonObject animation = Animation(draft, """{"path":"pointer"}""", draft.Accessor("VEC2", 5126, Vector2.Zero, Vector2.One));
                draft.Extend(
                    animation["channels"][0]["target"],
                    "KHR_animation_pointer",
                    """{"pointer":"/materials/0/pbrMetallicRoughness/baseColorTexture/extensions/KHR_texture_transform/offset"}""");
                break;
            case "nearest filter":
                draft.Sample("""{"magFilter":9728}""");
                break;
        }

        string note = Assert.Single(draft.Warp().Notes);
        Assert.StartsWith("Material 'paint': scaled uniformly", note);
        Assert.Contains(why, note);
        AssertSameLook(draft, least: 28);
        Assert.Equal(Bytes(Looks.Open(draft.Save()), "TEXCOORD_0"), Bytes(Looks.Open(draft.Output), "TEXCOORD_0"));
    }

    [Fact]
    public void A_small_palette_is_kept_and_a_plain_image_becomes_one_texel_within_the_budget()
    {
        using var draft = new DraftModel();
        draft.Attributes["TEXCOORD_1"] = draft.Accessor("VEC2", 5126, QuadUvs);
        (draft.Material["emissiveTexture"] = draft.Slot(Pictures.Noise(8, 8)))["texCoord"] = 1;
        draft.Material["occlusionTexture"] = draft.Slot(Pictures.Paint(16, 16, (_, _) => uint.MaxValue));

        Assert.Empty(draft.Warp().Notes);
        AssertSameLook(draft, "Emissive", least: double.PositiveInfinity);
        AssertSameLook(draft, "Occlusion", least: 100);
    }

    [Fact]
    public void Triangles_count_by_their_area_in_world_space_over_all_instances_and_copies()
    {
        using var draft = new DraftModel();
        draft.Root.Append("meshes", draft.Root["meshes"][0].DeepClone());
        draft.Root["meshes"][1]["primitives"][0]["indices"] = draft.Accessor<byte>("SCALAR", 5121, 1, 2, 0);
        draft.Root["nodes"] = JsonNode.Parse("""[{"mesh":0},{"scale":[2,2,2],"children":[2,3]},{"mesh":1},{"mesh":1,"scale":[1.5,1,7]}]""");
        var maps = new ModelMaps(ModelReader.ReadDocument(draft.Save(), new(), default), new(), new());

        float[] areas = maps.AtlasOf(Assert.Single(maps.Groups)).Whole.Mesh.Areas;
        Assert.Equal(4, areas.Length);
        Assert.Equal(1 + 4 + 6, areas[0] / areas[1], 3);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_mirrored_normal_map_gets_the_tangents_of_its_old_UVs_on_both_sides_of_the_seam(bool hasNormals)
    {
        // Two quads, the second of which mirrors the first: a bare strip, or a morphed list with normals.
        using var draft = new DraftModel();
        draft.Primitive.Remove("indices");
        draft.Primitive["mode"] = 5;
        draft.Attributes["POSITION"] = draft.Accessor<Vector3>(
            "VEC3", 5126, [.. Enumerable.Range(0, 6).Select(i => new Vector3(i / 2, 1 - (i % 2), 0))]);
        draft.Attributes["TEXCOORD_0"] = draft.Accessor<Vector2>(
            "VEC2", 5126, [.. Enumerable.Range(0, 6).Select(i => new Vector2(i / 2 == 1 ? .6f : .1f, i % 2 == 0 ? .2f : .6f))]);
        draft.Attributes.Remove("NORMAL");
        if (hasNormals)
        {
            (draft.Primitive["mode"], draft.Primitive["indices"]) =
                (4, draft.Accessor<byte>("SCALAR", 5121, 0, 1, 2, 1, 3, 2, 2, 3, 4, 3, 5, 4));
            draft.Attributes["NORMAL"] = draft.Accessor("VEC3", 5126, Enumerable.Repeat(Vector3.UnitZ, 6).ToArray());
            draft.Primitive.Append("targets", new JsonObject { ["POSITION"] = draft.Attributes["POSITION"].DeepClone() });
        }

        draft.Material["normalTexture"] = draft.Slot(Pictures.Paint(Side, Side, (x, _) => Pictures.Rgba(100 + (x / 2), 128, 250)));

        Assert.Empty(draft.Warp().Notes);
        MeshPrimitive primitive = Looks.Open(draft.Output).Primitives().Single();
        Assert.Equal(
            Enumerable.Repeat(new Vector4(1, 0, 0, 1), 6).Concat(Enumerable.Repeat(new Vector4(-1, 0, 0, -1), 6)),
            primitive.Corners().Select(vertex => primitive.GetVertexAccessor("TANGENT").AsVector4Array()[vertex]));
        Assert.Equal(8, primitive.GetVertexAccessor("POSITION").Count);
        Assert.Equal(
            [0, 1, 2, 1, 3, 2, 2, 3, 4, 3, 5, 4],
            Looks.Open(draft.Output).CornerPositions().Select(point => (int)((2 * point.X) + 1 - point.Y)));
        Assert.Empty(GltfValidator.Findings(draft.Output));
    }

    [Fact]
    public void All_but_the_UVs_and_images_is_written_back_as_it_came()
    {
        using var draft = new DraftModel();
        int foreignView = draft.View("kept"u8), foreignAccessor = draft.Accessor("SCALAR", 5126, 1f, 2f, 3f);
        draft.Extend(
            draft.Root,
            "ACME_notes",
            $$"""{"bufferView":{{foreignView}},"weights":{{foreignAccessor}},"none":[],"big":12345678901234567890}""");
        draft.Root["extras"] = Json("""{"author":"Zoë","nothing":null}""");
        draft.Attributes["TEXCOORD_1"] = draft.Attributes["TEXCOORD_0"].DeepClone();
        draft.Attributes["TANGENT"] = draft.Accessor("VEC4", 5126, Enumerable.Repeat(new Vector4(0, 1, 0, -1), 8).ToArray());
        draft.Attributes["JOINTS_0"] = draft.Accessor("VEC4", 5121, new uint[8]);
        draft.Attributes["WEIGHTS_0"] = draft.Accessor("VEC4", 5126, Enumerable.Repeat(Vector4.UnitX, 8).ToArray());
        draft.Attributes["COLOR_0"] = draft.Accessor("VEC3", 5121, Enumerable.Repeat(0x00336699u, 8).ToArray());
        (draft.Root["accessors"].AsArray()[^1]["normalized"], draft.Root["bufferViews"].AsArray()[^1]["byteStride"]) = (true, 4);
        draft.Material["normalTexture"] = draft.Slot(Pictures.Paint(Side, Side, (x, _) => Pictures.Rgba(100 + (x / 2), 128, 250)));
        draft.Primitive.Append("targets", new JsonObject
        {
            ["POSITION"] = draft.Root.Append("accessors", Json($$$"""
                {"type":"VEC3","componentType":5126,"count":8,"sparse":{"count":1,"indices":{"bufferView":{{{draft.View([5])}}},"componentType":5121},
                 "values":{"bufferView":{{{draft.View([0, 0, 128, 63, 0, 0, 0, 0, 0, 0, 0, 0])}}} } } }
                """)),
        });
        draft.Root["nodes"] = JsonNode.Parse("""[{"mesh":0,"skin":0},{"name":"bone"}]""");
        draft.Root["scenes"][0]["nodes"] = new JsonArray(0, 1);
        draft.Root.Append(
            "skins",
            new JsonObject
            {
                ["joints"] = new JsonArray(1),
                ["inverseBindMatrices"] = draft.Accessor("MAT4", 5126, Matrix4x4.CreateTranslation(1, 2, 3)),
            });
        Animation(draft, """{"node":1,"path":"translation"}""", draft.Accessor("VEC3", 5126, Vector3.Zero, Vector3.One));

        Assert.Empty(draft.Warp().Notes);
        AssertSameLook(draft);
        JsonObject written = OutputJson(draft);
        Assert.All(
            ["extras", "extensions", "extensionsUsed", "nodes", "skins", "animations", "materials"],
            key => Assert.True(JsonNode.DeepEquals(draft.Root[key], written[key]), key));
        ModelRoot before = Looks.Open(draft.Save()), after = Looks.Open(draft.Output);
        Assert.All(
            ["POSITION", "NORMAL", "TANGENT", "TEXCOORD_1", "JOINTS_0", "WEIGHTS_0"],
            name => Assert.Equal(Bytes(before, name), Bytes(after, name)));
        Assert.Equal(
            before.Primitives().Single().GetVertexAccessor("COLOR_0").AsVector3Array(),
            after.Primitives().Single().GetVertexAccessor("COLOR_0").AsVector3Array());
        Assert.Equal(Vector3.UnitX, after.Primitives().Single().GetMorphTargetAccessors(0)["POSITION"].AsVector3Array()[5]);
        Assert.Equal("kept", System.Text.Encoding.ASCII.GetString(after.LogicalBufferViews[foreignView].Content));
        Assert.Equal([1f, 2f, 3f], after.LogicalAccessors[foreignAccessor].AsScalarArray());
        Assert.DoesNotContain(
            GltfValidator.Findings(draft.Output), finding => !finding.StartsWith("UNUSED_OBJECT", StringComparison.Ordinal));

        (ModelRoot built, _) = ModelWarper.Apply(ModelReader.Read(draft.Save(), new(), default), new() { TexelBudget = 0.4 }, new());
        Assert.Equal(Bytes(after, "TEXCOORD_0"), Bytes(built, "TEXCOORD_0"));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(6)]
    public void Strips_and_fans_stay_what_they_are(int mode)
    {
        using var draft = new DraftModel();
        (draft.Primitive["mode"], draft.Primitive["indices"]) =
            (mode, draft.Accessor<byte>("SCALAR", 5121, mode == 5 ? [0, 1, 2, 3, 3, 4, 4, 5, 6, 7] : [0, 1, 3, 2]));

        Assert.Empty(draft.Warp().Notes);
        Assert.Equal(mode, (int)Looks.Open(draft.Output).Primitives().Single().DrawPrimitiveType);
        Assert.Equal(Looks.Open(draft.Save()).CornerPositions(), Looks.Open(draft.Output).CornerPositions());
        Assert.Empty(GltfValidator.Findings(draft.Output));
    }

    [Fact]
    public void Surface_PSNR_is_met_with_fewer_texels()
    {
        using var draft = new DraftModel();
        WarpSummary summary = draft.Warp(new() { SurfacePsnr = 40 });
        Assert.InRange(summary.SurfacePsnr, 40, 60);
        AssertSameLook(draft);
    }

    [Fact]
    public void FlipY_shows_what_an_image_turned_over_would_even_under_a_transform()
    {
        using DraftModel flipped = new(), upright = new();
        flipped.Folder.Write(
            "maps/map 0.png",
            AssetPipeline.Compiler.Images.PngFile.Write(
                TexelPicking.Pick(Waves(Side), [.. Enumerable.Range(0, Side)], [.. Enumerable.Range(0, Side).Reverse()])));
        Array.ForEach(
            [flipped, upright],
            draft => draft.Extend(
                draft.Pbr["baseColorTexture"], "KHR_texture_transform", """{"offset":[0.1,0.3],"scale":[0.6,0.7],"rotation":0.4}"""));

        Assert.InRange(
            Looks.Psnr(Looks.Open(upright.Save()), ModelReader.Read(flipped.Save(), new() { FlipY = true }, default)),
            80,
            double.PositiveInfinity);
    }

    private static JsonObject Animation(DraftModel draft, string target, int output)
    {
        JsonObject animation = Json(
            $$"""{"channels":[{"sampler":0,"target":{{target}} }],"samplers":[{"input":{{draft.Accessor("SCALAR", 5126, 0f, 1f)}},"output":{{output}} }]}""");
        draft.Root.Append("animations", animation);
        return animation;
    }

    private static JsonObject OutputJson(DraftModel draft) => GltfFile.Split(File.ReadAllBytes(draft.Output)).Root;

    private static byte[] Bytes(ModelRoot model, string attribute) =>
        [.. model.Primitives().Single().GetVertexAccessor(attribute).SourceBufferView.Content];

    private static void AssertSameLook(DraftModel draft, string channel = "BaseColor", double least = SameLook)
    {
        ModelRoot before = Looks.Open(draft.Save()), after = Looks.Open(draft.Output);
        Assert.Equal(before.CornerPositions(), after.CornerPositions());
        Assert.InRange(after.Texels(), 1, 0.4 * before.Texels());
        Assert.InRange(Looks.Psnr(before, after, channel), least, double.PositiveInfinity);
    }
}
