using AssetPipeline.Compiler;
using AssetPipeline.Compiler.Commands;
using AssetPipeline.Compiler.Report;
using AssetPipeline.Container;

namespace AssetPipeline.Tests.Compiler.Report;

public sealed class BuildSearchTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_newest_build_of_the_named_project_is_taken()
    {
        RecordedProject debug = Built("Game");
        Built("Game", "obj/Release/assetpipe", "Release");
        Built("Game/Tools");
        File.SetLastWriteTimeUtc(Path.Combine(debug.Work, "record"), DateTime.UtcNow.AddHours(-1));

        Assert.Equal(
            ["Release", "Release", "Debug"],
            new[] { "Game/", "Game/Game.csproj", "Game/obj/Debug" }.Select(path => BuildSearch.Find(folder.PathOf(path)).Configuration));
        Assert.Equal("AP2123", CodeOf(""));

        File.SetLastWriteTimeUtc(debug.Write(Path.Combine(debug.Work, "stamp"), []), DateTime.UtcNow.AddHours(1));
        Assert.StartsWith($"Took the Debug build of Game.csproj, in {debug.Work}.", Report("Game"));
    }

    [Fact]
    public void Projects_without_assets_do_not_make_a_folder_ambiguous()
    {
        Built("Library");
        new RecordedProject(folder.PathOf("Game")).Save();

        Assert.Equal(folder.PathOf("Library"), BuildSearch.Find(folder.Root).ProjectFolder);
    }

    [Fact]
    public void The_page_replaces_only_html_and_earlier_reports()
    {
        string project = Built("Game").Folder, code = folder.Write("Game/Program.cs", "class Program;");

        Assert.Equal("AP2101", Assert.Throws<AssetException>(() => ReportCommand.Run(project, code)).Code);
        Assert.Equal("class Program;", File.ReadAllText(code));
        Assert.All(
            [folder.Write("old.html", "old"), folder.PathOf("page"), folder.PathOf("page")],
            page => Assert.Contains("1 asset", ReportCommand.Run(project, page)));
    }

    [Theory]
    [InlineData("temp/x/assetpipe", "")]
    [InlineData("../../artifacts/obj/Game/debug/assetpipe", "")]
    [InlineData("../../elsewhere/Debug/assetpipe", @"<BaseIntermediateOutputPath>..\..\elsewhere\</BaseIntermediateOutputPath>")]
    public void A_build_is_found_in_any_obj_folder_and_after_a_move(string work, string properties)
    {
        Built("old/src/Game", work).Save(properties: properties);

        Directory.Move(folder.PathOf("old"), folder.PathOf("new"));

        Assert.Contains("1 asset (1 measured),", Report("new/src/Game"));
    }

    [Fact]
    public void A_project_that_left_its_artifacts_behind_is_followed_only_from_its_new_place()
    {
        Built("Game", "../artifacts/obj/Game/debug/assetpipe");

        Directory.Move(folder.PathOf("Game"), folder.PathOf("Moved"));

        Assert.Contains("1 asset (1 measured),", Report("Moved"));
        Assert.Equal("AP2122", CodeOf("artifacts"));
    }

    [Fact]
    public void Built_files_alone_give_a_page_without_sources()
    {
        folder.Write("loose/deep/a.atex", TextureFile.Write(Item.Compile(Pictures.Noise(16, 16), "Mipmaps=false")));
        folder.Write("loose/bad.atex", "not a texture");

        Assert.EndsWith("2 assets (1 measured, 1 with a warning), 128 B of GPU memory.", Report("loose"));
    }

    [Fact]
    public void Each_way_to_have_no_build_has_its_code_and_leaves_no_page()
    {
        folder.Write("Empty/readme.txt", "");
        folder.Write("New/New.csproj", "<Project />");
        File.WriteAllText(Path.Combine(Built("Damaged").Work, "record"), "project");

        Assert.Equal(
            ["AP2120", "AP2120", "AP2121", "AP2121", "AP2124"],
            new[] { "Nowhere", "Empty/readme.txt", "Empty", "New", "Damaged" }.Select(CodeOf));
        Assert.False(File.Exists(folder.PathOf("report.html")));
    }

    [Fact]
    public void The_command_writes_report_html_and_spares_the_sources()
    {
        RecordedProject project = Built("Game");

        (Command.AssetPipe("report", "Game") with { Folder = folder.Root }).Run().Succeeded();
        CommandResult refusal = Command.AssetPipe("report", project.Folder, "-o", project.PathOf("a.png")).Run();

        Assert.DoesNotContain(folder.Root, File.ReadAllText(folder.PathOf("report.html")));
        Assert.Equal(2, refusal.ExitCode);
        Assert.Contains("error AP2101: The page would overwrite", refusal.Error);
    }

    private RecordedProject Built(string path, string work = "obj/Debug/net10.0/assetpipe", string configuration = "Debug") =>
        new RecordedProject(folder.PathOf(path), work).Texture("a.png", Pictures.Noise(8, 8)).Save(configuration);

    private string Report(string path) => ReportCommand.Run(folder.PathOf(path), folder.PathOf("report.html"));

    private string CodeOf(string path) => Assert.Throws<AssetException>(() => Report(path)).Code;
}
