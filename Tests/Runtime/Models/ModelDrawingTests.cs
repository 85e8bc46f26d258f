using System.Globalization;
using System.Numerics;
using AssetPipeline.Models;
using AssetPipeline.Tests.Runtime.Shaders;
using AssetPipeline.Textures;
using OpenTK.Graphics.OpenGL4;

namespace AssetPipeline.Tests.Runtime.Models;

public class ModelDrawingTests
{
    private const int Side = ShaderBench.Side;

    private static readonly ModelHandle Handle = new("Assets/quad.gltf", "Game.assets/Assets/quad.amodel");

    [Theory]
    [InlineData("Compression=None")]
    [InlineData("Compression=Runs")]
    public void A_texture_is_drawn_upright(string codec)
    {
        var quad = new QuadModel { Image = Pictures.Paint(Side, Side, (x, y) => Pictures.Rgba(x / 4 * 40, y / 4 * 40, 9)) };

        WithModel(quad.Build($"{codec} Filter=Nearest").Bytes, (bench, model) =>
            Assert.InRange(
                Pictures.MaxDifference(
                    quad.Image, [.. Draw(bench, model.Meshes[0], "texture(map, uv0)").Chunk(Side).Reverse().SelectMany(row => row)]),
                0,
                1e-3));
    }

    [Fact]
    public void Attributes_that_a_mesh_lacks_have_their_defaults_and_those_that_it_has_their_values()
    {
        var full = new QuadModel
        {
            Material = """ "normalTexture": { "index": 0, "texCoord": 1 } """,
            Primitive =
                """ "attributes": { "POSITION": 0, "TEXCOORD_0": 1, "TEXCOORD_1": 2, "COLOR_0": 4 }, "indices": 3, "material": 0 """,
        };
        Check(new() { Primitive = """ "attributes": { "POSITION": 0 }, "mode": 5 """ }, default, new(1, 0, 0, 1), Vector4.One);
        Check(full, new(0.5f / Side, 1 - (0.5f / Side), 1 - (0.5f / Side), 1 - (0.5f / Side)), new(-1, 0, 0, -1), new(1, 0.2f, 0, 0.4f));

        static void Check(QuadModel quad, Vector4 uvs, Vector4 tangent, Vector4 tint) => WithModel(quad.Build().Bytes, (bench, model) =>
        {
            GpuMesh mesh = model.Meshes[0];
            Assert.InRange(Vector4.Distance(uvs, Draw(bench, mesh, "vec4(uv0, uv1)")[0]), 0, 1e-4);
            Assert.All([("vec4(normal, 0)", Vector4.UnitZ), ("tangent", tangent), ("tint", tint)], expected =>
                Assert.All(Draw(bench, mesh, expected.Item1), pixel => Assert.InRange(Vector4.Distance(expected.Item2, pixel), 0, 1e-4)));
        });
    }

    [SkippableTheory]
    [InlineData("Compression=None")]
    [InlineData("Compression=Runs")]
    public void Each_panel_of_the_texture_settings_model_wraps_as_its_name_says(string codec)
    {
        byte[] file = QuadModel.Compile(Corpus.PathOf("models/texture_settings/TextureSettingsTest.glb"), $"{codec} Filter=Nearest").Bytes;
        StoredModel stored = ModelFile.Read(file);

        WithModel(file, (bench, model) =>
        {
            Assert.Equal(
                ["DoubleSidedMaterial"], model.Materials.Where(material => material.DoubleSided).Select(material => material.Name));
            GpuMesh[] panels = [.. model.Meshes.Where(mesh => mesh.Material.Name.StartsWith("Texture", StringComparison.Ordinal))];
            Assert.Equal(6, panels.Length);
            foreach (GpuMesh panel in panels)
            {
                string name = panel.Material.Name;
                Raster image = stored.Textures[stored.Materials.Single(material => material.Name == name).Maps[0].Texture].Decode();
                (Vector4 UV, Vector4 Color)[] pixels = [.. Draw(bench, panel, "vec4(uv0, 0, 1)")
                    .Zip(Draw(bench, panel, "textureLod(map, uv0, 0.0)"))
                    .Where(pixel => pixel.First.W == 1)];
                Vector4[] texels = Pictures.Normalized(image);
                foreach (string mode in new[] { "Repeat", "Clamp", "Mirror" })
                {
                    int wrong = pixels.Count(pixel =>
                        Vector4.Distance(
                            pixel.Color, texels[(Texel(pixel.UV.Y, image.Height) * image.Width) + Texel(pixel.UV.X, image.Width)]) > 0.01);
                    Assert.True(
                        name.Contains(mode, StringComparison.Ordinal) == wrong < 3,
                        $"{name} differs from {mode} in {wrong} of {pixels.Length} pixels.");

                    int Texel(float t, int side) => Math.Min(side - 1, (int)(side * mode switch
                    {
                        "Repeat" => t - MathF.Floor(t),
                        "Clamp" => Math.Clamp(t, 0, 1),
                        _ => MathF.Abs(t - (2 * MathF.Round(t / 2))),
                    }));
                }
            }
        });
    }

