using System.Diagnostics;
using System.Numerics;
using AssetPipeline.Compiler.Build;
using AssetPipeline.Compiler.Images;
using AssetPipeline.MSBuild;
using AssetPipeline.Reloading;
using AssetPipeline.Textures;
using OpenTK.Graphics.OpenGL4;

namespace AssetPipeline.Tests.Support;

/// <summary>
/// A game with hot reload and the real <c>assetpipe</c>, on the files that a Debug build would leave. Each frame runs on the GL thread.
/// </summary>
internal sealed class LiveGame : IDisposable
{
    public static readonly Vector4 Red = new(1, 0, 0, 1), Green = new(0, 1, 0, 1), Blue = new(0, 0, 1, 1), White = Vector4.One;

    // Only there to turn a hang into a failure.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly List<string> jobs = [];
    private AssetLoader assets;

    public ScratchFolder Folder { get; } = new();

    /// <summary>What the loader would have written to standard error.</summary>
    public List<string> Log { get; } = [];

    public GraphicsBackend Graphics { get; } = new OpenTKGraphics();

    public AssetLoader Assets => assets ??= new(Graphics, Folder.PathOf("bin"), Log.Add);

    public static byte[] Png(Vector4 color, int width = 8, int height = 8) => PngFile.Write(Solid(color, width, height));

    public static Raster Solid(Vector4 color, int width = 8, int height = 8) =>
        Pictures.Paint(
            width, height, (_, _) => Pictures.Rgba((int)(color.X * 255), (int)(color.Y * 255), (int)(color.Z * 255), (int)(color.W * 255)));

    public static string Fragment(string code) => $"#version 330 core\nin vec2 uv; out vec4 color;\n{code}\n";

    public static bool IsNear(Vector4 expected, Vector4 actual) => Vector4.Distance(expected, actual) < 0.03f;

    /// <summary>The colour that the current program draws. Call it on the GL thread.</summary>
    public static Vector4 Draw()
    {
        using var canvas = new Canvas(2, 2);
        canvas.Draw();
        return canvas.Read()[0];
    }

    public static Vector4 Draw(ShaderProgram shader)
    {
        shader.Use();
        return Draw();
    }

    public static void Wait(Func<bool> condition, Func<string> state = null)
    {
        for (long start = Stopwatch.GetTimestamp(); !condition(); Thread.Sleep(5))
        {
            if (Stopwatch.GetElapsedTime(start) > Patience)
            {
                throw new TimeoutException($"The condition never held. {state?.Invoke()}");
            }
        }
    }

    /// <param name="name">The image, which is written unless <paramref name="file"/> is null.</param>
    /// <param name="file">Its bytes.</param>
    /// <param name="metadata">As <c>Name=Value Name=Value</c>.</param>
    public TextureHandle Texture(string name, byte[] file, string metadata = "") =>
        new(name, Add("texture", name, metadata, ("image", file is null ? Folder.PathOf(name) : Folder.Write(name, file))));

    public ModelHandle Model(string name, string metadata = "") => new(name, Add("model", name, metadata, ("model", Folder.PathOf(name))));

    public ShaderHandle<LiveShader> Shader(
        string name, string code, Action<UniformTable> declare = null, string vertex = Canvas.VertexShader) => new(
        name,
        Add("program", name, "", ("vert", Folder.Write(name + ".vert", vertex)), ("frag", Folder.Write(name + ".frag", Fragment(code)))),
        uniforms => new(uniforms, declare));

    /// <summary>Writes the record and the file that leads the game to it.</summary>
    public void FinishBuild()
    {
        string[] header =
        [
            Fields.Join("project", Folder.Root),
            "property\tAssetPipelineCache\ttrue",
            Fields.Join("property", "AssetPipelineCacheDir", Folder.PathOf("cache")),
        ];
        File.Move(Folder.Write("obj/next", string.Join('\n', [.. header, .. jobs])), Folder.PathOf("obj/record"), overwrite: true);
        Folder.Write(
            "bin/Game.assetreload",
            string.Join('\n', "dotnet", Path.Combine(AppContext.BaseDirectory, "assetpipe.dll"), Folder.PathOf("obj/record")));
    }

    /// <summary>As a build under the running game does after an edit of the project.</summary>
    public void ReplaceMetadata(string name, string from, string to)
    {
        jobs[jobs.IndexOf(Fields.Join("metadata", name, from))] = Fields.Join("metadata", name, to);
        FinishBuild();
    }

    /// <summary>Runs frames until the watcher is idle.</summary>
    public void Start()
    {
        FinishBuild();
        Until(() => Assets.HotReload.IsReady);
    }

    /// <summary>Runs frames until a condition holds at the end of one.</summary>
    public void Until(Func<bool> condition) => Wait(() => Frame(condition), () => string.Join('\n', Log));

    public void UntilShown(Vector4 color, ShaderProgram shader) => Until(() => IsNear(color, Draw(shader)));

    public void RunFor(TimeSpan time)
    {
        long start = Stopwatch.GetTimestamp();
        Until(() => Stopwatch.GetElapsedTime(start) > time);
    }

    /// <summary>Waits, with no frame, until the next one has an edit to take.</summary>
    public void WaitForContent() => Wait(() => Assets.HotReload.Watcher.Messages.Any(message => message.Kind == ReloadKind.Content));

    public void Dispose()
    {
        GLThread.Run(Assets.Dispose);
        Wait(() => Assets.HotReload.Watcher is not { Listener.IsAlive: true });
        Folder.Dispose();
    }

    private bool Frame(Func<bool> condition) => GLThread.Run(() =>
    {
        Assets.Reload();
        bool holds = condition();
        GL.UseProgram(0);
        return holds;
    });

    private string Add(string kind, string name, string metadata, params (string Role, string File)[] sources)
    {
        string path = $"Game.assets/{jobs.Count}";
        string[] lines =
        [
            Fields.Join("job", path, kind, name, Folder.PathOf("obj/" + path), ""),
            .. sources.Select(source => Fields.Join("source", source.Role, source.File)),
            .. metadata.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => Fields.Join(["metadata", .. pair.Split('=')])),
        ];
        var project = JobFile.Parse([Fields.Join("project", Folder.Root), .. lines]);
        var recipe = new AssetPipeline.Compiler.Watching.AssetRecipe(project.Jobs[0], project, null);
        var inputs = new AssetPipeline.Compiler.Watching.Snapshot();
        recipe.ListInputs(recipe.Step(), inputs);
        byte[] built = recipe.Step().Run(new()).Bytes;
        Folder.Write("bin/" + path, built);
        jobs.AddRange(
        [
            .. lines,
            .. inputs.Hashes.Select(input => Fields.Join("input", input.Key, input.Value)),
            Fields.Join("built", ContentHash.Of(built), "0", "0"),
        ]);
        return path;
    }
}

/// <summary>A class like those that the build generates. It has an <c>albedo</c>, and what a test declares.</summary>
internal sealed class LiveShader : ShaderProgram
{
    public const string Textured = "uniform sampler2D albedo; void main() { color = texture(albedo, uv); }";

    private readonly UniformArray<TextureBinding> albedo;

    public LiveShader(UniformTable uniforms, Action<UniformTable> declare)
        : base(uniforms)
    {
        albedo = uniforms.Textures("albedo", "sampler2D", 1);
        declare?.Invoke(uniforms);
    }

    public LiveShader With(GpuTexture texture)
    {
        albedo[0] = texture;
        return this;
    }
}
