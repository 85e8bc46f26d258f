using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Build;

public sealed class IncrementalTests : IDisposable
{
    private const string Textures = UserProject.Package + """<Texture Include="Assets/**" Compression="None" />""";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void An_asset_is_built_again_only_when_its_content_or_options_or_output_changed()
    {
        string[] names = ["altered", "copy", "cut", "deleted", "older", "option", "respelled", "untouched"];
        UserProject project = workspace.Project("Lib", Textures);
        Array.ForEach(names, name => project.Write($"Assets/{name}.png", Pictures.Noise(8, 8)));
        project.Write("Assets/older.png", Padded(Pictures.Noise(8, 8)));

        BuildLog first = project.Build();
        Assert.Equal(names.Select(name => $"Assets/{name}.png: it is new"), first.Built);
        Assert.Equal("8 built, 0 up to date", first.Summary);
        Assert.True(first.CompiledCSharp);
        byte[] good = File.ReadAllBytes(project.Built("Assets/untouched.atex"));

        // What a switch to another branch and back does to a file.
        File.SetLastWriteTimeUtc(project.PathOf("Assets/copy.png"), DateTime.UtcNow.AddHours(1));
        File.Delete(project.PathOf("Assets/untouched.png"));
        project.Write("Assets/untouched.png", Pictures.Noise(8, 8));
        Assert.Equal("0 built, 8 up to date", project.BuildAgain("-p:_AssetPipelineHost=no-process-is-started").Summary);

        // The same length and the same time, which is older than the output's.
        DateTime written = File.GetLastWriteTimeUtc(project.PathOf("Assets/older.png"));
        File.SetLastWriteTimeUtc(
            project.Write("Assets/older.png", Padded(Pictures.Noise(8, 8, seed: 2))),
            OperatingSystem.IsWindows() ? written.AddDays(-1) : written);
        File.Delete($"{project.Work}/Lib.assets/Assets/deleted.atex");
        File.WriteAllBytes($"{project.Work}/Lib.assets/Assets/altered.atex", new byte[good.Length]);
        File.Delete(project.Built("Assets/copy.atex"));
        File.WriteAllBytes(project.Built("Assets/cut.atex"), good[..10]);
        BuildLog repaired = project.BuildAgain();
        Assert.Equal(
            [
                "Assets/altered.png: its output was altered",
                "Assets/deleted.png: its output is missing",
                "Assets/older.png: its content changed",
            ],
            repaired.Built);
        Assert.False(repaired.CompiledCSharp);
        Assert.Equal(Pictures.Noise(8, 8, seed: 2).Bytes, project.Texture("Assets/older.atex").Decode().Bytes);
        Assert.All(names.Except(["older"]), name => Assert.Equal(good, File.ReadAllBytes(project.Built($"Assets/{name}.atex"))));

        (project with
        {
            Items = Textures + """
                <Texture Update="Assets/option.png" Mipmaps="false" />
                <Texture Update="Assets/respelled.png" Compression="NONE" Mipmaps="true" Author="me" />
                """,
        }).Save();
        BuildLog options = project.BuildAgain();
        Assert.Equal(["Assets/option.png: its options changed"], options.Built);
        Assert.Equal("1 built, 7 up to date", options.Summary);
        Assert.Equal(1, project.Texture("Assets/option.atex").Info.LevelCount);
    }

    [Fact]
    public void A_damaged_record_or_another_encoder_builds_everything_again()
    {
        UserProject project = workspace.Project("Lib", Textures);
        project.Write("Assets/a.png", Pictures.Noise(8, 8));
        project.Write("Assets/gone.png", Pictures.Noise(8, 8));
        project.Build();

        File.Delete(project.PathOf("Assets/gone.png"));
        byte[] state = File.ReadAllBytes($"{project.Work}/state");
        state[state.Length / 2] ^= 1;
        File.WriteAllBytes($"{project.Work}/state", state);
        Assert.Equal(["Assets/a.png: the record of the last build is damaged"], project.BuildAgain().Built);
        Assert.Empty(UserProject.FilesIn(project.Folder, "gone.*"));

        foreach (string file in UserProject.FilesIn(PackedPackage.Installed))
        {
            byte[] bytes = File.ReadAllBytes(Path.Combine(PackedPackage.Installed, file));
            project.Write($"../newer/{file}", file.EndsWith("Encoders.dll", StringComparison.Ordinal) ? [.. bytes, 0] : bytes);
        }

        Assert.Equal(
            ["Assets/a.png: the encoder changed"], project.BuildAgain($"-p:_AssetPipelineRoot={workspace.PathOf("newer")}/").Built);
    }

