using System.Numerics;
using System.Security.Cryptography;
using AssetPipeline.Codecs;
using AssetPipeline.Container;
using AssetPipeline.Tests.Runtime.Shaders;
using AssetPipeline.Textures;
using OpenTK.Graphics.OpenGL4;

namespace AssetPipeline.Tests.Frozen;

/// <summary>Files that a release wrote. They and their lines in textures.txt never change: if a test here fails, mend the reader.</summary>
public sealed class FrozenFileTests
{
    private const string First = "0.1.0";

    // Mesa rounds each channel of a block by itself, and YCoCg adds three of them.
    private const double DriverTolerance = 4.5;

    private static readonly string Folder = Checkout.PathOf("Tests/Frozen");

    public static TheoryData<string> Textures => [.. Directory.GetFiles(Folder, "*.atex", SearchOption.AllDirectories).Select(file =>
        Path.GetRelativePath(Folder, file).Replace('\\', '/'))];

    private static Dictionary<string, string> Descriptions =>
        File.ReadLines(Path.Combine(Folder, "textures.txt"))
            .Where(line => !line.StartsWith('#'))
            .Select(line => line.Split(' ', 2))
            .ToDictionary(line => line[0], line => line[1]);

    [Fact]
    public void Each_codec_has_a_file_and_none_is_missing()
    {
        Assert.Equal(Descriptions.Keys.Order(), ((IEnumerable<string>)Textures).Order());
        Assert.Equal(Enum.GetValues<Compression>(), Descriptions.Keys.Select(name => Read(name).Compression).Distinct().Order());
    }

    [Theory]
    [MemberData(nameof(Textures))]
    public void A_texture_keeps_its_description_and_its_texels_on_the_CPU_and_on_the_driver(string name)
    {
        StoredTexture texture = Read(name);

        Assert.True(Descriptions.GetValueOrDefault(name) == Describe(texture), $"It now reads as:\n{name} {Describe(texture)}");

        // One shader reads a corner of every level, each in a band of its own.
        (int width, int height, int levels) =
            (Math.Min(texture.Info.Width, 96), Math.Min(texture.Info.Height, 96), texture.Info.LevelCount);
        Vector4[] drawn = TextureProbe.Draw(
            texture with { Info = texture.Info with { Srgb = false } },
            width,
            height * levels,
            $"fetch(ivec2(gl_FragCoord.xy) % ivec2({width}, {height}), int(gl_FragCoord.y) / {height})");
        for (int level = 0; level < levels; level++)
        {
            Raster decoded = texture.Decode(level);
            (int columns, int rows) = (Math.Min(decoded.Width, width), Math.Min(decoded.Height, height));
            Vector4[] expected = Corner(Pictures.Normalized(decoded).Chunk(decoded.Width));
            Assert.InRange(Pictures.MaxDifference(expected, Corner(drawn.Chunk(width).Skip(level * height))), 0, DriverTolerance);

            Vector4[] Corner(IEnumerable<Vector4[]> picture) => [.. picture.Take(rows).SelectMany(row => row[..columns])];
        }
    }

    [Fact]
    public void A_shader_draws_a_model_with_a_decoder_a_uniform_and_a_block() => GLThread.Run(() =>
    {
        var graphics = new OpenTKGraphics();
        using var assets = new AssetLoader(graphics, path => File.OpenRead(Path.Combine(Folder, First, path)));
        using var canvas = new Canvas(64, 64);
        using var light = new UniformBuffer<Vector4>(graphics);
        GpuModel model = assets.Load(new ModelHandle("sign", "sign.amodel"));
        Action<ModelNode, GpuMesh> assign = null;
        TestShader shader = assets.Load(new ShaderHandle<TestShader>("sign", "sign.ashader", table => new(table, Declare)));

        light.Write(new(1, 1, 1, 1));
        GL.Viewport(0, 0, 64, 64);
        GL.ClearColor(0, 0, 0, 0);
        GL.Clear(ClearBufferMask.ColorBufferBit);
        foreach (ModelNode node in model.Nodes)
        {
            foreach (GpuMesh mesh in node.Meshes)
            {
                assign(node, mesh);
                shader.Use();
                mesh.Draw();
            }
        }

        GL.UseProgram(0);

        // The sign is a child node that fills the left half. Its material tints the picture, and its image is runs-palette's.
        ModelMaterial material = Assert.Single(model.Materials);
        Assert.Equal(
            ("Paint", MaterialAlpha.Mask, 0.25f, true, "Runs"),
            (material.Name, material.AlphaMode, material.AlphaCutoff, material.DoubleSided, material.BaseColor.Texture.Compression));
        Assert.Equal([("Post", null), ("Sign", "Post")], model.Nodes.Select(node => (node.Name, node.Parent?.Name)));
        Vector4[][] rows = [.. Pictures.Normalized(Read($"{First}/runs-palette.atex").Decode()).Chunk(32).Reverse()];
        Vector4[] expected =
            [.. rows.SelectMany(row => row.Select(texel => texel * new Vector4(1, 0.5f, 0.25f, 1)).Concat(new Vector4[32]))];
        Assert.InRange(Pictures.MaxDifference(expected, canvas.Read()), 0, 0.5);

        void Declare(UniformTable table)
        {
            UniformArray<Matrix4x4> world = table.Values<Matrix4x4>("world", "mat4", 1);
            UniformArray<Vector4> factor = table.Values<Vector4>("surface.factor", "vec4", 1);
            UniformArray<TextureBinding> map = table.Textures("surface.map", "sampler2D", 1);
            UniformArray<UniformBuffer<Vector4>> block = table.Blocks<UniformBuffer<Vector4>>("Light", storage: false, 1);
            assign = (node, mesh) => (world[0], factor[0], map[0], block[0]) =
                (node.WorldTransform, mesh.Material.BaseColorFactor, mesh.Material.BaseColor.Texture, light);
        }
    });

    private static StoredTexture Read(string name) => TextureFile.Read(File.ReadAllBytes(Path.Combine(Folder, name)));

    private static string Describe(StoredTexture texture)
    {
        (TextureInfo info, Sampling sampling) = (texture.Info, texture.Info.Sampling);
        byte[] texels = [.. Enumerable.Range(0, info.LevelCount).SelectMany(level => texture.Decode(level).Bytes)];
        return FormattableString.Invariant($"""
            {texture.Compression} {texture.Pixels?.Format.ToString() ?? "-"} {info.Width}x{info.Height}x{info.LevelCount} {texture.GpuBytes} {texture.Psnr:F2}
            {info.Usage} {info.Channels} {info.Alpha} {(info.Srgb ? "sRGB" : "-")} {sampling.MagFilter} {sampling.MinFilter} {sampling.WrapU} {sampling.WrapV} {sampling.Anisotropy}
            {texture.Trials.Count} {Convert.ToHexStringLower(SHA256.HashData(texels))[..16]}
            """).ReplaceLineEndings(" ");
    }
}
