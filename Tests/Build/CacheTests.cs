using System.Net.Sockets;
using AssetPipeline.Tests.Compiler.Cache;

namespace AssetPipeline.Tests.Build;

public sealed class CacheTests
{
    [UnixFact]
    public void Branches_checkouts_and_the_tool_share_what_one_of_them_encoded()
    {
        using var workspace = new Workspace();
        using var nginx = new Nginx();
        using Socket down = MockServer.Down();
        UserProject project = workspace.Project(
            "Lib",
            UserProject.Package + """<Texture Include="Assets/**" />""",
            "<AssetPipelineCache>true</AssetPipelineCache><AssetPipelineCacheDir>../cache</AssetPipelineCacheDir>");
        string image = project.Write("Assets/a.png", Pictures.Noise(8, 8));
        string odd = project.Write("Assets/50%3B; it's/b $(c) %41.png", Pictures.Noise(8, 8, seed: 2));
        BuildLog Build(params string[] arguments)
        {
            Command build = project.Dotnet("build", arguments);
            build.Environment["ASSETPIPE_CACHE_TOKEN"] = Nginx.Token;
            return new(build.Run().Succeeded().Output);
        }

        Assert.Equal("2 built, 0 up to date", Build($"-p:AssetPipelineCacheUrl={nginx.Url}").Summary);
        byte[] first = File.ReadAllBytes(project.Built("Assets/a.atex"));

        // The tool here is another build of the compiler than the package's.
        Assert.Contains(
            "(from the cache)",
            Command.AssetPipe("encode", odd, "-o", workspace.PathOf("b.atex")).WithCache(workspace.PathOf("cache")).Run().Output);

        project.Write(image, Pictures.Noise(8, 8, seed: 3));
        BuildLog other = Build("--no-restore", $"-p:AssetPipelineCacheUrl=http://{down.LocalEndPoint}");
        Assert.Equal("1 built, 1 up to date", other.Summary);
        Assert.Contains("warning AP1017", other.Text);
        Assert.Contains("1 Warning(s)", other.Text);

        project.Write(image, Pictures.Noise(8, 8));
        BuildLog back = Build("--no-restore");
        Assert.Equal("0 built, 1 from the cache, 1 up to date", back.Summary);
        Assert.Contains("Took Assets/a.png from the cache: its content changed.", back.Text);
        Assert.Equal(first, File.ReadAllBytes(project.Built("Assets/a.atex")));

        Assert.Equal(2, UserProject.FilesIn(project.Output, "*.atex").Length);
        project.Run("clean");
        Assert.Empty(UserProject.FilesIn(project.Folder, "*.atex"));
        BuildLog colleague = Build("--no-restore", "-v:diag", "-p:AssetPipelineCacheDir=../empty", $"-p:AssetPipelineCacheUrl={nginx.Url}");
        Assert.Contains("Assets: 0 built, 2 from the cache", colleague.Text);
        Assert.Contains("Took Assets/a.png from the team cache", colleague.Text);
        Assert.DoesNotContain(Nginx.Token, colleague.Text);

        project.Write(image, Pictures.Noise(8, 8, seed: 4));
        Assert.Equal(["AP1016 Lib.csproj"], project.FailToBuild("--no-restore", "-p:AssetPipelineCacheReadOnly=maybe").Errors);
    }
}