    [Fact]
    public void Nodes_keep_their_names_and_compose_child_first()
    {
        var quad = new QuadModel
        {
            Nodes = """
                { "name": "Arm", "rotation": [0, 0, 0.70710678, 0.70710678], "children": [1, 2] },
                { "name": "Händ", "translation": [5, 0, 0], "mesh": 0 }, { "scale": [2, 2, 2], "mesh": 0 }, { "name": "In no scene", "mesh": 0 }
                """,
        };

        WithModel(quad.Build().Bytes, (_, model) =>
        {
            Assert.Equal(["Arm", "Händ", ""], model.Nodes.Select(node => node.Name));
            Assert.Equal([null, model.Nodes[0], model.Nodes[0]], model.Nodes.Select(node => node.Parent));
            Assert.Equal([[], [model.Meshes.Single()], [model.Meshes.Single()]], model.Nodes.Select(node => node.Meshes.ToArray()));
            Assert.Equal(Matrix4x4.CreateTranslation(5, 0, 0), model.Nodes[1].LocalTransform);
            Assert.InRange(Vector3.Distance(new(0, 6, 0), Vector3.Transform(Vector3.UnitX, model.Nodes[1].WorldTransform)), 0, 1e-5);
            Assert.InRange(Vector3.Distance(new(-2, -2, 0), model.Bounds.Min) + Vector3.Distance(new(2, 6, 0), model.Bounds.Max), 0, 1e-5);
        });
    }

    [Fact]
    public void A_material_keeps_its_factors_and_the_transform_of_each_map()
    {
        var quad = new QuadModel
        {
            Material = """
                "alphaMode": "MASK", "alphaCutoff": 0.25, "doubleSided": true, "emissiveFactor": [1, 0.5, 0],
                "normalTexture": { "index": 0, "scale": 3 }, "occlusionTexture": { "index": 0, "strength": 0.125 },
                "extensions": { "KHR_materials_emissive_strength": { "emissiveStrength": 4 } },
                "pbrMetallicRoughness": { "baseColorFactor": [0.25, 0.5, 0.75, 1], "metallicFactor": 0.5, "roughnessFactor": 0.75, "baseColorTexture": {
                  "index": 0, "extensions": { "KHR_texture_transform": { "offset": [0, 1], "rotation": 1.57079633, "scale": [0.5, 2] } } } }
                """,
        };

        WithModel(quad.Build().Bytes, (_, model) =>
        {
            ModelMaterial m = model.Materials.Single();
            Assert.Equal(("Paint", MaterialAlpha.Mask, 0.25f, true), (m.Name, m.AlphaMode, m.AlphaCutoff, m.DoubleSided));
            Assert.Equal((new Vector4(0.25f, 0.5f, 0.75f, 1), new Vector3(4, 2, 0)), (m.BaseColorFactor, m.EmissiveFactor));
            Assert.Equal((0.5f, 0.75f, 3f, 0.125f), (m.MetallicFactor, m.RoughnessFactor, m.NormalScale, m.OcclusionStrength));
            Assert.Equal((null, null, Matrix3x2.Identity), (m.Emissive, m.MetallicRoughness, m.Normal.Transform));

            // A quarter turn takes u up the image, and v to the right.
            Assert.InRange(Vector2.Distance(new(2, 0.5f), Vector2.Transform(Vector2.One, m.BaseColor.Transform)), 0, 1e-5);
        });
    }

