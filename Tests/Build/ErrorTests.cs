namespace AssetPipeline.Tests.Build;

public sealed class ErrorTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void One_build_reports_every_bad_item_with_its_code_and_file()
    {
        UserProject project = workspace.Project("Lib", UserProject.Package + """
            <Texture Include="Assets/*;missing.png" />
            <Texture Update="Assets/option.png" Compression="BC9" />
            <Texture Include="Assets/twice.png" Mipmaps="false" />
            <Texture Include="Other/upper.png" Link="Assets/CASE.png" />
            <Texture Include="Other/escape.png" Link="../escape.png" />
            <Shader Include="Shaders/*" />
            <Shader Update="Shaders/odd.glsl" Stage="Pixel" />
            <ShaderProgram Include="Empty" />
            """);
        string[] images =
        [
            "Assets/good.png", "Assets/option.png", "Assets/twice.png", "Assets/case.png",
            "Assets/same.png", "Assets/same.tga", "Other/upper.png", "Other/escape.png",
        ];
        Array.ForEach(images, image => project.Write(image, Pictures.Noise(4, 4)));
        project.Write("Assets/text.png", "This is not an image.");
        Array.ForEach(
            ["Shaders/odd.glsl", "Shaders/lonely.frag", "Shaders/two.vert", "Shaders/two.vs"],
            shader => project.Write(shader, Game.VertexShader));

        BuildLog log = project.FailToBuild();

        Assert.Equal(
            [
                "AP1001 missing.png", "AP1003 same.tga", "AP1004 upper.png", "AP1005 twice.png", "AP1006 escape.png", "AP1007 odd.glsl",
                "AP1008 two.vs", "AP1009 lonely.frag", "AP1010 Lib.csproj", "AP2 option.png", "AP3 text.png",
            ],
            log.Errors.Select(error => error.StartsWith("AP1", StringComparison.Ordinal) ? error : error.Remove(3, 3)));
        Assert.Contains("'Assets/same.png' and 'Assets/same.tga'", log.MessageOf("AP1003"));
        Assert.Contains("'Assets/case.png' and 'Other/upper.png'", log.MessageOf("AP1004"));
        Assert.Contains("Assets/good.png: it is new", log.Built);
        Assert.DoesNotContain("Exception", log.Text);

        // A failure is never remembered as a success.
        Assert.Equal(log.Errors, project.FailToBuild("--no-restore").Errors);
    }

    [Fact]
    public void Two_files_that_would_share_a_member_are_both_named()
    {
        UserProject project = workspace.Project("Lib", UserProject.Package + """<Texture Include="*.png" />""");
        project.Write("old_map.png", Pictures.Noise(4, 4));
        project.Write("old-map.png", Pictures.Noise(4, 4));

        BuildLog log = project.FailToBuild();

        string message = log.MessageOf(Assert.Single(log.Errors)[..6]);
        Assert.Contains("error AP5", message);
        Assert.Contains("old_map.png", message);
        Assert.Contains("old-map.png", message);

        Assert.Equal(["AP1016 Lib.csproj"], project.FailToBuild("--no-restore", "-p:AssetTimeout=soon").Errors);
    }

    [UnixFact]
    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    public void A_crash_of_the_compiler_is_blamed_on_its_file_alone()
    {
        UserProject project = workspace.Project("Lib", UserProject.Package + """<Texture Include="a.png;crash.png;z.png" />""");
        Array.ForEach(["a.png", "crash.png", "z.png"], image => project.Write(image, Pictures.Noise(4, 4)));

        // Stands in for a decoder that takes the process down, with another job beside it unless jobs run one at a time.
        string host = workspace.Write("host", """
            #!/bin/sh
            grep -q crash.png "$3" || exec dotnet "$@"
            grep -q 'one at a time' "$3" || printf 'start\tLib.assets/a.atex\n'
            printf 'start\tLib.assets/crash.atex\n'
            echo 'Stack overflow.' >&2
            exit 134
            """);
        File.SetUnixFileMode(host, UnixFileMode.UserRead | UnixFileMode.UserExecute);

        BuildLog log = project.FailToBuild($"-p:_AssetPipelineHost={host}");

        Assert.Equal(["AP1012 crash.png"], log.Errors);
        Assert.Contains("Stack overflow.", log.MessageOf("AP1012"));
        Assert.Equal(["a.png: it is new", "z.png: it is new"], log.Built);

        Assert.Equal(["AP1011 assetpipe.dll"], project.FailToBuild("--no-restore", "-p:_AssetPipelineHost=no-such-host").Errors);
    }
}
