using AssetPipeline.Compiler;
using AssetPipeline.Compiler.Watching;
using AssetPipeline.Shaders;
using AssetPipeline.Tests.Runtime.Shaders;

namespace AssetPipeline.Tests.Compiler.Watching;

public class ShaderContractTests
{
    private const string Block = "uniform B { vec4 a; vec4 b; };", Tail = "buffer S { int count; vec2 items[]; };",
        Shared = "layout(shared) uniform B { vec4 a; vec4 b; };";

    [Theory]
    [InlineData(Block, Block, true)]
    [InlineData(Block, "uniform B { vec4 a; };", true)]
    [InlineData(Block, "uniform B { vec4 a; vec4 renamed; };", true)]
    [InlineData(Block, "", true)]
    [InlineData(Block, Block + "layout(binding = 3) uniform Other { vec4 c; };", true)]
    [InlineData(Block, Block + "uniform Other { vec4 c; };", false)]
    [InlineData(Block, "uniform B { vec4 b; vec4 a; };", false)]
    [InlineData(Block, "uniform B { vec4 b; };", false)]
    [InlineData(Block, "uniform B { vec4 a; ivec4 b; };", false)]
    [InlineData(Block, "uniform B { vec4 a; vec4 b; float c; };", false)]
    [InlineData(Block, "uniform B { vec4 a; vec4 b; } many[2];", false)]
    [InlineData(Block, "buffer B { vec4 a; vec4 b; };", false)]
    [InlineData(Block, Shared, false)]
    [InlineData(Shared, Shared, true)]
    [InlineData(Shared, "layout(shared) uniform B { vec4 a; };", false)]
    [InlineData("uniform B { mat4 m; };", "layout(row_major) uniform B { mat4 m; };", false)]
    [InlineData("struct L { vec4 p; }; uniform B { L lights[2]; };", "struct L { vec4 p; }; uniform B { L lights[2]; };", true)]
    [InlineData("struct L { vec4 p; }; uniform B { L lights[2]; };", "struct L { ivec4 p; }; uniform B { L lights[2]; };", false)]
    [InlineData(Tail, Tail, true)]
    [InlineData(Tail, "buffer S { int count; ivec2 items[]; };", false)]
    [InlineData(Tail, "buffer S { vec2 items[]; };", false)]
    public void An_edit_is_taken_only_if_the_game_s_buffers_still_fit(string built, string edited, bool fits)
    {
        var contract = new ShaderContract("s", Compile(("frag", Stage(built))));
        Exception fault = Record.Exception(() => contract.Fit(Compile(("frag", Stage(edited)))));
        Assert.Equal(fits ? null : "AP4031", fault is null ? null : Assert.IsType<AssetException>(fault).Code);
    }

    [Fact]
    public void Attributes_keep_the_locations_of_the_game_s_vertex_arrays()
    {
        var contract = new ShaderContract("s", Compile(("vert", Stage("in vec4 place; in vec2 uv;"))));
        (byte[] file, string warning) = contract.Fit(Compile(("vert", Stage("in vec4 tint; in vec2 uv; in vec4 place;"))));
        Assert.Equal([new("place", 0), new DeclaredAttribute("uv", 1)], ShaderFile.Read(file).Attributes);
        Assert.Contains("the attribute 'tint' is new", warning);
    }

    private static string Stage(string declarations) => $"#version 430\n{declarations}\nvoid main() {{ }}";

    private static byte[] Compile((string Stage, string Code) stage)
    {
        using var folder = new ScratchFolder();
        return ShaderBench.Compile(folder, stage).Bytes;
    }
}
