using AssetPipeline.Generators.Glsl;
using AssetPipeline.Generators.Glsl.Blocks;
using static AssetPipeline.Tests.Generators.Glsl.Frontend;

namespace AssetPipeline.Tests.Generators.Glsl;

public class DeclarationTests
{
    [Theory]
    [InlineData("/* uniform int a; */ // uniform int b;\nuniform/**/float\nc ;", "float c")]
    [InlineData("uniform float a, b[2], c = max(1., 2.), d;", "float a, float[2] b, float c, float d")]
    [InlineData("uniform vec2[3] a, b[2];", "vec2[3] a, vec2[2][3] b")]
    [InlineData("layout(location = 3) layout(binding = 1) highp uniform mat4x4 m; uniform lowp mat2x3 n;", "mat4 m, mat2x3 n")]
    [InlineData("uniform float a[] = float[](1., 2., 3.), b[][] = {{1., 2.}, {3., 4.}, {5., 6.},};", "float[3] a, float[3][2] b")]
    [InlineData("uniform float w[]; void main() { w[1] + w[4]; }", "float[5] w")]
    [InlineData("uniform struct Fog { float near; } fog, haze[2]; uniform struct { int n; } loose;", "Fog fog, Fog[2] haze,  loose")]
    [InlineData(
        "uniform sampler2D buffer, sample, shared; uniform float patch;",
        "sampler2D buffer, sampler2D sample, sampler2D shared, float patch")]
    [InlineData(
        "subroutine vec4 Shade(vec3 n); subroutine uniform Shade shade; subroutine(Shade) vec4 flatShade(vec3 n) { } uniform int a;",
        "int a")]
    [InlineData(
        "layout(triangles) in; layout(line_strip, max_vertices = 6) out; "
            + "in gl_PerVertex { vec4 gl_Position; } gl_in[]; in vec3 n[]; uniform int a;",
        "int a")]
    [InlineData("layout(vertices = 3) out; patch out vec4 p; precise out vec3 q[]; invariant q, p; uniform int a;", "int a")]
    [InlineData(
        "float[2] f(float[2], in vec3 v[2]); void g(void) { struct L { int a; }; const int N = 9; };; const int N = 2; uniform int a[N];",
        "int[2] a")]
    [InlineData("struct S { int a; }; const S s = S(1); const mat2 m = mat2(1, 0, 0, 1); S t = s; uniform S u;", "S u")]
    [InlineData("#extension GL_ARB_gpu_shader_int64 : enable\nuniform uint64_t id; uniform u64vec2 pair; uniform int a;", "int a")]
    [InlineData(
        "#extension GL_AMD_shader_explicit_vertex_parameter : "
            + "enable\n__explicitInterpAMD in vec3 p; pervertexEXT in vec3 q[]; uniform int a;",
        "int a")]
    [InlineData(
        "uniform unsigned int count; unsigned int f(unsigned int n) { return n; } uniform gl_DepthRangeParameters range;", "uint count")]
    [InlineData("/*/ uniform int a; **\\\n/ uniform int b;", "int b")]
    public void Uniforms_are_found(string source, string expected) => Assert.Equal(expected, Uniforms(Read(source)));

    [Theory]
    [InlineData("2 + 3 * 4 - 7 / 2", 11)]
    [InlineData("0x10u + 010", 24)]
    [InlineData("1 << 3 | 1", 9)]
    [InlineData("N > 2 && true ? N % 3 : 9", 2)]
    [InlineData("max(N, 7) - -1", 8)]
    [InlineData("int(ceil(float(N) / 2.0))", 3)]
    [InlineData("size.x * size[1]", 12)]
    [InlineData("table[2] + table.length()", 10)]
    [InlineData("~0u >> 30", 3)]
    [InlineData("0xFFFFFFFF + 3", 2)]
    public void An_array_size_is_a_constant_expression(string size, int length) => Assert.Equal(
        $"float[{length}] a",
        Uniforms(Read($"const int N = 5; const ivec2 size = ivec2(3, 4); const int table[] = int[](1, 2, 7); uniform float a[{size}];")));

