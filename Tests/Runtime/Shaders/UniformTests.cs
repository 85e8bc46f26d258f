using System.Numerics;
using System.Runtime.InteropServices;
using OpenTK.Graphics.OpenGL4;
using static AssetPipeline.Tests.Runtime.Shaders.ShaderBench;

namespace AssetPipeline.Tests.Runtime.Shaders;

public class UniformTests
{
    [Fact]
    public void Every_type_reaches_the_shader_component_for_component() => Run(bench =>
    {
        Check<float, float>("float", "v[1]");
        Check<int, int>("int", "v[1]");
        Check<uint, uint>("uint", "v[1]");
        Check<double, double>("double", "v[1]");
        Check<Vector2, float>("vec2");
        Check<Vector3, float>("vec3");
        Check<Vector4, float>("vec4");
        Check<Int2, int>("ivec2");
        Check<Int3, int>("ivec3");
        Check<Int4, int>("ivec4");
        Check<UInt2, uint>("uvec2");
        Check<UInt3, uint>("uvec3");
        Check<UInt4, uint>("uvec4");
        Check<Double2, double>("dvec2");
        Check<Double3, double>("dvec3");
        Check<Double4, double>("dvec4");
        Matrices<Matrix2x2, DoubleMatrix2x2>("mat2");
        Matrices<Matrix2x3, DoubleMatrix2x3>("mat2x3");
        Matrices<Matrix2x4, DoubleMatrix2x4>("mat2x4");
        Matrices<Matrix3x2, DoubleMatrix3x2>("mat3x2");
        Matrices<Matrix3x3, DoubleMatrix3x3>("mat3");
        Matrices<Matrix3x4, DoubleMatrix3x4>("mat3x4");
        Matrices<Matrix4x2, DoubleMatrix4x2>("mat4x2");
        Matrices<Matrix4x3, DoubleMatrix4x3>("mat4x3");
        Matrices<Matrix4x4, DoubleMatrix4x4>("mat4");

        void Matrices<TSingle, TDouble>(string type)
            where TSingle : unmanaged
            where TDouble : unmanaged
        {
            Check<TSingle, float>(type, $"v[1][i / {type[^1]}][i % {type[^1]}]");
            Check<TDouble, double>("d" + type, $"v[1][i / {type[^1]}][i % {type[^1]}]");
        }

        void Check<T, TScalar>(string type, string component = "v[1][i]")
            where T : unmanaged
            where TScalar : unmanaged, INumber<TScalar>
        {
            int count = Marshal.SizeOf<T>() / Marshal.SizeOf<TScalar>();
            UniformArray<T> values = null;
            TestShader shader = bench.Load(
                Fragment($"uniform {type} v[2]; void main() {{ int i = int(gl_FragCoord.x) % {count}; color = vec4({component}); }}", 400),
                uniforms => values = uniforms.Values<T>("v", type, 2));
            values.Set(MemoryMarshal.Cast<TScalar, T>(Enumerable.Range(0, 2 * count).Select(TScalar.CreateChecked).ToArray()));
            Assert.Equal(Enumerable.Range(count, count), bench.Draw(shader).Take(count).Select(color => (int)color.X));
        }
    });

    [Fact]
    public void Booleans_are_widened_both_ways() => Run(bench =>
    {
        (UniformArray<bool> one, UniformArray<Bool3> three) = (null, null);
        TestShader shader = bench.Load(
            Fragment("uniform bool one = true; uniform bvec3 three[2]; void main() { color = vec4(three[1], one); }"),
            uniforms => (one, three) = (uniforms.Values<bool>("one", "bool", 1), uniforms.Values<Bool3>("three", "bvec3", 2)));
        Assert.True(one[0]);

        (one[0], three[1]) = (false, new(true, false, true));

        Assert.Equal(new Bool3(true, false, true), three[1]);
        Assert.Equal(new Vector4(1, 0, 1, 0), bench.Draw(shader)[0]);
    });

