using System.Diagnostics;

namespace AssetPipeline.Tests.Build;

public sealed class InterruptionTests
{
    [UnixFact]
    public void A_long_build_shows_progress_and_after_Ctrl_C_or_a_kill_the_next_one_is_right()
    {
        // Far more work than is ever done: one large image under many names, each scaled down to a small file.
        string many = string.Concat(Enumerable.Range(0, 2000).Select(i =>
            $"""<Texture Include="large.png" Link="{i}.png" MaxSize="16" />"""));
        using var workspace = new Workspace();
        UserProject project = workspace.Project("Lib", UserProject.Package + many);
        project.Write("large.png", Pictures.Noise(2048, 2048));

        Interrupt(project, "INT", after: "Encoding ");
        Assert.NotEmpty(UserProject.FilesIn(project.Work, "*.atex"));
        Interrupt(project, "KILL", after: "Built ");

        // As if the kill had come in the middle of a write.
        File.WriteAllText($"{project.Work}/Lib.assets/unfinished.aptmp", "half");
        (project with { Items = UserProject.Package + """<Texture Include="large.png" Link="1999.png" MaxSize="16" />""" }).Save();
        project.BuildAgain();
        Assert.Equal(["1999.atex"], UserProject.FilesIn($"{project.Work}/Lib.assets"));
        Assert.Equal(16, project.Texture("1999.atex").Info.Width);
    }

    // The signal goes to the build alone, which must end the compiler for itself.
    private static void Interrupt(UserProject project, string signal, string after)
    {
        using Process build = project.Dotnet("build").Start();
        try
        {
            string line;
            while ((line = build.StandardOutput.ReadLine())?.TrimStart().StartsWith(after, StringComparison.Ordinal) == false)
            {
            }

            Assert.NotNull(line);
            Assert.True(CompilerRuns(project));
            new Command("sh", "-c", $"kill -{signal} {build.Id}").Run().Succeeded();
            _ = build.StandardOutput.ReadToEndAsync();
            Assert.True(build.WaitForExit(TimeSpan.FromSeconds(60)));
            Assert.NotEqual(0, build.ExitCode);
            Assert.True(SpinWait.SpinUntil(() => !CompilerRuns(project), TimeSpan.FromSeconds(30)));
            Assert.InRange(UserProject.FilesIn(project.Work, "*.atex").Length, 1, 1999);
        }
        finally
        {
            build.Kill(entireProcessTree: true);
        }
    }

    private static bool CompilerRuns(UserProject project) =>
        new Command("ps", "-A", "-ww", "-o", "args").Run().Succeeded().Output.Contains($"{project.Work}/jobs", StringComparison.Ordinal);
}
