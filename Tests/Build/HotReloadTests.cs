using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using static AssetPipeline.Tests.Support.LiveGame;

namespace AssetPipeline.Tests.Build;

public class HotReloadTests
{
    private const string FrameLoop = """
        using var canvas = new AssetPipeline.Tests.Support.Canvas(1, 1);
        var shader = assets.Load(Assets.Shaders.Sprite);
        shader.Albedo = assets.Load(Art.Assets.Tile);
        GpuTexture own = assets.Load(Assets.Linked);
        for (string last = ""; ; Thread.Sleep(10))
        {
            assets.Reload();
            shader.Use();
            canvas.Draw();
            string now = $"{canvas.Read()[0]:0} {own.Width}";
            if (now != last)
            {
                Console.WriteLine(last = now);
            }
        }
        """;

    [Fact]
    public void A_debug_game_shows_its_own_and_its_library_s_edits_and_a_published_one_knows_no_source()
    {
        using var workspace = new Workspace();
        string cache = workspace.PathOf("cache");
        UserProject art = workspace.Project(
            "Ann's (100%)/Art",
            UserProject.Package + """<Texture Include="Assets/*.png" />""",
            "<AssetClassPublic>true</AssetClassPublic>");
        UserProject game = workspace.Project(
            "Ann's (100%)/Game",
            UserProject.Package + """
                <ProjectReference Include="../Art/Art.csproj" />
                <Texture Include="../outside.png" Link="Assets/linked.png" /><Shader Include="Shaders/*" /><Model Include="Assets/*.gltf" />
                """,
            "<EmitCompilerGeneratedFiles>true</EmitCompilerGeneratedFiles>").AsGame(FrameLoop);
        art.Write("Assets/tile.png", Png(Red));
        game.Write("../outside.png", Png(Red));
        game.Write("Shaders/sprite.vert", Game.VertexShader);
        game.Write("Shaders/sprite.frag", Game.FragmentShader);
        new QuadModel().Save((name, bytes) => game.Write("Assets/" + name, bytes));
        Dotnet("build");
        Assert.Equal(["Art.assetreload", "Game.assetreload"], ReloadFiles(game.Output));

        game.Write("../outside.png", Png(Red, 12));
        ConcurrentQueue<string> lines = [];
        using (Process running = new Command(Path.Combine(game.Output, OperatingSystem.IsWindows() ? "Game.exe" : "Game"))
            .WithCache(cache)
            .Start())
        {
            try
            {
                running.OutputDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
                running.ErrorDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
                running.BeginOutputReadLine();
                running.BeginErrorReadLine();
                Expect("<1, 0, 0, 1> 12");
                art.Write("Assets/tile.png", Png(Green));
                Expect("<0, 1, 0, 1> 12");
                game.Write("Shaders/sprite.frag", Game.FragmentShader.Replace("uv);", "uv).rbga;"));
                Expect("<0, 0, 1, 1> 12");
                game.Write("Shaders/sprite.frag", Game.FragmentShader.Replace("uv);", "nowhere);"));
                Expect("Shaders/sprite.frag(5,");
                int[] watchers = ChildrenOf(running);
                Assert.Equal(OperatingSystem.IsLinux() ? 1 : 0, watchers.Length);
                running.Kill();
                Wait(() => !watchers.Any(IsRunning));
            }
            finally
            {
                running.Kill();
            }
        }

        // One edit is kept, and comes from the cache. The others are reverted, and the build has nothing to undo.
        game.Write("Shaders/sprite.frag", Game.FragmentShader);
        art.Write("Assets/tile.png", Png(Red));
        string log = Dotnet("publish", "-c", "Debug", "--no-restore", "-o", workspace.PathOf("out"));
        Assert.Contains("Assets: 0 built, 1 from the cache, 2 up to date", log);
        Assert.Contains("Assets: 0 built, 1 up to date", log);
        Dotnet("publish", "-c", "Debug", "--no-build", "-o", workspace.PathOf("again"));
        Assert.Empty(ReloadFiles(workspace.PathOf("out")).Concat(ReloadFiles(workspace.PathOf("again"))));
        string[] shipped = [.. Directory.GetDirectories(workspace.PathOf("again"), "*.assets").SelectMany(AllFiles)];
        string[] generated = [.. AllFiles(game.PathOf("obj/Debug/net10.0/generated"))];
        Assert.Equal(4, shipped.Length);
        Assert.NotEmpty(generated);
        Assert.All(
            shipped.Concat(generated),
            file => Assert.DoesNotContain(Path.GetFileName(workspace.Root), Encoding.Latin1.GetString(File.ReadAllBytes(file))));

        Assert.Equal(2, ReloadFiles(game.Output).Length);
        Dotnet("build", "--no-restore", "-p:AssetHotReload=false");
        Assert.Empty(ReloadFiles(game.Output).Concat(ReloadFiles(art.Output)));
        game.BuildAgain("-p:AssetHotReload=true", "-t:Build,Clean");
        Assert.Empty(ReloadFiles(game.Output).Concat(ReloadFiles(art.Output)));

        string Dotnet(string verb, params string[] arguments) => game.Dotnet(verb, arguments).WithCache(cache).Run().Succeeded().Output;

        void Expect(string start) =>
            Wait(() => lines.Any(line => line.StartsWith(start, StringComparison.Ordinal)), () => string.Join('\n', lines));
    }

    private static string[] ReloadFiles(string folder) => UserProject.FilesIn(folder, "*.assetreload");

    private static IEnumerable<string> AllFiles(string folder) => Directory.GetFiles(folder, "*", SearchOption.AllDirectories);

    private static int[] ChildrenOf(Process process) => !OperatingSystem.IsLinux() ? [] :
    [
        .. new Command("pgrep", "-P", $"{process.Id}").Run().Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(int.Parse),
    ];

    // An orphan stays in the table until someone reaps it, with no command line.
    private static bool IsRunning(int id)
    {
        try
        {
            return File.ReadAllText($"/proc/{id}/cmdline").Length > 0;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
