using System.Numerics;
using AssetPipeline.Textures;
using OpenTK.Graphics.OpenGL4;

namespace AssetPipeline.Tests.Runtime.Shaders;

public class ReadFormTests
{
    // Drivers approximate the level of detail, so each form asks for a whole level or gives the level itself.
    // `at` runs past the edges, magnified; `far` steps by exactly two texels of the 40x56 texture, which is level 1.
    private const string Coordinates = """
        vec2 at = uv * 0.31 - 0.137, far = (gl_FragCoord.xy * 2.0 - 7.3) / vec2(40, 56);
        vec2 dx = vec2(4.0 / 40.0, 0.0), dy = vec2(0.0, 4.0 / 56.0);
        ivec2 texel = ivec2(gl_FragCoord.xy) / 2 + 2;
        const ivec2 shift = ivec2(3, -2);
        """;

    private static readonly Sampling Unfiltered = new(Filter.Nearest, Filter.Nearest);

    [Theory]
    [InlineData("texture(s, at)", "texture(s, far)", "texture(s, far, 1.0)", "texture(s, far, -3)")]
    [InlineData("textureLod(s, at, 0)", "textureLod(s, far, 1.7)", "textureLod(s, at, 99.0)", "textureGrad(s, far, dx, dy)")]
    [InlineData(
        "textureOffset(s, at, shift)",
        "textureOffset(s, far, shift, 1.0)",
        "textureLodOffset(s, far, 0.25, shift)",
        "textureGradOffset(s, at, dx, dy, shift)")]
    [InlineData(
        "textureProj(s, vec3(at, 2))",
        "textureProj(s, vec4(far, 9, 2), 2.0)",
        "textureProjLod(s, vec3(at, 2), 1.0)",
        "textureProjGrad(s, vec4(at, 9, 2), dx, dy)")]
    [InlineData(
        "textureProjOffset(s, vec3(at, 2), shift)",
        "textureProjLodOffset(s, vec4(at, 9, 2), 1.0, shift)",
        "textureProjGradOffset(s, vec3(at, 2), dx, dy, shift)")]
    [InlineData(
        "texelFetch(s, texel, 0)",
        "texelFetch(s, texel, 1)",
        "texelFetchOffset(s, texel, 0, shift)",
        "vec4(textureSize(s, 0), textureSize(s, 3))")]
    [InlineData("texture(s, texelFetch(s, texel, 0).xy * 0.001 + at).abgr", "texture2D(s, at)")]
    public void A_read_of_GLSL_330_gives_the_same_with_a_decoder(params string[] reads) => Check(330, Unfiltered, reads);

    // Few, since the driver takes about a second to compile each filtered read of Runs.
    [Fact]
    public void Filtered_reads_blend_texels_and_levels_alike() =>
        Check(330, new(), "texture(s, at)", "texture(s, far, 1.0)", "textureLod(s, far, 1.5)", "textureLodOffset(s, far, 0.25, shift)");

    [Theory]
    [InlineData(
        "textureGather(s, at)", "textureGather(s, far, 2)", "textureGatherOffset(s, at, shift, 3)", "textureGatherOffset(s, far, shift)")]
    [InlineData(
        "textureGatherOffsets(s, at, ivec2[](shift, ivec2(0), ivec2(-5, 1), ivec2(2)), 1)",
        "vec4(textureQueryLevels(s), textureQueryLod(s, far), 0)")]
    public void A_read_of_later_versions_gives_the_same_with_a_decoder(params string[] reads) => Check(450, new(), reads);

    [Fact]
    public void Offsets_and_gathers_follow_the_filter_and_the_wrap_modes() => Check(
        400,
        new(Filter.Nearest, Filter.Nearest, Wrap.Mirror, Wrap.Clamp),
        "textureOffset(s, at, shift)",
        "textureLodOffset(s, far, 1.3, shift)",
        "textureGather(s, at, 1)");