    [Fact]
    public void Loading_keeps_the_bindings_and_unloading_frees_everything() => GLThread.Run(() =>
    {
        byte[] file = new QuadModel().Build("Compression=None Mipmaps=false").Bytes;
        int opened = 0;
        using var loader = new AssetLoader(new OpenTKGraphics(), _ => ++opened == 1 ? new MemoryStream(file) : null);
        (int array, int vertices, int indices, int texture) = (GL.GenVertexArray(), GL.GenBuffer(), GL.GenBuffer(), GL.GenTexture());
        GL.BindVertexArray(array);
        GL.BindBuffer(BufferTarget.ArrayBuffer, vertices);
        GL.BindBuffer(BufferTarget.ElementArrayBuffer, indices);
        GL.BindTexture(TextureTarget.Texture2D, texture);

        loader.Preload(Handle);
        GpuModel model = loader.Load(Handle);

        Assert.Same(model, loader.Load(Handle));
        Assert.Equal(
            [array, vertices, indices, texture],
            new[]
            {
                GetPName.VertexArrayBinding,
                GetPName.ArrayBufferBinding,
                GetPName.ElementArrayBufferBinding,
                GetPName.TextureBinding2D,
            }.Select(GL.GetInteger));
        Assert.Equal((8 * 8 * 4) + (4 * 32) + (6 * 2) + (6 * 16), model.GpuBytes);
        int own = model.Meshes[0].GLVertexArray;
        Assert.True(GL.IsVertexArray(own));

        loader.Unload(model);

        Assert.Equal((false, 0), (GL.IsVertexArray(own), model.GpuBytes));
        Assert.Throws<ObjectDisposedException>(model.Meshes[0].Draw);
        Assert.Throws<ObjectDisposedException>(() => model.Materials[0].BaseColor.Texture.Bind(0));
        GL.DeleteVertexArray(array);
        GL.DeleteBuffers(2, [vertices, indices]);
        GL.DeleteTexture(texture);
    });

    [Fact]
    public void A_texture_that_needs_a_decoder_is_expanded_from_the_model_s_file() =>
        WithModel(new QuadModel { Material = """ "normalTexture": { "index": 0 } """ }.Build("Mipmaps=false").Bytes, (_, model) =>
        {
            long before = model.GpuBytes;
            model.Materials[0].Normal.Texture.Bind(0);
            Assert.Equal(before + (8 * 8 * 4), model.GpuBytes);
        });

    private static void WithModel(byte[] file, Action<ShaderBench, GpuModel> test) => ShaderBench.Run(bench =>
    {
        using var loader = new AssetLoader(bench.Graphics, _ => new MemoryStream(file));
        test(bench, loader.Load(Handle));
    });

    // The mesh is seen along its thinnest axis, and fills the canvas.
    private static Vector4[] Draw(ShaderBench bench, GpuMesh mesh, string color)
    {
        (Vector3 min, Vector3 size) = (mesh.Bounds.Min, mesh.Bounds.Max - mesh.Bounds.Min);
        (string axes, Vector2 corner, Vector2 extent) = size.Z < size.Y
            ? ("xy", new(min.X, min.Y), new(size.X, size.Y))
            : ("xz", new Vector2(min.X, min.Z), new Vector2(size.X, size.Z));
        const string Varyings = "Varyings { vec3 normal; vec2 uv0, uv1; vec4 tangent, tint; };";
        string vertex = string.Create(CultureInfo.InvariantCulture, $$"""
            #version 330 core
            layout(location = 0) in vec3 a0; layout(location = 1) in vec3 a1; layout(location = 2) in vec2 a2;
            layout(location = 3) in vec2 a3; layout(location = 4) in vec4 a4; layout(location = 5) in vec4 a5;
            out {{Varyings}}
            void main()
            {
                normal = a1; uv0 = a2; uv1 = a3; tangent = a4; tint = a5;
                gl_Position = vec4((a0.{{axes}} - vec2({{corner.X}}, {{corner.Y}})) / vec2({{extent.X}}, {{extent.Y}}) * 2.0 - 1.0, 0.0, 1.0);
            }
            """);
        (TestShader shader, Action<GpuTexture>[] slots) = bench.LoadWithSlots(
            ("vert", vertex),
            ("frag", $"#version 330 core\nin {Varyings} uniform sampler2D map; out vec4 color; void main() {{ color = {color}; }}"));
        Array.ForEach(slots, set => set(mesh.Material.BaseColor?.Texture));
        GL.Viewport(0, 0, Side, Side);
        GL.ClearBuffer(ClearBuffer.Color, 0, new float[] { -9, -9, -9, -9 });
        shader.Use();
        mesh.Draw();
        return bench.Read();
    }
}