    [Fact]
    public void A_matrix_times_a_position_is_what_System_Numerics_computes() => Run(bench =>
    {
        (UniformArray<Matrix4x4> mvp, UniformArray<Matrix3x3> turn, UniformArray<Matrix3x2> flat) = (null, null, null);
        TestShader shader = bench.Load(
            Fragment("""
                uniform mat4 mvp; uniform mat3 turn; uniform mat3x2 flatMove;
                void main() { color = vec4[](mvp * vec4(1, 2, 3, 1), vec4(turn * vec3(1, 2, 3), 0), vec4(flatMove * vec3(1, 2, 1), 0, 0))[int(gl_FragCoord.x) % 3]; }
                """),
            uniforms => (mvp, turn, flat) = (
                uniforms.Values<Matrix4x4>("mvp", "mat4", 1),
                uniforms.Values<Matrix3x3>("turn", "mat3", 1),
                uniforms.Values<Matrix3x2>("flatMove", "mat3x2", 1)));
        Matrix4x4 model = Matrix4x4.CreateRotationY(0.7f) * Matrix4x4.CreateTranslation(4, 5, -9);

        mvp[0] = model * Matrix4x4.CreatePerspectiveFieldOfView(1, 1.5f, 0.1f, 50);
        turn[0] = (Matrix3x3)model;
        flat[0] = Matrix3x2.CreateRotation(0.3f) * Matrix3x2.CreateTranslation(7, 8);

        Vector4[] expected =
            [
                Vector4.Transform(new Vector3(1, 2, 3), mvp[0]),
                new(Vector3.TransformNormal(new(1, 2, 3), model), 0),
                new(Vector2.Transform(new(1, 2), flat[0]), 0, 0),
            ];
        Assert.InRange(Pictures.MaxDifference(expected, bench.Draw(shader)[..3]), 0, 0.01);
    });

    [Fact]
    public void Initialisers_hold_until_set_and_values_survive_each_change_of_variant() => Run(bench =>
    {
        (UniformArray<float> weights, UniformArray<float> gain, UniformArray<TextureBinding> map) = (null, null, null);
        TestShader shader = bench.Load(
            Fragment(
                "uniform float w[2] = float[](1, 2), gain = 3.0; uniform sampler2D s; "
                    + "void main() { color = vec4(w[0], w[1], gain, texture(s, uv).r); }"),
            uniforms => (weights, gain, map) = (
                uniforms.Values<float>("w", "float", 2),
                uniforms.Values<float>("gain", "float", 1),
                uniforms.Textures("s", "sampler2D", 1)));
        Assert.Equal((1, 2, 3), (weights[0], weights[1], gain[0]));

        weights[1] = 5;
        Assert.Equal(new Vector3(1, 5, 3), bench.Draw(shader)[0].AsVector3());
        map[0] = bench.Runs();
        Assert.Equal(new Vector3(1, 5, 3), bench.Draw()[0].AsVector3());
        gain[0] = 0;
        Assert.Equal(new Vector3(1, 5, 0), bench.Draw()[0].AsVector3());
        map[0] = bench.None();
        Assert.Equal(new Vector3(1, 5, 0), bench.Draw()[0].AsVector3());
        Assert.Equal(2, shader.State.VariantCount);
    });

    [Fact]
    public void What_the_driver_optimised_away_is_a_no_op() => Run(bench =>
    {
        (UniformArray<float> some, UniformArray<Vector3> none, UniformArray<TextureBinding> map) = (null, null, null);
        TestShader shader = bench.Load(
            Fragment(
                "uniform float some[8]; uniform vec3 none; uniform sampler2D s; "
                    + "uniform Idle { float idle; }; void main() { color = vec4(some[1]); }"),
            uniforms => (some, none, map) = (
                uniforms.Values<float>("some", "float", 8),
                uniforms.Values<Vector3>("none", "vec3", 1),
                uniforms.Textures("s", "sampler2D", 1)));
        GpuTexture texture = bench.Runs();

        shader.Use();
        some.Set([1, 2, 3, 4, 5, 6, 7, 8]);
        (some[7], none[0], map[0]) = (9, Vector3.One, texture);
        shader.BindBlock("Idle", 1);

        Assert.Equal(new Vector4(2), bench.Draw()[0]);
        Assert.Equal((9, Vector3.One, 1, false), (some[7], none[0], shader.State.VariantCount, texture.IsExpanded()));
        Assert.Throws<ArgumentOutOfRangeException>(() => some[8] = 0);
        Assert.Throws<ArgumentOutOfRangeException>(() => some.Set([1, 2], 7));
    });

    [Fact]
    public void Setting_a_member_leaves_another_current_program_alone() => Run(bench =>
    {
        const string Code = "uniform float v = 1.0; void main() { color = vec4(v); }";
        UniformArray<float> value = null;
        TestShader shader = bench.Load(Fragment(Code), uniforms => value = uniforms.Values<float>("v", "float", 1));
        shader.Use();
        GL.UseProgram(bench.Load(Fragment(Code)).GLProgram);

        value[0] = 2;

        Assert.Equal(1, bench.Draw()[0].X);
        Assert.Equal(2, bench.Draw(shader)[0].X);
    });

