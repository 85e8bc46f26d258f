using AssetPipeline.Compiler.Build;
using AssetPipeline.Compiler.Report;

namespace AssetPipeline.Tests.Build;

public sealed class ReportTests
{
    [Fact]
    public void The_record_the_report_and_the_budget_follow_the_project()
    {
        using var workspace = new Workspace();
        UserProject project = workspace.Project(
            "Lib",
            UserProject.Package
                + """<Texture Include="*.png" Mipmaps="false" /><Texture Update="*icon.png" Compression="Smallest" MinPsnr="5" /><Shader Include="s.*" />""",
            "<AssetReport>out/the report.html</AssetReport><AssetMemoryBudget>2KB</AssetMemoryBudget>");
        project.Write("big.png", Pictures.Noise(64, 64));
        project.Write("small.png", Pictures.Noise(16, 16));
        project.Write("s.vert", Game.VertexShader + "#include \"more.glsl\"\n");
        project.Write("more.glsl", "const float more = 1.0;\n");
        project.Write("s.frag", Game.FragmentShader);
        string page = project.PathOf("out/the report.html"), record = Path.Combine(project.Work, "record");

        BuildLog over = project.FailToBuild();
        Assert.Equal(["AP1020 Lib.csproj"], over.Errors);
        Assert.Contains(
            "(2176 bytes) of GPU memory, which is 128 B over the AssetMemoryBudget of 2 KB (2048 bytes). "
                + "The largest: big.png (2 KB), small.png (128 B).",
            over.Text);
        Assert.Contains("\"budget\":2048", File.ReadAllText(page));
        List<BuildJob> jobs = RecordedBuild.Read(project.Work).Record.Jobs;
        Assert.Equal([("big.png", 2048L), ("small.png", 128L), ("s", 0L)], jobs.Select(job => (job.Name, job.Outcome.GpuBytes)));
        Assert.Contains(project.PathOf("more.glsl"), jobs[2].Inputs.Keys);
        Assert.All(jobs, job => Assert.True(job.Outcome.EncodeTime > TimeSpan.Zero));

        // With no host to start the compiler on, a process would be an error of its own.
        (DateTime, DateTime) written = (File.GetLastWriteTimeUtc(page), File.GetLastWriteTimeUtc(record));
        File.SetLastWriteTimeUtc(project.PathOf("big.png"), DateTime.UtcNow);
        Assert.Equal(["AP1020 Lib.csproj"], new BuildLog(Assets("_AssetPipelineHost=none").Output).Errors);
        Assert.Equal(written, (File.GetLastWriteTimeUtc(page), File.GetLastWriteTimeUtc(record)));

        Assets("_AssetPipelineHost=none;AssetReport=;AssetMemoryBudget=2176").Succeeded();
        Assert.Equal(2176, RecordedBuild.Read(project.Work).Budget);

        project.Write("small.png", "no image");
        project.Write("an error icon.png", Pictures.Noise(8, 8));
        string log = Assets("AssetMemoryBudget=1GB").Output;
        Assert.Contains("4 assets (1 measured, 1 with a warning)", log);

        // The note is a message, though it has the form of an error.
        Assert.Matches(@"(?m)^ +an error icon.png: Smallest chose [^\[\n]+$", log);

        Assert.Contains("error AP1021", Assets("AssetReport=out").Output);
        Assert.Matches(
            "AP1016: 'lots' is not a valid AssetMemoryBudget(.|\n)*AP1016: 'true' is not a valid AssetReport",
            Assets("AssetReport=true;AssetMemoryBudget=lots").Output);

        CommandResult Assets(string properties) => project.Dotnet("msbuild", "-t:CompileAssets", $"-p:{properties}").Run();
    }
}