    [Fact]
    public void The_vertex_stage_reads_through_decoders() => SamplerCase.Check(
    [
        ("vert", """
            #version 330 core
            uniform sampler2D heights, both;
            out vec4 tint;
            void main()
            {
                vec2 uv = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
                tint = (texture(heights, uv * 0.31 + 0.11) + textureLod(both, uv * 0.21 + 0.11, 1.0)) / 2.0;
                gl_Position = vec4(uv * 2.0 - 1.0, 0.0, 1.0);
            }
            """),
        (
            "frag",
            "#version 330 core\nuniform sampler2D both; in vec4 tint; out vec4 color; "
                + "void main() { color = tint * texture(both, gl_FragCoord.xy / 99.0); }"),
    ]);

    [Fact]
    public void The_tessellation_and_geometry_stages_read_through_decoders() => SamplerCase.Check(
        [
            ("vert", "#version 400\nvoid main() { }"),
            ("tesc", """
                #version 400
                layout(vertices = 1) out; uniform sampler2D a; patch out vec4 first;
                void main() { first = texture(a, vec2(0.31)); gl_TessLevelInner[0] = gl_TessLevelOuter[0] = gl_TessLevelOuter[1] = gl_TessLevelOuter[2] = 1.0; }
                """),
            ("tese", """
                #version 400
                layout(triangles) in; uniform sampler2D b; patch in vec4 first; out vec4 second;
                void main() { second = first + texture(b, gl_TessCoord.xy * 0.41 + 0.01); gl_Position = vec4(gl_TessCoord.xy * 4.0 - 1.0, 0, 1); }
                """),
            ("geom", """
                #version 400
                layout(triangles) in; layout(triangle_strip, max_vertices = 3) out; uniform sampler2D c; in vec4 second[]; out vec4 third;
                void main() { for (int i = 0; i < 3; i++) { third = second[i] + texture(c, vec2(0.21 * i + 0.01)); gl_Position = gl_in[i].gl_Position; EmitVertex(); } }
                """),
            ("frag", "#version 400\nin vec4 third; out vec4 color; void main() { color = third / 3.0; }"),
        ],
        draw: bench =>
        {
            GL.ClearBuffer(ClearBuffer.Color, 0, new float[4]);
            GL.BindVertexArray(bench.VertexArray);
            GL.Viewport(0, 0, ShaderBench.Side, ShaderBench.Side);
            GL.DrawArrays(PrimitiveType.Patches, 0, 3);
            return bench.Read();
        });

    [Fact]
    public void The_compute_stage_reads_through_decoders() => SamplerCase.Check(
        [
            ("comp", """
                #version 430
                layout(local_size_x = 16) in; uniform sampler2D s; layout(binding = 2) buffer Results { vec4 results[]; };
                void main() { results[gl_LocalInvocationIndex] = texture(s, vec2(gl_LocalInvocationIndex) * 0.07 + 0.003); }
                """),
        ],
        draw: _ =>
        {
            var results = new Vector4[16];
            int buffer = GL.GenBuffer();
            GL.BindBufferBase(BufferRangeTarget.ShaderStorageBuffer, 2, buffer);
            GL.BufferData(BufferTarget.ShaderStorageBuffer, 256, results, BufferUsageHint.StreamRead);
            GL.DispatchCompute(1, 1, 1);
            GL.MemoryBarrier(MemoryBarrierFlags.AllBarrierBits);
            GL.GetBufferSubData(BufferTarget.ShaderStorageBuffer, 0, 256, results);
            GL.DeleteBuffer(buffer);
            return results;
        });

    // Each read fills its own rows, so that no error is averaged away.
    private static void Check(int version, Sampling sampling, params string[] reads) => SamplerCase.Check(
        $"uniform sampler2D s; void main() {{ {Coordinates} vec4 all[] = vec4[]({string.Join(", ", reads)}); "
            + $"color = all[int(gl_FragCoord.y) % {reads.Length}]; }}",
        version,
        sampling: sampling);
}