    [Theory]
    [InlineData("uniform float a\nuniform float b;", "AP4002 a.frag(2,1)")]
    [InlineData("void main() {\n  if (true) {\n}", "AP4002 a.frag(1,13)")]
    [InlineData("void main() { }\n}", "AP4002 a.frag(2,1)")]
    [InlineData("uniform\u00A0float a;", "AP4002 a.frag(1,8)")]
    [InlineData("\n /* open", "AP4002 a.frag(2,2)")]
    [InlineData("int n; uniform float a[n];", "AP4007 a.frag(1,22)")]
    [InlineData("uniform float a[1 / 0];", "AP4007 a.frag(1,15)")]
    [InlineData("uniform B { float a[]; };", "AP4007 a.frag(1,19)")]
    [InlineData("uniform vec5 a;", "AP4008 a.frag(1,14)")]
    [InlineData("#extension GL_ARB_gpu_shader5 : enable\nuniform sampler2d a;", "AP4008 a.frag(2,19)")]
    [InlineData("#extension GL_ARB_gpu_shader5 : enable\nuniform B { Ligth a; };", "AP4008 a.frag(2,19)")]
    [InlineData("uniform float a[100000];", "AP4006 a.frag(1,15)")]
    [InlineData("uniform B { layout(offset = 4) vec4 a; };", "AP4020 a.frag(1,37)")]
    [InlineData("uniform B { vec4 a; layout(offset = 8) float b; };", "AP4020 a.frag(1,46)")]
    [InlineData("uniform B { layout(align = 24) float a; };", "AP4020 a.frag(1,38)")]
    public void An_error_has_a_code_and_a_place(string source, string expected) => Assert.Equal(expected, FaultOf(Read(source)));

    [Theory]
    [InlineData("uniform vec3 a;", "uniform vec4 a;")]
    [InlineData("uniform int a[2];", "uniform int a[3];")]
    [InlineData("struct S { int x; }; uniform S a;", "struct S { int y; }; uniform S a;")]
    [InlineData("uniform B { vec3 a; };", "uniform B { vec4 a; };")]
    [InlineData("uniform B { mat4 a; };", "layout(row_major) uniform B { mat4 a; };")]
    [InlineData("layout(binding = 1) uniform B { int a; };", "layout(binding = 2) uniform B { int a; };")]
    public void Stages_that_disagree_are_an_error_that_names_both(string vertex, string fragment)
    {
        Fault fault = Assert.Single(ReadPair(vertex, fragment).Faults);
        Assert.Equal(("AP4009", "/s/a.frag"), (fault.Code, fault.Place.File));
        Assert.Contains("a.vert(1)", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Stages_share_a_block_and_its_binding()
    {
        GlslProgram program = ReadPair(
            "uniform B { int a; } x[2];", "layout(std140, binding = 3) uniform B { int a; } y[2]; in V { int v; };");
        ProgramBlock block = Assert.Single(program.Blocks);
        Assert.Equal(3, block.Binding);
        Assert.Equal(["B[0]", "B[1]"], block.GLNames);
    }

    [Theory]
    [InlineData("layout(shared) uniform B { int a; };")]
    [InlineData("layout(packed) uniform; uniform B { int a; };")]
    [InlineData("uniform B { sampler2D bindless; };")]
    [InlineData("buffer B { vec4 huge[1 << 20]; int after; };")]
    [InlineData("uniform B {\n#ifdef GL_ARB_gpu_shader_fp64\ndouble a;\n#endif\nint b; };")]
    [InlineData("#ifdef GL_X\n#define N 2\n#else\n#define N 4\n#endif\nconst int M = N; struct S { int a[M]; }; uniform B { S s; };")]
    [InlineData("#ifdef GL_X\nuniform B { int a; };\n#else\nuniform B { float a; };\n#endif")]
    public void A_block_whose_layout_the_build_cannot_mirror_has_no_struct(string source)
    {
        GlslProgram program = Read(source);
        Assert.Empty(program.Faults);
        Assert.Null(Assert.Single(program.Blocks).Layout);
    }
}
