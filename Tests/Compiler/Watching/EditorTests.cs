using System.Numerics;
using System.Text;
using AssetPipeline.Compiler.Watching;
using AssetPipeline.Tests.Build;
using static AssetPipeline.Tests.Support.LiveGame;

namespace AssetPipeline.Tests.Compiler.Watching;

/// <summary>The ways in which editors save.</summary>
public class EditorTests
{
    [Fact]
    public void Every_kind_of_save_shows_and_only_a_file_that_stays_broken_is_an_error()
    {
        using var game = new LiveGame();
        (TextureHandle image, var program) = (game.Texture("art/a.png", Tga(Red)), game.Shader("s", LiveShader.Textured));
        LiveShader shader = GLThread.Run(() => game.Assets.Load(program).With(game.Assets.Load(image)));
        string file = game.Folder.PathOf("art/a.png"), code = game.Folder.PathOf("s.frag");
        game.Start();

        DateTime written = File.GetLastWriteTimeUtc(file);
        File.WriteAllBytes(file, Tga(Green));
        File.SetLastWriteTimeUtc(file, written);
        game.UntilShown(Green, shader);

        File.Move(game.Folder.Write("art/a.tmp", Png(Blue)), file, overwrite: true);
        game.UntilShown(Blue, shader);

        File.Delete(file);
        Pause();
        File.WriteAllBytes(file, Png(Red));
        game.UntilShown(Red, shader);

        File.WriteAllBytes(file, Png(Blue));
        Thread.Sleep(60);
        File.WriteAllBytes(file, Png(Green));
        game.UntilShown(Green, shader);

        game.Folder.Write("new/a.png", Png(Blue));
        Directory.Move(game.Folder.PathOf("art"), game.Folder.PathOf("old"));
        Directory.Move(game.Folder.PathOf("new"), game.Folder.PathOf("art"));
        game.UntilShown(Blue, shader);

        // The image stays open between its pieces. The shader does not, and its first piece is GLSL that only the driver refuses.
        byte[] png = Png(White), glsl = Encoding.UTF8.GetBytes("void main() { color = texture(albedo, uv) * 0.5; }\n");
        using (var slow = new FileStream(file, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0))
        {
            File.WriteAllText(code, Fragment("uniform sampler2D albedo;"));
            Pause();
            slow.Write(png.AsSpan(0, 40));
            File.AppendAllBytes(code, glsl.AsSpan(0, 20));
            Pause();
            slow.Write(png.AsSpan(40));
            File.AppendAllBytes(code, glsl.AsSpan(20));
        }

        game.UntilShown(White / 2, shader);
        Assert.Empty(game.Log);

        File.WriteAllBytes(file, png[..50]);
        game.Until(() => game.Log.Count > 0);
        Assert.Matches(@"^art.a\.png: error AP30\d\d:", Assert.Single(game.Assets.ReloadErrors));
        Assert.Equal(White / 2, GLThread.Run(() => Draw(shader)), IsNear);
        File.WriteAllBytes(file, Png(Red));
        game.UntilShown(Red / 2, shader);
        Assert.Empty(game.Assets.ReloadErrors);

        // Frames are left out, as a busy GL thread could stretch the pause. Whatever was sent in it is taken in one frame after it.
        void Pause()
        {
            Thread.Sleep(600);
            Assert.DoesNotContain(game.Assets.HotReload.Watcher.Messages, message => message.Text.Length > 0);
        }
    }

    [UnixFact]
    public void A_link_out_of_the_project_follows_its_target_and_can_be_turned()
    {
        using var game = new LiveGame();
        using var outside = new ScratchFolder();
        File.CreateSymbolicLink(game.Folder.PathOf("a.png"), outside.Write("one.png", Png(Red)));
        (TextureHandle image, var program) = (game.Texture("a.png", null), game.Shader("s", LiveShader.Textured));
        LiveShader shader = GLThread.Run(() => game.Assets.Load(program).With(game.Assets.Load(image)));
        game.Start();

        outside.Write("one.png", Tga(Green));
        outside.Write("two.png", Tga(Blue));
        game.UntilShown(Green, shader);
        File.Delete(game.Folder.PathOf("a.png"));
        File.CreateSymbolicLink(game.Folder.PathOf("a.png"), outside.PathOf("two.png"));
        game.UntilShown(Blue, shader);
    }

    [SkippableFact]
    public void A_file_is_known_to_be_open_for_writing_until_it_is_closed()
    {
        Skip.If(OperatingSystem.IsMacOS(), "macOS does not say.");
        using var folder = new ScratchFolder();
        using (new FileStream(folder.PathOf("a"), FileMode.Create, FileAccess.Write, FileShare.ReadWrite))
        {
            Assert.True(Saving.IsOpenForWriting(folder.PathOf("a")));
        }

        // A process that another test is starting holds the descriptor for a moment.
        Wait(() => !Saving.IsOpenForWriting(folder.PathOf("a")));
    }

    [Fact]
    public void Without_a_change_time_the_system_s_notices_show_a_save_that_keeps_size_and_time()
    {
        using var folder = new ScratchFolder();
        using var notices = new ChangeNotices();
        string file = folder.Write("deep/a", "one");
        DateTime written = File.GetLastWriteTimeUtc(file);
        notices.Cover(folder.Root);
        notices.Cover(folder.PathOf("../no such folder"));
        long before = FileMark.OfEntry(file).Value.Identity;
        File.WriteAllText(file, "two");
        File.SetLastWriteTimeUtc(file, written);
        Wait(() => FileMark.OfEntry(file).Value.Identity != before);
        Assert.Equal(written.Ticks, FileMark.OfEntry(file).Value.Written);
    }

    // One texel, so that every colour has the same length.
    private static byte[] Tga(Vector4 color) =>
        [0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 24, 0, (byte)(color.Z * 255), (byte)(color.Y * 255), (byte)(color.X * 255)];
}
