using AssetPipeline.Compiler.Watching;
using AssetPipeline.Container;
using AssetPipeline.Reloading;
using static AssetPipeline.Tests.Support.LiveGame;

namespace AssetPipeline.Tests.Compiler.Watching;

/// <summary>What the game is told, with the watcher's rounds run in this process.</summary>
public sealed class WatchedProjectTests : IDisposable
{
    private const string Tinted = "uniform Tint { vec4 tint; }; void main() { color = tint; }";

    // Its threads last as long as the process.
    private static readonly Workers Workers = new();

    private readonly LiveGame game = new();
    private readonly MemoryStream pipe = new();
    private WatchedProject project;

    public void Dispose()
    {
        game.Dispose();
        pipe.Dispose();
    }

    [Fact]
    public void A_shader_that_a_build_adds_under_the_game_is_no_error()
    {
        game.Texture("a.png", Png(Red));
        Start();
        Settle();

        game.Shader("new", Tinted);
        game.FinishBuild();

        Assert.All(Settle(), message => Assert.Equal("", message.Text));
    }

    [Fact]
    public void A_shader_that_leaves_the_project_and_comes_back_is_held_to_the_game_s_class()
    {
        game.Shader("s", Tinted);
        Start();
        Settle();
        game.Folder.Write("obj/record", File.ReadLines(game.Folder.PathOf("obj/record")).First());
        Settle();

        game.Folder.Write("s.frag", Fragment(Tinted.Replace("{ vec4", "{ float first; vec4")));
        game.FinishBuild();

        Assert.Contains("error AP4031: The block 'Tint' has another layout", Settle()[^1].Text);
    }

    [Fact]
    public void A_file_that_was_locked_is_read_once_it_is_let_go()
    {
        game.Texture("a.png", Png(Red));
        using (File.Open(game.Folder.Write("a.png", Png(Green, 12)), FileMode.Open, FileAccess.ReadWrite, FileShare.None))
        {
            Start();
            WatchedAsset asset = Assert.Single(project.FollowRecord());
            for (int round = 0; round < 20; round++, Thread.Sleep(10))
            {
                Assert.True(asset.Advance());
            }
        }

        List<ReloadMessage> told = Settle();

        Assert.Equal(12, TextureFile.Read(Assert.Single(told, message => message.Kind == ReloadKind.Content).File).Info.Width);
        Assert.All(told, message => Assert.Equal("", message.Text));
    }

    [Fact]
    public void An_include_that_is_no_longer_named_is_no_longer_watched()
    {
        string include = game.Folder.Write("old.glsl", "");
        game.Shader("s", "#include \"old.glsl\"\n" + Tinted);
        game.Folder.Write("s.frag", Fragment(Tinted));
        Start();
        Settle();

        File.Delete(include);

        Assert.False(Assert.Single(project.Assets).Look());
    }

    private void Start()
    {
        game.FinishBuild();
        project = new(
            game.Folder.PathOf("obj/record"), new(game.Folder.PathOf("bin"), DateTime.UtcNow.Ticks, pipe), Workers, notices: null);
    }

    /// <summary>Runs rounds until nothing is due, and returns all that has been sent.</summary>
    private List<ReloadMessage> Settle()
    {
        project.FollowRecord();
        Wait(() => !project.Assets.Any(asset => asset.Advance()));
        using var reader = new BinaryReader(new MemoryStream(pipe.ToArray()[ReloadMessage.Greeting.Length..]));
        List<ReloadMessage> told = [];
        while (reader.BaseStream.Position < reader.BaseStream.Length)
        {
            told.Add(ReloadMessage.Read(reader));
        }

        return told;
    }
}
