using System.Diagnostics;
using static AssetPipeline.Tests.Support.LiveGame;

namespace AssetPipeline.Tests.Runtime.Reloading;

public class WatcherProcessTests
{
    [Fact]
    public void An_idle_frame_allocates_nothing_and_disposing_ends_the_process()
    {
        using var game = new LiveGame();
        TextureHandle image = game.Texture("a.png", Png(Red));
        GLThread.Run(() => game.Assets.Load(image));
        game.Start();
        using var watcher = Process.GetProcessById(game.Assets.HotReload.Watcher.Id);

        long before = GC.GetAllocatedBytesForCurrentThread(), errors = 0;
        for (int frame = 0; frame < 1000; frame++)
        {
            game.Assets.Reload();
            errors += game.Assets.ReloadErrors.Count;
        }

        Assert.Equal((before, 0), (GC.GetAllocatedBytesForCurrentThread(), errors));
        if (OperatingSystem.IsLinux())
        {
            Assert.DoesNotContain(
                "anon_inode:inotify", Directory.GetFiles($"/proc/{watcher.Id}/fd").Select(file => new FileInfo(file).LinkTarget));
        }

        GLThread.Run(game.Assets.Dispose);
        Wait(() => watcher.HasExited);
        game.Assets.Reload();
        Assert.Empty(game.Log);
    }

    [Theory]
    [InlineData("bin/Game.assetreload")]
    [InlineData("obj/record")]
    public void Without_the_build_s_files_nothing_starts(string missing)
    {
        using var game = new LiveGame();
        game.FinishBuild();
        File.Delete(game.Folder.PathOf(missing));
        game.Until(() => !game.Assets.HotReload.Watcher.Listener.IsAlive);
        game.Assets.Reload();
        Assert.Equal(0, game.Assets.HotReload.Watcher.Id);
        Assert.Empty(game.Log);
    }

    [Fact]
    public void A_loader_with_the_game_s_own_streams_never_reloads()
    {
        using var assets = new AssetLoader(new OpenTKGraphics(), _ => null);
        assets.Reload();
        Assert.Null(assets.HotReload);
        Assert.Empty(assets.ReloadErrors);
    }

    [Fact]
    public void A_damaged_record_and_the_end_of_the_process_are_reported()
    {
        using var game = new LiveGame();
        game.FinishBuild();
        game.Folder.Write("obj/record", "nonsense");
        game.Until(() => game.Log.Count > 0);
        Assert.Contains("record: error AP1031:", Assert.Single(game.Assets.ReloadErrors));

        game.FinishBuild();
        game.Until(() => game.Assets.ReloadErrors.Count == 0);
        using var watcher = Process.GetProcessById(game.Assets.HotReload.Watcher.Id);
        watcher.Kill();
        game.Until(() => game.Assets.ReloadErrors.Count > 0);
        Assert.Contains("error AP1030:", Assert.Single(game.Assets.ReloadErrors));
    }
}
