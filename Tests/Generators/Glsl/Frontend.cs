using AssetPipeline.Generators.Glsl;

namespace AssetPipeline.Tests.Generators.Glsl;

internal static class Frontend
{
    public static GlslProgram Read(string fragment, string defines = "", params (string Name, string Text)[] includes) => GlslProgram.Read(
        [new("frag", "/s/a.frag")],
        defines,
        path => path == "/s/a.frag" ? fragment : includes.FirstOrDefault(file => "/s/" + file.Name == path).Text);

    public static GlslProgram ReadPair(string vertex, string fragment) =>
        GlslProgram.Read([new("vert", "/s/a.vert"), new("frag", "/s/a.frag")], "", path => path == "/s/a.vert" ? vertex : fragment);

    /// <summary>The uniforms of a program without faults, as in <c>float[2] a, vec3 b</c>.</summary>
    public static string Uniforms(GlslProgram program)
    {
        Assert.Empty(program.Faults);
        return string.Join(", ", program.Uniforms.Select(uniform => $"{uniform.Type.Spelling} {uniform.Name}"));
    }

    /// <summary>The one fault, as in <c>AP4002 a.frag(1,5)</c>.</summary>
    public static string FaultOf(GlslProgram program)
    {
        Fault fault = Assert.Single(program.Faults);
        return $"{fault.Code} {Path.GetFileName(fault.Place.File)}({fault.Place.Line},{fault.Place.Column})";
    }
}
