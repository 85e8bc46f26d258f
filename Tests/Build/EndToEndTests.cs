using System.Numerics;
using System.Runtime.InteropServices;
using AssetPipeline.Container;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Build;

/// <summary>From two images in a new project to pixels on Mesa, through one plain shader.</summary>
public sealed class EndToEndTests
{
    private const string Items = """
        <Texture Include="**/*.png" />
        <Texture Update="Assets/Photos/kodim23.png" Compression="BC1" />
        <Texture Update="Assets/Maps/forch.png" Compression="Runs" />
        <Shader Include="Shaders/**" />
        """;

    private const string Statements = """
        var sprite = assets.Load(Assets.Shaders.Sprite);
        foreach (var handle in Assets.AllTextures)
        {
            GpuTexture texture = assets.Load(handle);
            using var canvas = new AssetPipeline.Tests.Support.Canvas(texture.Width, texture.Height);
            sprite.Albedo = texture;
            sprite.Use();
            canvas.Draw();
            File.WriteAllBytes(Path.Combine(args[0], Path.GetFileName(handle.Name)), System.Runtime.InteropServices.MemoryMarshal.AsBytes(canvas.Read().AsSpan()));
            Console.WriteLine(handle.Name);
        }
        """;

    [SkippableFact]
    public void A_project_with_the_package_draws_a_photo_and_a_map()
    {
        using var workspace = new Workspace();
        UserProject game = NewGame(workspace, UserProject.Package, "");

        game.Build();

        AssertDrawsBoth(game, game.Output);
    }

    [SkippableFact]
    public void A_project_that_imports_a_clone_beside_it_or_inside_it_does_the_same()
    {
        using var workspace = new Workspace(withPackage: false);

        // These would break the clone's own build if they reached it.
        const string Settings =
            "<Project><PropertyGroup><LangVersion>12</LangVersion><AssemblyName>Play</AssemblyName></PropertyGroup></Project>";
        workspace.Write("Directory.Build.props", Settings);
        workspace.Write("Directory.Build.targets", Settings);
        UserProject game = NewGame(workspace, "", """<Import Project="../Ann's clone #2/build/AssetPipeline.Source.targets" />""");
        Clone(workspace, "Ann's clone #2");

        Assert.Contains("Building AssetPipeline", game.Build().Text);
        AssertDrawsBoth(game, game.Output);

        BuildLog single = game.Run(
            "publish", "-c", "Debug", "-r", RuntimeInformation.RuntimeIdentifier, "--no-self-contained", "-p:PublishSingleFile=true",
            "-p:EnableSingleFileAnalyzer=false", "-o", workspace.PathOf("single"));
        Assert.DoesNotContain("Building AssetPipeline", single.Text);
        AssertDrawsBoth(game, workspace.PathOf("single"));

        // Inside, the clone's C# and images lie under the game's wildcards.
        Directory.CreateDirectory(game.PathOf("vendor"));
        Directory.Move(workspace.PathOf("Ann's clone #2"), game.PathOf("vendor/pipeline"));
        Directory.Delete(game.PathOf("bin"), recursive: true);
        game.Write("vendor/pipeline/docs/picture.png", Pictures.Noise(4, 4));
        (game with { Tail = """<Import Project="vendor/pipeline/build/AssetPipeline.Source.targets" />""" }).Save().Build();
        game.Run("publish", "--no-build", "-c", "Debug", "-o", workspace.PathOf("unbuilt"));
        AssertDrawsBoth(game, workspace.PathOf("unbuilt"));
    }

    private static UserProject NewGame(Workspace workspace, string reference, string import)
    {
        UserProject game = (workspace.Project("Play", reference + Items) with { Tail = import }).AsGame(Statements);
        game.Write("Assets/Photos/kodim23.png", File.ReadAllBytes(Corpus.PathOf("photos/kodim23.png")));
        game.Write("Assets/Maps/forch.png", File.ReadAllBytes(Corpus.PathOf("maps/forch.png")));
        game.Write("Shaders/sprite.vert", Game.VertexShader);
        game.Write("Shaders/sprite.frag", Game.FragmentShader);
        return game;
    }

    // The origin is a commit of the working tree, so that work which is not yet committed is what gets tested.
    private static void Clone(Workspace workspace, string folder)
    {
        string origin = workspace.PathOf("origin.git");
        string[] git =
        [
            "--git-dir", origin, "--work-tree", Checkout.Root, "-c", "user.name=Test",
            "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false",
        ];
        string[][] steps =
        [
            ["init", "--bare", origin],
            [.. git, "add", "--all"],
            [.. git, "commit", "--message", "The working tree"],
            ["clone", new Uri(origin).AbsoluteUri, workspace.PathOf(folder)],
        ];
        Array.ForEach(steps, step => new Command("git", step) { Folder = Checkout.Root }.Run().Succeeded());
    }

    private static void AssertDrawsBoth(UserProject game, string folder)
    {
        using var drawn = new ScratchFolder();
        Vector4[] Drawn(string name) => MemoryMarshal.Cast<byte, Vector4>(File.ReadAllBytes(drawn.PathOf(name))).ToArray();
        StoredTexture Stored(string path) => TextureFile.Read(File.ReadAllBytes(Path.Combine(folder, $"{game.Name}.assets/Assets", path)));

        Assert.Equal(["Assets/Maps/forch.png", "Assets/Photos/kodim23.png"], Game.Play(folder, game.Name, drawn.Root));

        (StoredTexture map, StoredTexture photo) = (Stored("Maps/forch.atex"), Stored("Photos/kodim23.atex"));
        Assert.Equal(("Runs", "BC1"), (map.Compression.ToString(), photo.Compression.ToString()));

        // The canvas holds floats, and anything under half a step is the same 8-bit value.
        Assert.InRange(Pictures.MaxDifference(Corpus.Read("maps/forch.png"), Drawn("forch.png")), 0, 0.49);
        Assert.InRange(Pictures.MaxDifference(photo.Decode(), Drawn("kodim23.png")), 0, 2.01);
        Assert.InRange(Distortion.Between(Corpus.Read("photos/kodim23.png"), photo.Decode(), photo.Info).Psnr, 35, 50);
    }
}
