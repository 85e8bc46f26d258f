using System.Text;
using AssetPipeline.Codecs;
using AssetPipeline.Compiler;
using AssetPipeline.Compiler.Shaders;
using AssetPipeline.Shaders;
using AssetPipeline.Shaders.Linking;
using AssetPipeline.Tests.Runtime.Shaders;
using CsCheck;
using static AssetPipeline.Tests.Runtime.Shaders.ShaderBench;

namespace AssetPipeline.Tests.Compiler.Shaders;

public sealed class ShaderCompilerTests : IDisposable
{
    private const string Code = """
        struct M { float f; sampler2D maps[2]; };
        uniform M m[2]; uniform sampler2D a;
        uniform Block { float v; };
        vec4 read(sampler2D s, int n);
        vec4 shade(M x) { for (int i = 0, a = 1; i < 2; i++) { color += read(x.maps[i], a); } return (texture((a), uv)); }
        vec4 read(sampler2D s, int n) { return textureLod(s, uv, n); }
        void main() { color = shade(m[0]) + shade(m[1]); }
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Without_decoders_no_call_is_rewritten_and_with_one_only_its_own_are()
    {
        ShaderSource source = Read("uniform sampler2D a, b;\nvoid main() { color = texture(a, uv) + texture(b, uv).bgra; }");

        Assert.Equal(
            Fragment("uniform sampler2D a, b;\nvoid main() { color = texture(a, uv) + texture(b, uv).bgra; }\n"),
            new StageText(source, source.Stages[1], [null, null]).ToString());
        Assert.Contains(
            "color = texture(a, uv) + ap_read1(b, uv).bgra;",
            new StageText(source, source.Stages[1], [null, new GlslDecoder(DecoderKind.Convert, "")]).ToString());
    }

    [Fact]
    public void The_bytes_depend_on_neither_the_projects_place_nor_the_files_encoding()
    {
        using var elsewhere = new ScratchFolder();
        string text = Fragment("// Größe\n" + Code);
        (string, string)[] stages =
            [
                ("vert", elsewhere.Write("Shaders/test.vert", Canvas.VertexShader)),
                ("frag", elsewhere.Write("Shaders/test.frag", Encoding.Unicode.GetBytes(text.ReplaceLineEndings("\r\n")))),
            ];

        Assert.Equal(Compile(folder, ("frag", text)).Bytes, ShaderCompiler.Compile("Shaders/test", stages, "", elsewhere.Root).Bytes);
    }

    [Fact]
    public void A_fault_has_its_code_file_line_and_column()
    {
        string include = folder.Write("Shaders/bad.glsl", "\nuniform float a\n  uniform float b;");

        var error = Assert.Throws<AssetException>(() => Read("#include \"bad.glsl\""));

        Assert.Equal(("AP4002", include, 3, 3), (error.Code, error.File, error.Line, error.Column));
    }

    [Fact]
    public void A_missing_or_empty_stage_a_doubled_member_and_too_many_samplers_are_coded_errors()
    {
        Assert.Equal(
            "AP4001", Assert.Throws<AssetException>(() => ShaderCompiler.Compile("x", [("vert", "none.vert")], "", folder.Root)).Code);
        Assert.Equal("AP4010", Assert.Throws<AssetException>(() => Compile(folder, ("frag", "// Nothing yet."))).Code);
        Assert.Equal("AP4002", Assert.Throws<AssetException>(() => Read("struct S { float a; int a; }; uniform S s;")).Code);
        Assert.Equal("AP4006", Assert.Throws<AssetException>(() => Read("uniform sampler2D s[1025];")).Code);
    }

    [Theory]
    [InlineData("uniform A { float v; };", "layout(std140) uniform; uniform A")]
    [InlineData(
        "void f() { } layout(binding = 1) readonly buffer A { float v; };",
        "} layout(std140) buffer; layout(binding = 1) readonly buffer A")]
    [InlineData("layout(shared) uniform A { float v; }; in B { float w; };", null)]
    [InlineData("layout(std430) buffer; buffer A { float v; };", null)]
    public void Only_a_block_without_a_layout_is_given_std140(string block, string expected)
    {
        ShaderSource source = Read(block);
        string text = new StageText(source, source.Stages[1], []).ToString();

        Assert.Contains(expected ?? "A {", text);
        Assert.Equal(expected is not null, text.Contains("std140", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("color = texture(uv.x > 0.0 ? a : b, uv) + f(c);", new[] { 0, 1 }, "(5,44): info AP4100: A texture on 'a'")]
    [InlineData("color = f(uv.x > 0.0 ? a : a) + f(c);", new[] { 0, 2 }, "'f' is also given a sampler")]
    [InlineData("color = f(sampler2D(uvec2(1))) + f(b);", new[] { 1 }, "'f' is also given a sampler")]
    [InlineData("sampler2D s = a; color = texture(s, uv);", new[] { 0 }, "not simply the argument")]
    [InlineData("color = textureFootprint(b, uv);", new[] { 1 }, "passed to 'textureFootprint'")]
    [InlineData("color = texture(c,\n#ifdef GL_x\nuv, 1.0\n#else\nuv\n#endif\n);", new[] { 2 }, "depends on the driver")]
    [InlineData(
        "color = g(a); } subroutine vec4 T(sampler2D s); subroutine(T) vec4 g(sampler2D s) { return f(s);",
        new[] { 0 },
        "'g' is a subroutine")]
    public void A_sampler_that_cannot_be_followed_falls_back_with_a_note(string body, int[] expanded, string note)
    {
        CompiledShader shader = Compile(
            folder,
            (
                "frag",
                Fragment($"uniform sampler2D a, b, c;\nvec4 f(sampler2D s) {{ return texture(s, uv); }}\nvoid main() {{ {body} }}", 450)));

        Assert.Equal(expanded, ShaderFile.Read(shader.Bytes).ExpandedSlots);
        Assert.Contains(shader.Notes, line => line.Contains(note, StringComparison.Ordinal));
    }

    [Fact]
    public void Mangled_GLSL_gives_a_coded_error_or_a_file_that_can_be_read()
    {
        string[] words = [.. System.Text.RegularExpressions.Regex.Matches(Code, @"\w+|\+[+=]|\S").Select(match => match.Value)];
        string[] replacements = [.. words, "", "", "", "-1", "99", "[]", "()"];
        Gen.Select(Gen.Int[0, words.Length - 1], Gen.Int[0, replacements.Length - 1]).Array[1, 3].Sample(
            changes =>
            {
                string[] mangled = [.. words];
                Array.ForEach(changes, change => mangled[change.Item1] = replacements[change.Item2]);
                Exception error = Record.Exception(() => Read(string.Join(' ', mangled)));
                Assert.True(error is null or AssetException, $"{string.Join(' ', mangled)}\n{error}");
            },
            seed: "0N0XIzNsQ0O2",
            iter: 1000,
            threads: 1);
    }

    private ShaderSource Read(string code) => ShaderFile.Read(Compile(folder, ("frag", Fragment(code))).Bytes);
}
