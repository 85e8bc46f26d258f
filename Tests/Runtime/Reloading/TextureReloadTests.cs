using System.Numerics;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Reloading;
using OpenTK.Graphics.OpenGL4;
using static AssetPipeline.Tests.Support.LiveGame;

namespace AssetPipeline.Tests.Runtime.Reloading;

public class TextureReloadTests
{
    [Fact]
    public void A_texture_changes_size_alpha_and_codec_under_the_shader_in_use_and_leaves_the_game_s_state()
    {
        using var game = new LiveGame();
        (var image, var program) = (game.Texture("a.png", Png(Red), "Compression=Auto"), game.Shader("s", LiveShader.Textured));
        (GpuTexture texture, LiveShader shader) = GLThread.Run(() => (game.Assets.Load(image), game.Assets.Load(program)));
        game.Start();

        Vector4 faint = Green with { W = 0.2f };
        game.Folder.Write("a.png", Png(faint, 16, 4));
        TakeNextEdit(faint);
        Assert.Equal(
            (16, 4, "BC3", Item.Compile(Solid(faint, 16, 4)).GpuBytes),
            (texture.Width, texture.Height, texture.Compression, texture.GpuBytes));

        game.ReplaceMetadata("Compression", "Auto", "Runs");
        TakeNextEdit(faint);
        Assert.Equal("Runs", texture.Compression);
        Assert.Equal(2, shader.State.VariantCount);
        Assert.Equal(Item.Compile(Solid(faint, 16, 4), "Compression=Runs").GpuBytes, texture.GpuBytes);

        // The game's own shader class binds once, and gets an expanded copy.
        game.Folder.Write("a.png", Png(Blue));
        game.WaitForContent();
        GLThread.Run(() =>
        {
            shader.With(null).Use();
            texture.Bind(0);
            int expanded = GL.GetInteger(GetPName.TextureBinding2D);
            game.Assets.Reload();
            Assert.Equal(Blue, Draw(), IsNear);
            Assert.False(GL.IsTexture(expanded));
            Assert.True(texture.GpuBytes > Item.Compile(Solid(Blue), "Compression=Runs").GpuBytes);
        });
        Assert.Empty(game.Log);

        void TakeNextEdit(Vector4 expected)
        {
            game.WaitForContent();
            GLThread.Run(() =>
            {
                shader.With(texture).Use();
                (int own, int old) = (GL.GenTexture(), texture.Pixels.Name);
                GL.ActiveTexture(TextureUnit.Texture5);
                GL.BindTexture(TextureTarget.Texture2D, own);
                GL.PixelStore(PixelStoreParameter.UnpackAlignment, 8);
                game.Assets.Reload();
                Assert.Equal(
                    ((int)TextureUnit.Texture5, own, 8),
                    (
                        GL.GetInteger(GetPName.ActiveTexture),
                        GL.GetInteger(GetPName.TextureBinding2D),
                        GL.GetInteger(GetPName.UnpackAlignment)));
                Assert.Equal(expected, Draw(), IsNear);
                Assert.False(GL.IsTexture(old));
                GL.DeleteTexture(own);
                GL.PixelStore(PixelStoreParameter.UnpackAlignment, 4);
                GL.ActiveTexture(TextureUnit.Texture0);
            });
        }
    }

    [Fact]
    public void The_shader_in_use_follows_a_texture_of_another_loader()
    {
        using var game = new LiveGame();
        (var image, var program) = (game.Texture("a.png", Png(Red)), game.Shader("s", LiveShader.Textured));
        GLThread.Run(() =>
        {
            using var level = new AssetLoader(game.Graphics, path => File.OpenRead(game.Folder.PathOf("bin/" + path)));
            GpuTexture texture = level.Load(image);
            game.Assets.Load(program).With(texture).Use();
            texture.Replace(Item.Compile(Solid(Green), "Compression=Runs"));
            Assert.Equal(Green, Draw(), IsNear);
        });
    }

    [Fact]
    public void An_edit_before_the_start_is_picked_up_and_a_later_load_gives_it()
    {
        using var game = new LiveGame();
        TextureHandle early = game.Texture("early.png", Png(Red)),
            late = game.Texture("late.png", Png(Red)), same = game.Texture("same.png", Png(Red));
        game.Folder.Write("early.png", Png(Green, 12));
        game.Folder.Write("late.png", Png(Green, 20));
        game.Assets.Preload(late);
        (GpuTexture first, GpuTexture untouched) = GLThread.Run(() => (game.Assets.Load(early), game.Assets.Load(same)));
        int name = untouched.Pixels.Name;
        game.Start();
        game.Until(() => first.Width == 12);
        GLThread.Run(() =>
        {
            Assert.Equal(20, game.Assets.Load(late).Width);
            game.Assets.Unload(early);
            Assert.Equal(12, game.Assets.Load(early).Width);
        });
        Assert.Equal(name, untouched.Pixels.Name);
    }