    [Fact]
    public void Removing_and_cleaning_delete_our_files_and_no_others()
    {
        UserProject project = workspace.Project("Lib", Textures);
        project.Write("Assets/Old/a.png", Pictures.Noise(8, 8));
        project.Write("Assets/b.png", Pictures.Noise(8, 8));
        project.Build();
        File.WriteAllText(project.Built("mine.atex"), "The user put this here.");

        File.Move(project.PathOf("Assets/Old/a.png"), project.PathOf("Assets/c.png"));
        Assert.Equal("1 built, 1 up to date, 1 removed", project.BuildAgain().Summary);
        Assert.Equal(["Assets/b.atex", "Assets/c.atex", "mine.atex"], UserProject.FilesIn(project.Built("")));
        Assert.False(Directory.Exists(project.Built("Assets/Old")));

        project.Run("clean");
        Assert.Equal(["bin/Debug/net10.0/Lib.assets/mine.atex"], UserProject.FilesIn(project.Folder, "*.atex"));
        Assert.Empty(UserProject.FilesIn(project.Work));

        // MSBuild keeps no list of what a failed build wrote.
        project.Write("Assets/bad.png", "not an image");
        Assert.Equal("2 built, 0 up to date, 1 failed", project.FailToBuild("--no-restore").Summary);
        project.Run("clean");
        Assert.Equal(["bin/Debug/net10.0/Lib.assets/mine.atex"], UserProject.FilesIn(project.Folder, "*.atex"));

        File.Delete(project.PathOf("Assets/bad.png"));
        project.BuildAgain();
        Directory.Delete(project.PathOf("Assets"), recursive: true);
        Assert.Equal("0 built, 0 up to date, 2 removed", project.BuildAgain().Summary);
        Assert.Equal(["bin/Debug/net10.0/Lib.assets/mine.atex"], UserProject.FilesIn(project.Folder, "*.atex"));
    }

    [Fact]
    public void A_design_time_build_encodes_nothing_yet_has_the_handles_and_tells_the_up_to_date_check()
    {
        // Visual Studio brings these targets, and reads the items that they return.
        UserProject project = (workspace.Project("Lib", Textures) with
        {
            Tail = """
                <Target Name="CollectUpToDateCheckInputDesignTime"><Message Text="input %(UpToDateCheckInput.FullPath)" /></Target>
                <Target Name="CollectUpToDateCheckOutputDesignTime"><Message Text="output %(UpToDateCheckOutput.FullPath)" /></Target>
                """,
        }).Save();
        string image = project.Write("Assets/hero.png", Pictures.Noise(8, 8));
        project.Write("Use.cs", "class Use { public object Hero = Lib.Assets.Hero; }");

        BuildLog design = project.Run(
            "msbuild",
            "-restore",
            "-p:DesignTimeBuild=true",
            "-t:CollectUpToDateCheckInputDesignTime;CollectUpToDateCheckOutputDesignTime;Compile");
        Assert.True(design.CompiledCSharp);
        Assert.Empty(UserProject.FilesIn(project.Folder, "*.atex"));
        string stamp = Path.Combine(project.Work, "stamp");
        Assert.Contains($"input {image}", design.Text);
        Assert.Contains($"output {stamp}", design.Text);
        Assert.False(File.Exists(stamp));

        project.BuildAgain();
        Assert.True(File.GetLastWriteTimeUtc(stamp) >= File.GetLastWriteTimeUtc(image));
    }

    // Readers ignore what follows a PNG's last chunk.
    private static byte[] Padded(Raster image)
    {
        byte[] file = AssetPipeline.Compiler.Images.PngFile.Write(image);
        Array.Resize(ref file, 1024);
        return file;
    }
}
