using System.IO.Compression;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Container;

namespace AssetPipeline.Tests.Build;

public sealed class PackageTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void Packing_makes_the_package_and_a_tool_that_installs_and_runs()
    {
        Assert.Equal(
            [$"AssetPipeline.{PackedPackage.Version}.nupkg", $"AssetPipeline.Tool.{PackedPackage.Version}.nupkg"],
            UserProject.FilesIn(PackedPackage.Feed));

        new Command(
            "dotnet", "tool", "install", "AssetPipeline.Tool", "--version",
            PackedPackage.Version, "--tool-path", "tools", "--source", PackedPackage.Feed)
        {
            Folder = workspace.Root,
        }.Run().Succeeded();
        File.WriteAllBytes(workspace.PathOf("a.png"), PngFile.Write(Pictures.Noise(8, 4)));
        Game.Play(workspace.PathOf("tools"), "assetpipe", "encode", workspace.PathOf("a.png"), "-o", workspace.PathOf("a.atex"));

        Assert.Equal(8, TextureFile.Read(File.ReadAllBytes(workspace.PathOf("a.atex"))).Info.Width);
    }

    [Theory]
    [InlineData("AssetPipeline", "# AssetPipeline")]
    [InlineData("AssetPipeline.Tool", "# assetpipe")]
    public void A_package_has_a_readme_and_the_manual_and_lists_the_licence_of_each_library_in_it(string id, string title)
    {
        using ZipArchive package = Open(id);
        using var dependencies = JsonDocument.Parse(Read(package, "assetpipe.deps.json"));
        IEnumerable<string> bundled = dependencies.RootElement.GetProperty("libraries").EnumerateObject()
            .Where(library => library.Value.GetProperty("type").GetString() == "package")
            .Select(library => $"{library.Name} {LicenceOf(library.Value.GetProperty("path").GetString())}");
        IEnumerable<string> listed = Regex.Matches(
            Read(package, "THIRD-PARTY-NOTICES.md"), @"(?m)^\| \[(.+?)\]\S+ \| (\S+) \|.*\| \[(.+?)\]")
            .Select(row => row.Result("$1/$2 $3"));

        Assert.Equal(bundled.Order(), listed.Order());
        Assert.StartsWith(title, Read(package, "README.md"));
        Assert.Contains("<readme>README.md</readme>", Read(package, $"{id}.nuspec"));
        Assert.Contains("AP1001", Read(package, "docs/errors/build.md"));
    }

    [Fact]
    public void The_runtime_comes_with_its_XML_docs()
    {
        using ZipArchive package = Open("AssetPipeline");

        Assert.Contains("M:AssetPipeline.AssetLoader.Reload", Read(package, "lib/net8.0/AssetPipeline.Runtime.xml"));
    }

    [Fact]
    public void A_library_s_own_package_brings_its_assets_to_a_game()
    {
        UserProject library = workspace.Project(
            "Ui",
            UserProject.Package + """<Texture Include="Assets/**" />""",
            "<AssetClassPublic>true</AssetClassPublic><Version>1.0.0-test</Version>");
        library = (library with { Frameworks = "<TargetFrameworks>net8.0;net10.0</TargetFrameworks>" }).Save();
        library.Write("Assets/Icons/new game.png", Pictures.Noise(12, 4));
        library.Run("pack", "-c", "Debug", "-o", workspace.PathOf("feed"));
        UserProject game = workspace
            .Project(
                "Play",
                """<PackageReference Include="Ui" Version="1.0.0-test" />""",
                $"<RestoreAdditionalProjectSources>{workspace.PathOf("feed")}</RestoreAdditionalProjectSources>")
            .AsGame("Console.WriteLine(assets.Load(Ui.Assets.Icons.NewGame).Width);");
        game.Write("Namespace.cs", "namespace Play;");

        game.Run("publish", "-o", workspace.PathOf("published"));

        Assert.Equal(["12"], Game.Play(workspace.PathOf("published"), "Play"));
        Assert.Equal(["Assets/Icons/new game.atex"], UserProject.FilesIn(game.PathOf("bin/Release/net10.0/Ui.assets")));
    }

    private static ZipArchive Open(string id) => ZipFile.OpenRead(Path.Combine(PackedPackage.Feed, $"{id}.{PackedPackage.Version}.nupkg"));

    private static string Read(ZipArchive package, string name)
    {
        using var reader = new StreamReader((package.GetEntry(name) ?? package.Entries.Single(entry => entry.Name == name)).Open());
        return reader.ReadToEnd();
    }

    private static string LicenceOf(string path) => XDocument.Load(
        Directory.GetFiles(Path.Combine(PackedPackage.UserPackages, path), "*.nuspec").Single())
        .Descendants().Single(element => element.Name.LocalName == "license").Value;
}