    [Fact]
    public void Setting_members_and_Use_allocate_nothing() => Run(bench =>
    {
        (UniformArray<Matrix4x4> matrix, UniformArray<Bool2> flags, UniformArray<Int2> pair, UniformArray<TextureBinding> map) =
            (null, null, null, null);
        TestShader shader = bench.Load(
            Fragment(
                "uniform mat4 m; uniform bvec2 f; uniform ivec2 p; uniform sampler2D s; "
                    + "void main() { color = m * texture(s, vec2(f) + p); }"),
            uniforms => (matrix, flags, pair, map) = (
                uniforms.Values<Matrix4x4>("m", "mat4", 1),
                uniforms.Values<Bool2>("f", "bvec2", 1),
                uniforms.Values<Int2>("p", "ivec2", 1),
                uniforms.Textures("s", "sampler2D", 1)));
        GpuTexture[] textures = [bench.Runs(1), bench.None(), bench.Runs(3), bench.Swapped()];
        Frames();

        long before = GC.GetAllocatedBytesForCurrentThread();
        Frames();

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);

        void Frames()
        {
            for (int i = 0; i < 20; i++)
            {
                (matrix[0], flags[0], pair[0], map[0]) = (Matrix4x4.CreateScale(i), new(i > 3, true), new(i, 1), textures[i % 4]);
                shader.Use();
                GL.UseProgram(i % 3 == 0 ? 0 : shader.GLProgram);
            }
        }
    });

    [Fact]
    public void A_block_without_a_layout_is_std140_and_keeps_its_binding_in_every_variant() => Run(bench =>
    {
        (TestShader shader, Action<GpuTexture>[] slots) = bench.LoadWithSlots(("frag", Fragment("""
            uniform sampler2D s;
            layout(row_major) uniform Pair { float v[2]; } pairs[2];
            void main() { color = vec4(pairs[1].v[0], pairs[1].v[1], texture(s, uv).rg); }
            """)));
        int buffer = GL.GenBuffer();
        GL.BindBufferBase(BufferRangeTarget.UniformBuffer, 4, buffer);
        GL.BindBufferBase(BufferRangeTarget.UniformBuffer, 5, buffer);
        GL.BufferData(BufferTarget.UniformBuffer, 32, new float[] { 1, 0, 0, 0, 2, 0, 0, 0 }, BufferUsageHint.StaticDraw);

        shader.BindBlock("Pair", 4);

        Assert.Equal(new Vector2(1, 2), bench.Draw(shader)[0].AsVector2());
        slots[0](bench.Runs());
        Assert.Equal(new Vector2(1, 2), bench.Draw()[0].AsVector2());
        Assert.Throws<ArgumentException>(() => shader.BindBlock("pairs", 0));
        GL.DeleteBuffer(buffer);
    });

    [Fact]
    public void A_storage_block_can_be_bound_by_name() => Run(bench =>
    {
        TestShader shader = bench.Load(Fragment("buffer Items { float v[]; }; void main() { color = vec4(v[1]); }", 430));
        int buffer = GL.GenBuffer();
        GL.BindBufferBase(BufferRangeTarget.ShaderStorageBuffer, 3, buffer);
        GL.BufferData(BufferTarget.ShaderStorageBuffer, 32, new float[] { 1, 9, 0, 0, 2, 0, 0, 0 }, BufferUsageHint.StaticDraw);

        shader.BindBlock("Items", 3);

        Assert.Equal(2, bench.Draw(shader)[0].X);
        GL.DeleteBuffer(buffer);
    });

    [Fact]
    public void New_code_keeps_what_was_set_and_brings_its_own_initialisers() => Run(bench =>
    {
        (UniformArray<float> set, UniformArray<float> retyped) = (null, null);
        TestShader shader = bench.Load(Fragment("uniform float a = 1.0, b = 2.0, c; void main() { color = vec4(a, b, c, 0); }"), uniforms =>
        {
            (set, retyped) = (uniforms.Values<float>("a", "float", 1), uniforms.Values<float>("c", "float", 1));
            uniforms.Values<float>("b", "float", 1);
        });
        (set[0], retyped[0]) = (7, 8);
        shader.Use();

        bench.Build(
            null, ("frag", Fragment("uniform int c = 5; uniform float b = 4.0, a = 3.0; void main() { color = vec4(a, b, c, 1); }")));
        shader.State.Link(bench.Source);

        Assert.Equal(new Vector4(7, 4, 5, 1), bench.Draw()[0]);
    });
}
