using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Interchange;
using AssetPipeline.Tests.Compiler.Interchange;

namespace AssetPipeline.Tests.Build;

public sealed class ProjectTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void A_game_gets_the_assets_of_its_libraries_when_built_and_however_it_is_published()
    {
        workspace.Write(
            "Directory.Build.props", "<Project><PropertyGroup><UseArtifactsOutput>true</UseArtifactsOutput></PropertyGroup></Project>");
        const string Items = UserProject.Package + """<Texture Include="Assets/logo.*" />""",
            Public = "<AssetClassPublic>true</AssetClassPublic>";
        workspace.Project("Ui", Items, Public).Write("Assets/logo.dds", Containers.Dds("DXT1", 4, 4, Containers.RandomBlocks(8, 4, 4, 2)));
        workspace.Project("World", Items, Public + "<AssetClassName>Art</AssetClassName><AssetNamespace>My.World</AssetNamespace>")
            .Write(
                "Assets/logo.ktx2", Containers.Export(PngFile.Write(Pictures.Noise(8, 8)), "Compression=BC7", ContainerFormat.Ktx2).File);

        // The game has the package only through its libraries, and they have no OpenTK.
        UserProject game = workspace.Project(
            "Play", """<ProjectReference Include="../Ui/Ui.csproj;../World/World.csproj" /><Texture Include="Assets/logo.png" />""")
            .AsGame(
                "foreach (var logo in new[] { Ui.Assets.Logo, My.World.Art.Logo, "
                    + "Assets.Logo }) Console.WriteLine(assets.Load(logo).Width);");
        game.Write("Assets/logo.png", Pictures.Noise(12, 12));
        string[] widths = ["4", "8", "12"];

        game.Build();
        Assert.Equal(widths, Game.Play(workspace.PathOf("artifacts/bin/Play/debug"), "Play"));

        Assert.Empty(game.Run("publish", "--no-build", "-c", "Debug", "-o", workspace.PathOf("unbuilt")).Built);
        Assert.Equal(widths, Game.Play(workspace.PathOf("unbuilt"), "Play"));

        game.Run(
            "publish",
            "--use-current-runtime",
            "--no-self-contained",
            "-p:PublishSingleFile=true",
            "-p:EnableSingleFileAnalyzer=false",
            "-o",
            workspace.PathOf("single"));
        Assert.Equal(widths, Game.Play(workspace.PathOf("single"), "Play"));
        Assert.Empty(UserProject.FilesIn(workspace.PathOf("single"), "*.dll"));
        Assert.Equal(
            ["AssetPipeline.Runtime.dll", "OpenTK.dll", "Play.dll", "Ui.dll", "World.dll"],
            UserProject.FilesIn(workspace.PathOf("unbuilt"), "*.dll"));

        // A library's removed asset leaves the game's folder too, and so does the game's last one.
        workspace.Project("Ui", UserProject.Package, Public);
        (game with { Items = game.Items.Replace("""<Texture Include="Assets/logo.png" />""", "", StringComparison.Ordinal) }).Save();
        game.Write("Program.cs", "return;");
        game.Build();
        Assert.Equal(["World.assets/Assets/logo.atex"], UserProject.FilesIn(workspace.PathOf("artifacts/bin/Play/debug"), "*.atex"));
    }

    [Fact]
    public async Task Several_frameworks_and_two_builds_at_once_build_each_asset_once_for_each_framework()
    {
        UserProject project = (workspace.Project("Lib", UserProject.Package + """<Texture Include="*.png" Compression="None" />""") with
        {
            Frameworks = "<TargetFrameworks>net8.0;net10.0</TargetFrameworks>",
        }).Save();
        project.Write("a.png", Pictures.Noise(8, 8));
        project.Build();

        // The C# is up to date, since the SDK's own steps do not bear two builds at once.
        project.Write("a.png", Pictures.Noise(1024, 1024));
        BuildLog[] logs = await Task.WhenAll(Task.Run(() => project.BuildAgain()), Task.Run(() => project.BuildAgain()));

        Assert.Equal(["a.png: its content changed", "a.png: its content changed"], logs.SelectMany(log => log.Built));
        Assert.Equal(Pictures.Noise(1024, 1024).Bytes, project.Texture("a.atex").Decode().Bytes);
        Assert.Equal(File.ReadAllBytes(project.Built("a.atex")), File.ReadAllBytes(project.PathOf("bin/Debug/net8.0/Lib.assets/a.atex")));
    }

    [Fact]
    public void Any_path_works_inside_the_project_or_outside_it()
    {
        string[] names = ["a b", "c#d", "100%", "e%41f", "g;h", "it's", "crème", "地图", "ok😀", "$(i)@(j)", "k&l", "m;n/o#p"];
        UserProject game = workspace.Project("é 地 #1 it's 5% (x)/Play", UserProject.Package + """
            <Texture Include="Assets/**/*.png" />
            <Texture Include="../Shared/one.png" Link="Assets/Linked/first.png" />
            <Texture Include="../Shared/Set/**/*.png" LinkBase="Set" />
            <Shader Include="Shaders/**" />
            """, "<GenerateDocumentationFile>true</GenerateDocumentationFile>").AsGame("""
            foreach (var texture in Assets.AllTextures) Console.WriteLine($"{texture.Name} {assets.Load(texture).Width}");
            assets.Load(Assets.Shaders.AB.CD).Albedo = assets.Load(Assets.Linked.First);
            """);
        Array.ForEach(names, name => game.Write($"Assets/{name}.png", Pictures.Noise(name.Length, 4)));
        game.Write("../Shared/one.png", Pictures.Noise(20, 4));
        game.Write("../Shared/Set/Deep/two.png", Pictures.Noise(24, 4));
        game.Write("Shaders/a;b/c# 'd%.vert", Game.VertexShader);
        game.Write("Shaders/a;b/c# 'd%.frag", Game.FragmentShader);
        string[] expected =
        [
            .. names.Select(name => $"Assets/{name}.png {name.Length}"),
            "Assets/Linked/first.png 20",
            "Set/Deep/two.png 24",
        ];

        (game.Dotnet("publish", game.PathOf("Play.csproj"), "-c", "Debug", "-o", workspace.PathOf("out")) with { Folder = workspace.Root })
            .Run()
            .Succeeded();

        Assert.Equal(expected.Order(), Game.Play(game.Output, "Play").Order());
        Assert.Equal(expected.Order(), Game.Play(workspace.PathOf("out"), "Play").Order());

        BuildLog again = game.BuildAgain();
        Assert.Equal("0 built, 15 up to date", again.Summary);
        Assert.False(again.CompiledCSharp);
        Assert.Equal(expected.Order(), Game.Play(game.Output, "Play").Order());

        game.Run("clean");
        Assert.Empty(UserProject.FilesIn(game.Folder, "*.atex"));
    }

    [Fact]
    public void One_file_is_built_under_two_names_each_with_its_own_metadata()
    {
        UserProject game = workspace.Project("Play", UserProject.Package + """
            <Texture Include="Assets/*.png" />
            <Texture Update="Assets/map.png" Compression="Runs" />
            <Texture Include="Assets/map.png" Link="Assets/map_small.png" Compression="BC1" MaxSize="16" />
            """).AsGame("""
            foreach (var map in new[] { assets.Load(Assets.Map), assets.Load(Assets.MapSmall) }) Console.WriteLine($"{map.Compression} {map.Width}");
            """);
        game.Write("Assets/map.png", Pictures.Noise(64, 64));

        game.Build();
        Assert.Equal(["Runs 64", "BC1 16"], Game.Play(game.Output, "Play"));
        Assert.Equal("0 built, 2 up to date", game.BuildAgain().Summary);

        game.Write("Assets/map.png", Pictures.Noise(32, 64));
        game.BuildAgain();
        Assert.Equal(["Runs 32", "BC1 8"], Game.Play(game.Output, "Play"));
    }
}
