using AssetPipeline.Generators.Glsl;
using static AssetPipeline.Tests.Generators.Glsl.Frontend;

namespace AssetPipeline.Tests.Generators.Glsl;

public class PreprocessorTests
{
    [Theory]
    [InlineData("#define U(t, n) uniform t u_##n\nU(vec2,\n size);", "vec2 u_size")]
    [InlineData(
        "#define CAT(a, b) a##b\n#define X(a, b) CAT(a, b)\n#define N 3\nuniform X(vec, N) CAT(a, N), CAT(, b);", "vec3 aN, vec3 b")]
    [InlineData("#define a a\n#define f(x) x\n#define g f\nuniform int a, f, g(b);", "int a, int f, int b")]
    [InlineData("#define N (2)\nuniform int a[N];\n#undef N\n#define N 3\nuniform int b[N];", "int[2] a, int[3] b")]
    [InlineData(
        "#if 0\ndon't \"care\n#bogus\n#if 1 /\n#endif\n#elif defined A || "
            + "!defined(B)\nuniform int a;\n#else\nuniform int b;\n#endif // done",
        "int a")]
    [InlineData("#version 420\n#if __VERSION__ >= 400 && GL_core_profile\nuniform int a;\n#else\nuniform float a;\n#endif", "int a")]
    [InlineData("#version 330\n#ifdef GL_ES\nuniform int a;\n#endif\n#if defined(N) && 4 / N\n#error no\n#endif", "")]
    [InlineData("// licence\n\n  #  version 330\n#\n#line 40\nuni\\\nform int a; // more \\\nuniform int b;", "int a")]
    [InlineData("#ifdef GL_ARB_x\nuniform int a;\n#else\nuniform int b;\n#error only the driver knows\n#endif", "int a, int b")]
    [InlineData(
        "#ifdef GL_ARB_x\n#define AT(n) layout(binding = n)\n#else\n#define AT(n)\n#endif\nAT(1) uniform sampler2D a;", "sampler2D a")]
    [InlineData("#ifdef GL_ARB_x\n#define N 8\n#else\n#define N 2\n#endif\nuniform int a[N];", "int[8] a")]
    public void Macros_and_conditionals_decide_the_uniforms(string source, string expected) =>
        Assert.Equal(expected, Uniforms(Read(source)));

    [Fact]
    public void Defines_come_before_the_source() =>
        Assert.Equal("vec3[4] a", Uniforms(Read("#version 330\n#if FOG\nuniform vec3 a[LIGHTS];\n#endif", " FOG ; LIGHTS=2+2;")));

    [Fact]
    public void A_file_overrides_a_define_of_the_program_only_by_saying_so()
    {
        Assert.Equal("AP4003 a.frag(1,2)", FaultOf(Read("#define N 2", "N=4")));
        Assert.Equal("int[4] a", Uniforms(Read("#define N 4\n#define FOG\nuniform int a[N];", "N=4;FOG")));
        Assert.Equal("int[2] a", Uniforms(Read("#undef N\n#define N 2\nuniform int a[N];", "N=4")));
    }

    [Fact]
    public void A_file_that_is_read_once_reaches_whichever_branch_the_driver_takes()
    {
        GlslProgram program = Read(
            "#ifdef GL_X\n#include \"b\"\n#else\n#include \"b\"\n#endif", "", ("b", "#pragma once\n#include \"b\"\nint b;"));

        Assert.Equal(
            "#ifdef GL_X|#define G|int|b|;|#else|#ifndef G|#define G|int|b|;|#endif|#endif",
            string.Join('|', program.Stages[0].Source.Tokens.Select(token => token.Text.Replace("ASSETPIPE_ONCE_0", "G"))));
    }

    [Fact]
    public void A_header_shared_with_CPlusPlus_is_read_once() => Assert.Equal(
        "PointLight[2] pointLights, float[9] kernel, float gain, vec2[2] offsets, samplerCube sky, sampler2D albedoMap",
        Uniforms(Read(Samples.Fragment.Replace("../Shaders/", "../s/"), "", ("common.glsl", Samples.Common))));

    [Fact]
    public void Includes_are_relative_to_their_file_and_may_guard_against_each_other() => Assert.Equal("int c, int b", Uniforms(Read(
        "#include <lib/b.glsl>\n#include \"lib\\c.glsl\"",
        "",
        ("lib/b.glsl", "#ifndef B\n#define B\n#include \"c.glsl\"\nuniform int b;\n#endif"),
        ("lib/c.glsl", "#pragma once\n#include \"b.glsl\"\nuniform int c;"))));

    [Fact]
    public void An_include_cycle_is_spelled_out()
    {
        Fault fault = Assert.Single(
            Read("#include \"b.glsl\"", "", ("b.glsl", "#include \"c.glsl\""), ("c.glsl", "#include \"b.glsl\"")).Faults);
        Assert.Equal(("AP4004", "The includes form a cycle: b.glsl -> c.glsl -> b.glsl."), (fault.Code, fault.Message));
    }

    [Theory]
    [InlineData("\n#include \"gone.glsl\"", "AP4001 a.frag(2,10)")]
    [InlineData("#if 1\n", "AP4003 a.frag(1,2)")]
    [InlineData("#endif", "AP4003 a.frag(1,2)")]
    [InlineData("#if 1 +\n#endif", "AP4003 a.frag(1,2)")]
    [InlineData("#inculde \"a\"", "AP4003 a.frag(1,2)")]
    [InlineData("int a;\n#version 330", "AP4003 a.frag(2,2)")]
    [InlineData("#define F(a) a\n  F(1, 2)", "AP4003 a.frag(2,3)")]
    [InlineData("#error Set LIGHTS", "AP4005 a.frag(1,2)")]
    [InlineData("#define BAD uniform vec5 a;\n\n BAD", "AP4008 a.frag(3,2)")]
    public void An_error_has_a_code_and_a_place(string source, string expected) => Assert.Equal(expected, FaultOf(Read(source)));
}
