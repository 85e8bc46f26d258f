using AssetPipeline.Codecs;
using AssetPipeline.Shaders.Linking;
using static AssetPipeline.Tests.Runtime.Shaders.ShaderBench;

namespace AssetPipeline.Tests.Runtime.Shaders;

public class DriverErrorTests
{
    [Fact]
    public void An_error_in_an_include_names_its_file_line_and_column() => Run(bench =>
    {
        bench.Folder.Write(
            "Shaders/Lib/light.glsl",
            "// Lumière\r\n#define TWO 2.0\r\nfloat light()\r\n{\r\n    return  /* x */ TWO *   missing;\r\n}\r\n");

        var error = Assert.Throws<AssetLoadException>(() =>
            bench.Load(Fragment("#include \"Lib/light.glsl\"\nvoid main() { color = vec4(light()); }")));

        Assert.Matches(@"\nShaders/Lib/light\.glsl\(5,29\): error.*missing", error.Message);
    });

    [Fact]
    public void An_error_after_a_spliced_decoder_keeps_its_place() => Run(bench =>
    {
        (TestShader shader, Action<GpuTexture>[] slots) =
            bench.LoadWithSlots(("frag", Fragment("uniform sampler2D s;\n  float clash = 1.0;\nvoid main() { color = texture(s, uv); }")));
        slots[0](bench.None().WithDecoder(new(DecoderKind.Convert, "\n\nfloat clash;\nvec4 $convert(vec4 c) { return c; }")));

        Assert.Matches(@"\nShaders/test\.frag\(4,\d\): error.*clash", Assert.Throws<AssetLoadException>(shader.Use).Message);
    });

    [Fact]
    public void An_error_in_a_decoder_names_its_sampler_and_leaves_the_program_usable() => Run(bench =>
    {
        (TestShader shader, Action<GpuTexture>[] slots) =
            bench.LoadWithSlots(("frag", Fragment("uniform sampler2D albedo; void main() { color = texture(albedo, uv); }")));
        slots[0](bench.None().WithDecoder(new(DecoderKind.Convert, "// One\nvec4 $convert(vec4 c) { return missing; }")));

        Assert.Contains("<decoder of albedo>(2,1): error", Assert.Throws<AssetLoadException>(shader.Prepare).Message);

        slots[0](bench.None());
        Assert.NotEqual(0, bench.Draw(shader)[0].X);
    });

    [Fact]
    public void A_link_error_names_the_files() => Run(bench =>
    {
        var error = Assert.Throws<AssetLoadException>(() => bench.Load(Fragment("vec4 absent(); void main() { color = absent(); }")));

        Assert.Contains("Shaders/test.vert, Shaders/test.frag", error.Message);
        Assert.Contains("absent", error.Message);
    });

    [Theory]
    [InlineData("0:2(15): error: `x' undeclared", "b.glsl(7,3): error: `x' undeclared")]
    [InlineData("0(2) : error C1008: undefined variable \"x\"", "b.glsl(7,3): error C1008: undefined variable \"x\"")]
    [InlineData("ERROR: 0:2: 'x' : undeclared identifier\r\n", "b.glsl(7,3): error: 'x' : undeclared identifier")]
    [InlineData("WARNING: 0:9: unexpected end", "b.glsl(7,3): warning: unexpected end")]
    [InlineData("ERROR: 1 compilation errors.", "ERROR: 1 compilation errors.")]
    public void Each_vendors_form_of_message_is_understood(string log, string expected) =>
        Assert.Equal(expected, DriverLog.Translate(log, [new("a.frag", 1, 1), new("b.glsl", 7, 3)]));
}
