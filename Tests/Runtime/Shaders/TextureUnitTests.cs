using System.Numerics;
using OpenTK.Graphics.OpenGL4;
using static AssetPipeline.Tests.Runtime.Shaders.ShaderBench;

namespace AssetPipeline.Tests.Runtime.Shaders;

public class TextureUnitTests
{
    private static readonly string OneSampler = Fragment(
        "uniform sampler2D s; void main() { color = texelFetch(s, ivec2(gl_FragCoord.xy), 0); }");

    [Fact]
    public void Textures_with_equal_decoders_share_a_variant_that_can_be_linked_ahead() => Run(bench =>
    {
        (TestShader shader, Action<GpuTexture>[] slots) = bench.LoadWithSlots(("frag", OneSampler));
        slots[0](bench.Runs(1));
        shader.Prepare();
        Assert.Equal((2, 0), (shader.State.VariantCount, GL.GetInteger(GetPName.CurrentProgram)));

        foreach (int seed in new[] { 1, 2, 1 })
        {
            slots[0](bench.None(seed));
            Vector4[] expected = bench.Draw(shader);
            slots[0](bench.Runs(seed));
            Assert.InRange(Pictures.MaxDifference(expected, bench.Draw()), 0, 0.01);
        }

        Assert.Equal(2, shader.State.VariantCount);
    });

    [Fact]
    public void When_units_run_out_the_last_textures_are_expanded() => Run(bench =>
    {
        int count = Math.Min(GL.GetInteger(GetPName.MaxTextureImageUnits), GL.GetInteger(GetPName.MaxVertexTextureImageUnits)) - 2;
        string sum = string.Join(" + ", Enumerable.Range(0, count).Select(i => $"texelFetch(s[{i}], ivec2(gl_FragCoord.xy), 0)"));
        (TestShader shader, Action<GpuTexture>[] slots) =
            bench.LoadWithSlots(("frag", Fragment($"uniform sampler2D s[{count}]; void main() {{ color = {sum}; }}")));
        GpuTexture[] runs = [.. Enumerable.Range(0, count).Select(i => bench.Runs(1 + (i % 3)))];
        Array.ForEach([.. slots.Index()], slot => slot.Item(bench.None(1 + (slot.Index % 3))));
        Vector4[] expected = bench.Draw(shader);

        GL.UseProgram(0);
        Array.ForEach([.. slots.Index()], slot => slot.Item(runs[slot.Index]));

        Assert.InRange(Pictures.MaxDifference(expected, bench.Draw(shader)), 0, 0.01);
        Assert.Equal(Enumerable.Range(0, count).Select(i => i >= 2), runs.Select(texture => texture.IsExpanded()));
    });

    [Fact]
    public void A_sampler_that_falls_back_expands_its_texture_when_it_is_assigned() => Run(bench =>
    {
        (_, Action<GpuTexture>[] slots) =
            bench.LoadWithSlots(("frag", "#version 130\nuniform sampler2D s; void main() { gl_FragColor = texture(s, vec2(0)); }"));
        GpuTexture texture = bench.Runs();

        slots[0](texture);

        Assert.True(texture.IsExpanded());
    });

    [Fact]
    public void The_games_own_textures_and_explicit_bindings_keep_their_units_beside_a_decoder() => Run(bench =>
    {
        (UniformArray<TextureBinding> coded, UniformArray<TextureBinding> own, UniformArray<int> volume) = (null, null, null);
        TestShader shader = bench.Load(
            Fragment(
                """
                uniform sampler2D coded, own; layout(binding = 1) uniform sampler2D byHand; uniform sampler3D volume;
                void main() { color = vec4(textureSize(coded, 0).x, textureSize(own, 0).x, textureSize(byHand, 0).y, textureSize(volume, 0).z); }
                """,
                420),
            uniforms => (coded, own, volume) = (
                uniforms.Textures("coded", "sampler2D", 1),
                uniforms.Textures("own", "sampler2D", 1),
                uniforms.GLTextures("volume", "sampler3D", 1)));
        int cube = GL.GenTexture();
        GL.BindTexture(TextureTarget.Texture3D, cube);
        GL.TexStorage3D(TextureTarget3d.Texture3D, 1, SizedInternalFormat.Rgba8, 2, 2, 5);
        GL.BindTexture(TextureTarget.Texture3D, 0);
        bench.None(1).Bind(1);

        (coded[0], own[0], volume[0]) = (bench.Runs(1), bench.None(2).PlainName(), cube);

        Assert.Equal(new Vector4(40, 64, 56, 5), bench.Draw(shader)[0]);
        Assert.Equal((int)TextureUnit.Texture0, GL.GetInteger(GetPName.ActiveTexture));
        GL.DeleteTexture(cube);
    });

    [Fact]
    public void A_sampler_object_left_on_a_decoders_unit_does_no_harm() => Run(bench =>
    {
        (TestShader shader, Action<GpuTexture>[] slots) = bench.LoadWithSlots(("frag", OneSampler));
        slots[0](bench.Runs());
        Vector4[] expected = bench.Draw(shader);
        int sampler = GL.GenSampler();
        GL.BindSampler(1, sampler);

        Assert.Equal(expected, bench.Draw(shader));
        GL.DeleteSampler(sampler);
    });

    [Fact]
    public void An_unloaded_texture_cannot_be_assigned_and_counts_as_none_where_it_already_is() => Run(bench =>
    {
        (TestShader shader, Action<GpuTexture>[] slots) = bench.LoadWithSlots(("frag", OneSampler));
        Vector4[] empty = bench.Draw(shader);
        GpuTexture texture = bench.Runs();
        slots[0](texture);
        Assert.NotEqual(empty, bench.Draw());

        texture.Unload();

        Assert.Equal(empty, bench.Draw(shader));
        Assert.Throws<ObjectDisposedException>(() => slots[0](texture));
    });

    [Fact]
    public void The_loader_gives_one_object_for_a_handle_and_frees_every_variant() => Run(bench =>
    {
        UniformArray<TextureBinding> map = null;
        ShaderHandle<TestShader> handle = bench.Build(uniforms => map = uniforms.Textures("s", "sampler2D", 1), ("frag", OneSampler));
        Task.Run(() => bench.Loader.Preload(handle)).Wait();
        TestShader shader = bench.Loader.Load(handle);
        int plain = shader.GLProgram;
        map[0] = bench.Runs();
        int decoding = shader.GLProgram;
        shader.Use();
        Assert.Same(shader, bench.Loader.Load(handle));
        Assert.True(plain != decoding && GL.IsProgram(plain) && GL.IsProgram(decoding));

        bench.Loader.Unload(shader);

        Assert.False(GL.IsProgram(plain) || GL.IsProgram(decoding));
        Assert.Throws<ObjectDisposedException>(shader.Use);
        Assert.NotSame(shader, bench.Loader.Load(handle));
    });
}
