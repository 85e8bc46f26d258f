using AssetPipeline.Compiler;
using AssetPipeline.Compiler.Models.Baking;
using AssetPipeline.Models;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Compiler.Models.Baking;

public class MapTests
{
    private static readonly QuadModel EveryMap = new()
    {
        Image = Pictures.Noise(16, 16, opaque: false),
        Material = """
            "pbrMetallicRoughness": { "baseColorTexture": { "index": 0 }, "metallicRoughnessTexture": { "index": 0 } },
            "normalTexture": { "index": 0 }, "occlusionTexture": { "index": 0 }, "emissiveTexture": { "index": 0 },
            "extensions": { "KHR_materials_clearcoat": { "clearcoatFactor": 1, "clearcoatNormalTexture": { "index": 0 } } }
            """,
    };

    [Theory]
    [InlineData("", "BC1 BC5 BC7", 0)]
    [InlineData("Compression=BC1 BitsPerTexel=4", "BC1 BC5 BC7", 4)]
    [InlineData("Compression=YCoCg Usage=Data", "YCoCg BC5 BC7", 4)]
    [InlineData("Compression=BC5", "BC1 BC5 BC7", 4)]
    [InlineData("Compression=BC7", "BC7 BC7 BC7", 0)]
    [InlineData("Compression=Runs", "Runs Runs Runs", 0)]
    public void A_codec_goes_to_the_maps_that_it_suits_and_equal_maps_are_stored_once(string metadata, string codecs, int noteCount)
    {
        (byte[] file, IReadOnlyList<string> notes) = EveryMap.Build(metadata);

        StoredModel model = ModelFile.Read(file);
        Assert.Equal(6, model.Materials[0].Maps.Count);
        Assert.Equal(
            codecs, string.Join(' ', model.Textures.OrderBy(texture => texture.Info.Usage).Select(texture => texture.Compression)));
        Assert.Equal(noteCount, notes.Count);
    }

    [Fact]
    public void Smallest_chooses_for_each_map_and_logs_a_line_for_each_texture()
    {
        (byte[] file, IReadOnlyList<string> notes) = EveryMap.Build("Compression=Smallest MinPsnr=30");

        Assert.All(ModelFile.Read(file).Textures, texture =>
        {
            Assert.Equal(texture.GpuBytes, texture.Trials.Single(trial => trial.Outcome == TrialOutcome.Chosen).GpuBytes);
            Assert.InRange(texture.Psnr, 30, double.PositiveInfinity);
        });
        Assert.Equal(3, notes.Count(note => note.Contains("Smallest chose", StringComparison.Ordinal)));
    }

    [Fact]
    public void Srgb_reaches_only_colour_and_InvertGreen_only_normals()
    {
        StoredModel model = ModelFile.Read(
            EveryMap.Build("Compression=None Srgb=true InvertGreen=true FlipY=true Alpha=Premultiply").Bytes);

        Assert.All(model.Materials[0].Maps, map =>
        {
            StoredTexture texture = model.Textures[map.Texture];
            Assert.Equal(map.Role is "BaseColor" or "Emissive", texture.Info.Srgb);
            Assert.Equal(
                EveryMap.Image.Texels.ToArray().Select(texel =>
                    (texel | 0xFF000000) ^ (map.Role is "Normal" or "ClearCoatNormal" ? 0xFF00u : 0)),
                texture.Decode().Texels.ToArray());
        });
    }

    [Fact]
    public void A_DirectX_normal_map_is_inverted_once_and_before_the_warp()
    {
        var openGL = new QuadModel
        {
            Material = """ "normalTexture": { "index": 0 } """,
            Image = Pictures.Paint(64, 64, (x, y) => Pictures.Rgba(100 + x, 150 + y, 240)),
        };
        QuadModel directX = openGL with { Image = Pictures.Paint(64, 64, (x, y) => Pictures.Rgba(100 + x, 105 - y, 240)) };

        Assert.Equal(openGL.Build("TexelBudget=0.5").Bytes, directX.Build("TexelBudget=0.5 InvertGreen=true").Bytes);
        Assert.InRange(Texture(openGL, "TexelBudget=0.5 Mipmaps=false").Info.TexelCount, 1, 64 * 32);
    }