    [Fact]
    public void A_slow_encode_shows_a_stand_in_first_and_one_that_fails_takes_it_back()
    {
        using var game = new LiveGame();
        TextureHandle best = game.Texture("best.png", Png(Red), "Compression=BC7 Quality=Best"),
            exact = game.Texture("exact.png", Png(Red), "Compression=BC1 MaxError=0");
        TextureHandle quilt = game.Texture("quilt.png", PngFile.Write(Pictures.Noise(64, 64)), "Compression=Quilt Size=128");
        GpuTexture[] textures = GLThread.Run(() => new[] { best, exact, quilt }.Select(game.Assets.Load).ToArray());
        game.Start();

        game.Folder.Write("best.png", Png(Green, 256, 256));
        game.Folder.Write("exact.png", PngFile.Write(Pictures.Noise(160, 160)));
        game.Folder.Write("quilt.png", PngFile.Write(Pictures.Noise(64, 64, seed: 2)));
        Wait(() => Sent(best).Length == 2 && Sent(quilt).Length == 2 && Sent(exact).Length == 2);
        Assert.Equal(["None 256", "BC7 256"], Sent(best));
        Assert.Equal(["None 128", "Quilt 128"], Sent(quilt));
        Assert.Equal(["None 160", "BC1 8"], Sent(exact));
        game.Until(() => game.Assets.ReloadErrors.Count > 0 && textures[0].Width == 256);
        Assert.StartsWith("exact.png: error AP2004:", Assert.Single(game.Log));

        // The older save takes far longer, and would land last if it went on.
        game.Folder.Write("best.png", PngFile.Write(Pictures.Noise(2048, 1024)));
        game.Until(() => textures[0].Width == 2048);
        game.Folder.Write("best.png", Png(Blue, 4));
        game.Until(() => textures[0] is { Width: 4, Compression: "BC7" });
        game.RunFor(TimeSpan.FromSeconds(0.5));
        Assert.Equal(4, textures[0].Width);

        string[] Sent(TextureHandle handle) =>
        [
            .. game.Assets.HotReload.Watcher.Messages.Where(message => message.Kind == ReloadKind.Content && message.Path == handle.Path)
                .Select(message => Container.TextureFile.Read(message.File)).Select(texture =>
                    $"{texture.Compression} {texture.Info.Width}"),
        ];
    }

    [Fact]
    public void A_model_keeps_its_objects_and_takes_only_the_images_of_another_outline()
    {
        using var game = new LiveGame();
        var quad = new QuadModel { Image = Solid(Red) };
        quad.Save(game.Folder.Write);
        (ModelHandle handle, var program) = (game.Model("quad.gltf"), game.Shader("s", LiveShader.Textured));
        (GpuModel model, LiveShader shader) = GLThread.Run(() => (game.Assets.Load(handle), game.Assets.Load(program)));
        (GpuMesh mesh, int array) = (model.Meshes[0], model.Meshes[0].GLVertexArray);
        GLThread.Run(() => shader.With(mesh.Material.BaseColor.Texture));
        game.Start();

        game.Folder.Write("paint.png", Png(Green));
        game.UntilShown(Green, shader);

        (quad with { Depth = 1, Nodes = """{ "mesh": 0, "translation": [5, 0, 0] }""" }).Save(game.Folder.Write);
        game.Until(() => model.Bounds.Max == new Vector3(6, 1, 1));
        Assert.Equal((mesh, array, 1f), (model.Meshes[0], mesh.GLVertexArray, mesh.Bounds.Max.Z));

        // The model names an image before it is there.
        (quad with { Nodes = """{ "mesh": 0, "children": [1] }, { "mesh": 0 }""" }).Save(game.Folder.Write);
        game.Folder.Write("quad.gltf", File.ReadAllText(game.Folder.PathOf("quad.gltf")).Replace("paint.png", "new.png"));
        game.RunFor(TimeSpan.FromSeconds(0.5));
        game.Folder.Write("new.png", Png(Blue));
        game.UntilShown(Blue, shader);
        game.Until(() =>
            game.Assets.ReloadErrors is [string line] && line.StartsWith("quad.gltf: warning AP1033:", StringComparison.Ordinal));
        Assert.Single(model.Nodes);

        GLThread.Run(() => game.Assets.Unload(model));
        Assert.Equal(2, GLThread.Run(() => game.Assets.Load(handle)).Nodes.Count);
        game.Until(() => game.Assets.ReloadErrors.Count == 0);
    }
}
