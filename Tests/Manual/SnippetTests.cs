using AssetPipeline.Tests.Build;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Manual;

/// <summary>The code that a newcomer copies, built with the packed package and run on Mesa.</summary>
public sealed class SnippetTests : IDisposable
{
    // OpenTK 4 cannot be restored beside 2.0. This has the members of its window that the manual uses, and prints a column of its frame.
    private const string Window = """
        namespace OpenTK.Windowing.Desktop;

        class GameWindowSettings { public static readonly GameWindowSettings Default = new(); }

        class NativeWindowSettings { public string Title { get; set; } }

        class GameWindow(GameWindowSettings game, NativeWindowSettings native) : IDisposable
        {
            readonly IDisposable context = SampleGame.Platform.HeadlessContext.MakeCurrent();
            readonly AssetPipeline.Tests.Support.Canvas canvas = new(4, 4);

            public event Action<object> RenderFrame;
            public (int X, int Y) FramebufferSize => (4, 4);
            public void Run() => RenderFrame((game, native));
            public void SwapBuffers() => Console.WriteLine(string.Join(' ', canvas.Read().Reverse().Where((_, i) => i % 4 == 1).Select(pixel => $"{pixel.X:0}{pixel.Z:0}")));
            public void Dispose() => context.Dispose();
        }
        """;

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void The_readme_s_game_draws_its_map()
    {
        Page readme = new("README.md"), packaged = new("build/Package/README.md");
        Assert.All(["xml", "glsl", "csharp"], language => Assert.Equal(readme.Snippets(language), packaged.Snippets(language)));
        UserProject game = (workspace.Project("MyGame", "") with { Tail = ForTests(readme.Snippets("xml").Single()) }).AsGame("");
        game.Write("Assets/Maps/valley.png", RedOverBlue());
        game.Write("Shaders/sprite.vert", Game.VertexShader);
        game.Write("Shaders/sprite.frag", $"#version 330 core\nin vec2 uv;\nout vec4 color;\n{readme.Snippets("glsl").Single()}");
        game.Write("Program.cs", $$"""
            using AssetPipeline;
            using MyGame;

            using IDisposable context = SampleGame.Platform.HeadlessContext.MakeCurrent();
            using var canvas = new AssetPipeline.Tests.Support.Canvas(64, 64);
            {{readme.Snippets("csharp").Single()}}
            canvas.Draw();
            Console.WriteLine(string.Join(' ', canvas.Read().Where((_, i) => i is 64 * 8 or 64 * 56).Select(pixel => $"{pixel.X:0}{pixel.Z:0}")));
            """);

        game.Build();

        Assert.Equal(["10 01"], Game.Play(game.Output, "MyGame"));
    }

    [Fact]
    public void Getting_started_shows_the_picture_upright()
    {
        Page page = new("docs/getting-started.md");
        string[] xml = page.Snippets("xml"), glsl = page.Snippets("glsl");
        string items = ForTests($"{xml[0]}<ItemGroup>{xml[1]}</ItemGroup>")
            .Replace("""<PackageReference Include="OpenTK" Version="4.9.4" />""", "");
        UserProject game = (workspace.Project("MyGame", "") with { Tail = items }).AsGame("");
        game.Write("Assets/picture.png", RedOverBlue());
        game.Write("Shaders/sprite.vert", glsl[0]);
        game.Write("Shaders/sprite.frag", glsl[1]);
        game.Write("Program.cs", page.Snippets("csharp").Single());
        game.Write("Window.cs", Window);

        game.Build();

        StoredTexture picture = game.Texture("Assets/picture.atex");
        Assert.Equal([$"{picture.Compression}, {picture.GpuBytes} bytes", "00 10 01 00"], Game.Play(game.Output, "MyGame"));
    }

    private static Raster RedOverBlue() => Pictures.Paint(64, 64, (_, y) => y < 32 ? Pictures.Rgba(255, 0, 0) : Pictures.Rgba(0, 0, 255));

    // The snippet must name today's version.
    private static string ForTests(string items) =>
        items.Replace(
            $"""Include="AssetPipeline" Version="{typeof(AssetLoader).Assembly.GetName().Version.ToString(3)}" """,
            $"""Include="AssetPipeline" Version="{PackedPackage.Version}" """);
}