    [Fact]
    public void A_map_that_needs_a_third_uv_set_is_left_out_with_a_note()
    {
        (byte[] file, IReadOnlyList<string> notes) = new QuadModel
        {
            Primitive =
                """ "attributes": { "POSITION": 0, "TEXCOORD_0": 1, "TEXCOORD_1": 1, "TEXCOORD_2": 2 }, "indices": 3, "material": 0 """,
            Material = """
                "pbrMetallicRoughness": { "baseColorTexture": { "index": 0, "texCoord": 2 } },
                "normalTexture": { "index": 0 }, "emissiveTexture": { "index": 0, "texCoord": 1 }
                """,
        }.Build();

        Assert.Equal([("BaseColor", 1), ("Normal", 0)], ModelFile.Read(file).Materials[0].Maps.Select(map => (map.Role, map.UVSet)));
        Assert.StartsWith("The Emissive map of material 'Paint' is left out", Assert.Single(notes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("OPAQUE", "", "BC1", false)]
    [InlineData("BLEND", "", "BC3", true)]
    [InlineData("BLEND", "Compression=BC1", "BC3", true)]
    [InlineData("MASK", "Compression=BC1", "BC1", true)]
    [InlineData("MASK", "Compression=YCoCg", "BC3", true)]
    public void The_alpha_mode_decides_whether_alpha_is_kept(string mode, string metadata, string codec, bool hasAlpha)
    {
        StoredTexture texture = Texture(
            new QuadModel { Image = EveryMap.Image, Material = $"\"alphaMode\": \"{mode}\", {new QuadModel().Material}" }, metadata);

        Assert.Equal((codec, hasAlpha), (texture.Compression.ToString(), texture.Info.HasAlpha));
    }

    [Fact]
    public void The_mip_levels_of_a_mask_keep_its_coverage()
    {
        var leaves = new QuadModel
        {
            Image = Pictures.Noise(64, 64, opaque: false),
            Material = $"\"alphaMode\": \"MASK\", \"alphaCutoff\": 0.8, {new QuadModel().Material}",
        };

        Assert.InRange(
            Texture(leaves, "Compression=None").Decode(2).Texels.ToArray().Average(texel => texel >> 24 >= 204 ? 1 : 0), 0.15, 0.25);
    }

    [Fact]
    public void The_sampler_holds_unless_the_item_says_otherwise()
    {
        var quad = new QuadModel { Sampler = """ "magFilter": 9728, "minFilter": 9729, "wrapS": 33071, "wrapT": 33648 """ };

        TextureInfo own = Texture(quad, "").Info, set = Texture(quad, "WrapU=Repeat Filter=Linear Mipmaps=true MaxSize=4").Info;

        Assert.Equal((new Sampling(Filter.Nearest, Filter.Linear, Wrap.Clamp, Wrap.Mirror), 1), (own.Sampling, own.LevelCount));
        Assert.Equal((new Sampling(WrapV: Wrap.Mirror), 3), (set.Sampling, set.LevelCount));
    }

    [Fact]
    public void A_default_that_is_spelled_out_changes_the_key_only_if_it_overrides_a_sampler()
    {
        Assert.All(
            ["Wrap=Repeat", "WrapV=Repeat", "Filter=Linear", "MinFilter=Linear", "Mipmaps=true"],
            metadata => Assert.NotEqual(Key(""), Key(metadata)));
        Assert.Equal(Key(""), Key("Compression=auto Srgb=FALSE"));

        static string Key(string metadata) => new MapOptions(QuadModel.Metadata(metadata)).CacheKey;
    }

    [Theory]
    [InlineData("Compression=Quilt", "Quilt makes a new surface")]
    [InlineData("Compression=BC1 MinPsnr=60", "The BaseColor map of material 'Paint'")]
    public void What_cannot_be_built_says_why(string metadata, string cause) =>
        Assert.Contains(cause, Assert.Throws<AssetException>(() => new QuadModel().Build(metadata)).Message, StringComparison.Ordinal);

    private static StoredTexture Texture(QuadModel quad, string metadata) => ModelFile.Read(quad.Build(metadata).Bytes).Textures.Single();
}
