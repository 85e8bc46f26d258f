using System.Numerics;
using OpenTK.Graphics.OpenGL4;
using static AssetPipeline.Tests.Support.LiveGame;

namespace AssetPipeline.Tests.Runtime.Reloading;

public class ShaderReloadTests
{
    [Fact]
    public void The_shader_in_use_keeps_its_values_textures_and_blocks_and_follows_its_includes()
    {
        const string Head = "uniform sampler2D albedo; uniform float level; uniform Tint { vec4 tint; };\n";
        using var game = new LiveGame();
        (UniformArray<float> level, UniformArray<UniformBuffer<Vector4>> tint) = (null, null);
        TextureHandle image = game.Texture("a.png", Png(Red), "Compression=Runs");
        var program = game.Shader("s", Head + "void main() { color = texture(albedo, uv) * level + tint; }", uniforms =>
            (level, tint) = (uniforms.Values<float>("level", "float", 1), uniforms.Blocks<UniformBuffer<Vector4>>("Tint", false, 1)));
        LiveShader shader = GLThread.Run(() => game.Assets.Load(program).With(game.Assets.Load(image)));
        GLThread.Run(() =>
        {
            (level[0], tint[0]) = (0.5f, new(game.Graphics));
            tint[0].Write(Green);
        });
        game.Start();

        game.Folder.Write("lib/mix.glsl", "vec4 blend(vec4 a, vec4 b) { return a - b; }\n");
        game.Folder.Write(
            "s.frag", Fragment(Head + "#include \"lib/mix.glsl\"\nvoid main() { color = blend(texture(albedo, uv) * level, tint); }"));
        game.WaitForContent();
        GLThread.Run(() =>
        {
            shader.Use();
            int old = shader.GLProgram;
            GL.ActiveTexture(TextureUnit.Texture3);
            game.Assets.Reload();
            Assert.Equal((int)TextureUnit.Texture3, GL.GetInteger(GetPName.ActiveTexture));
            Assert.Equal((Red / 2) - Green, Draw(), IsNear);
            Assert.False(GL.IsProgram(old));
            GL.ActiveTexture(TextureUnit.Texture0);
        });

        game.Folder.Write("lib/mix.glsl", "vec4 blend(vec4 a, vec4 b) { return b - a; }\n");
        game.UntilShown(Green - (Red / 2), shader);
        Assert.Empty(game.Log);

        // A retyped uniform is never written as its old type, and a block that is gone may still be bound.
        game.Folder.Write(
            "s.frag",
            Fragment(
                "uniform sampler2D albedo; uniform int level = 3; uniform float extra = 1.0; "
                    + "void main() { color = texture(albedo, uv) * level + extra; }"));
        game.UntilShown((Red * 3) + White, shader);
        GLThread.Run(() =>
        {
            shader.Use();
            level[0] = 0.25f;
            shader.BindBlock("Tint", 2);
            Assert.Equal((Red * 3) + White, Draw(), IsNear);
        });
        game.Until(() => game.Log.Count > 0);
        Assert.Matches(
            "^s: warning AP4032: .*'level' is now int.*'extra' is new.*'Tint' is gone.*Rebuild", Assert.Single(game.Assets.ReloadErrors));

        game.Folder.Write("s.frag", Fragment(Head + "void main() { color = texture(albedo, uv) * level + tint; }"));
        game.UntilShown((Red / 4) + Green, shader);
        Assert.Empty(game.Assets.ReloadErrors);

        game.Folder.Write(
            "s.frag",
            Fragment(
                "uniform sampler2D albedo; uniform float level;\nuniform Tint { float first; vec4 tint; }; void main() { color = tint; }"));
        game.Until(() => game.Assets.ReloadErrors.Count > 0);
        Assert.Matches(@"^s.frag\(4,\d+\): error AP4031: The block 'Tint'.*Rebuild", Assert.Single(game.Assets.ReloadErrors));
        Assert.Equal((Red / 4) + Green, GLThread.Run(() => Draw(shader)), IsNear);
        GLThread.Run(tint[0].Dispose);
    }

    [Fact]
    public void A_broken_shader_keeps_the_last_good_one_and_is_reported_once_until_it_is_mended()
    {
        using var game = new LiveGame();
        var program = game.Shader("s", "void main() { color = vec4(1, 0, 0, 1); }");
        LiveShader shader = GLThread.Run(() => game.Assets.Load(program));
        game.Start();
        game.Folder.Write("s.frag", Fragment("void main() { color = vec4(0, 1, 0, 1); }"));
        game.UntilShown(Green, shader);

        Break("#error not yet\nvoid main() { color = vec4(1); }", @"^s.frag\(3,\d+\): error AP4005: .*not yet");
        Break("void main() {\ncolor = vec4(0, 1, 0, 1) + nothing; }", @"^s.frag\(4,\d+\): error AP4030: .*nothing");
        File.SetLastWriteTimeUtc(game.Folder.PathOf("s.frag"), DateTime.UtcNow);
        game.RunFor(TimeSpan.FromSeconds(0.6));
        GLThread.Run(() => game.Assets.Unload(shader));
        shader = GLThread.Run(() => game.Assets.Load(program));
        game.UntilShown(Green, shader);
        Assert.Single(game.Assets.ReloadErrors);

        game.Folder.Write("s.frag", Fragment("void main() { color = vec4(0, 0, 1, 1); }"));
        game.UntilShown(Blue, shader);
        Assert.Empty(game.Assets.ReloadErrors);
        Assert.Equal(2, game.Log.Count);

        void Break(string code, string error)
        {
            int before = game.Log.Count;
            game.Folder.Write("s.frag", Fragment(code));
            game.Until(() => game.Log.Count > before);
            Assert.Matches(error, Assert.Single(game.Assets.ReloadErrors));
            Assert.Equal(Green, GLThread.Run(() => Draw(shader)), IsNear);
        }
    }

    [Fact]
    public void A_variant_that_only_the_driver_refuses_never_throws_in_the_frame_loop()
    {
        // The decoder's parameters take a few of the components that this array fills.
        int room = GLThread.Run(() => GL.GetInteger(GetPName.MaxFragmentUniformComponents)) / 4;
        string full = Fragment(
            $"uniform sampler2D albedo; uniform vec4 all[{room}]; "
                + $"void main() {{ color = texture(albedo, uv).grba + all[int(uv.x * {room})]; }}");
        using var game = new LiveGame();
        TextureHandle runs = game.Texture("runs.png", Png(Red), "Compression=Runs"), plain = game.Texture("plain.png", Png(Blue));
        (var first, var second) = (game.Shader("used", LiveShader.Textured), game.Shader("later", LiveShader.Textured));
        (LiveShader used, LiveShader later) = GLThread.Run(() => (game.Assets.Load(first), game.Assets.Load(second)));
        GLThread.Run(() => Draw(used.With(game.Assets.Load(runs))) + Draw(used.With(game.Assets.Load(plain))));
        game.Start();

        game.Folder.Write("used.frag", full);
        game.Until(() => game.Log.Any(line => line.StartsWith("used: error AP4030", StringComparison.Ordinal)));
        Assert.Equal(Red, GLThread.Run(() => Draw(used.With(game.Assets.Load(runs)))), IsNear);

        game.Folder.Write("later.frag", full);
        game.Until(() => game.Log.Any(line => line.StartsWith("later: warning AP4032", StringComparison.Ordinal)));
        Assert.Equal(Green, GLThread.Run(() => Draw(later.With(game.Assets.Load(runs)))), IsNear);
        game.Until(() => game.Log.Any(line => line.StartsWith("later: error AP4030", StringComparison.Ordinal)));
    }
}
