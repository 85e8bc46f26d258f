using System.Numerics;
using AssetPipeline.Compiler.Shaders;
using AssetPipeline.Shaders;
using AssetPipeline.Textures;
using OpenTK.Graphics.OpenGL4;

namespace AssetPipeline.Tests.Runtime.Shaders;

/// <summary>A class like those that the build generates, with the uniforms that a test declares.</summary>
internal sealed class TestShader : ShaderProgram
{
    public TestShader(UniformTable uniforms, Action<UniformTable> declare)
        : base(uniforms) => declare?.Invoke(uniforms);
}

/// <summary>Compiles GLSL files, loads the result as a game does, and draws with it. Use it on the GL thread.</summary>
internal sealed class ShaderBench : IDisposable
{
    public const int Side = 24;

    private readonly Dictionary<string, byte[]> files = [];
    private readonly List<GpuTexture> textures = [];
    private readonly Canvas canvas = new(Side, Side);

    public ShaderBench() => Loader = new AssetLoader(Graphics, path => new MemoryStream(files[path]));

    public ScratchFolder Folder { get; } = new();

    public GraphicsBackend Graphics { get; } = new OpenTKGraphics();

    public AssetLoader Loader { get; }

    /// <summary>An empty one, for tests that draw by themselves.</summary>
    public int VertexArray { get; } = GL.GenVertexArray();

    /// <summary>The program that was compiled last.</summary>
    public CompiledShader Compiled { get; private set; }

    public ShaderSource Source => ShaderFile.Read(Compiled.Bytes);

    public static void Run(Action<ShaderBench> test) => GLThread.Run(() =>
    {
        using var bench = new ShaderBench();
        test(bench);
    });

    /// <summary>A fragment stage that has a <c>uv</c> and writes a <c>color</c>.</summary>
    public static string Fragment(string code, int version = 330) => $"#version {version}\nin vec2 uv; out vec4 color;\n{code}";

    /// <summary>Compiles stages, with <see cref="Canvas.VertexShader"/> if a vertex stage is missing.</summary>
    public static CompiledShader Compile(ScratchFolder folder, params (string Stage, string Code)[] stages)
    {
        stages = stages.Any(stage => stage.Stage is "vert" or "comp") ? stages : [("vert", Canvas.VertexShader), .. stages];
        return ShaderCompiler.Compile(
            "Shaders/test",
            [.. stages.Select(stage => (stage.Stage, folder.Write($"Shaders/test.{stage.Stage}", stage.Code)))],
            "",
            folder.Root);
    }

    public ShaderHandle<TestShader> Build(Action<UniformTable> declare, params (string Stage, string Code)[] stages)
    {
        string path = $"test{files.Count}.ashader";
        files[path] = (Compiled = Compile(Folder, stages)).Bytes;
        return new("Shaders/test", path, uniforms => new(uniforms, declare));
    }

    public TestShader Load(string fragment, Action<UniformTable> declare = null) => Loader.Load(Build(declare, ("frag", fragment)));

    /// <summary>Loads a program with a setter for each of its slots.</summary>
    public (TestShader Shader, Action<GpuTexture>[] Slots) LoadWithSlots(params (string Stage, string Code)[] stages)
    {
        List<Action<GpuTexture>> slots = [];
        TestShader shader = Loader.Load(Build(Declare, stages));
        return (shader, [.. slots]);

        void Declare(UniformTable uniforms)
        {
            foreach (DeclaredUniform uniform in Source.Uniforms.Where(uniform => uniform.HasSlots))
            {
                UniformArray<TextureBinding> array = uniforms.Textures(uniform.Name, uniform.Type, uniform.Length);
                slots.AddRange(Enumerable.Range(0, uniform.Length).Select(i => (Action<GpuTexture>)(texture => array[i] = texture)));
            }
        }
    }

    public GpuTexture Upload(StoredTexture stored, Func<StoredTexture> readAgain = null)
    {
        textures.Add(new GpuTexture(Graphics, stored, readAgain ?? (() => stored)));
        return textures[^1];
    }

    /// <summary>Draws with whatever program is current.</summary>
    public Vector4[] Draw()
    {
        canvas.Draw();
        return canvas.Read();
    }

    public Vector4[] Read() => canvas.Read();

    public Vector4[] Draw(ShaderProgram shader)
    {
        shader.Use();
        return Draw();
    }

    public void Dispose()
    {
        Loader.Dispose();
        GL.UseProgram(0);
        textures.ForEach(texture => texture.Unload());
        canvas.Dispose();
        GL.DeleteVertexArray(VertexArray);
        Folder.Dispose();
    }
}
