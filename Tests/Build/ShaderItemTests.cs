namespace AssetPipeline.Tests.Build;

public sealed class ShaderItemTests
{
    [Fact]
    public void A_program_follows_its_includes_and_its_defines()
    {
        const string Items = UserProject.Package + """
            <Shader Include="Shaders/**" />
            <Shader Update="Shaders/blur.glsl" Stage="Fragment" />
            <ShaderProgram Include="Shaders/Fog" Files="Shaders/lit.vert;Shaders/lit.frag" Defines="FOG;LIGHTS=4" />
            """;
        using var workspace = new Workspace();
        UserProject project = workspace.Project("Lib", Items);
        project.Write("Shaders/lit.vert", Game.VertexShader);
        project.Write("Shaders/lit.frag", """
            #version 330 core
            #include "common.glsl"
            #ifdef FOG
            uniform float fog[LIGHTS];
            #endif
            out vec4 color;
            void main() { color = tint; }
            """);
        project.Write("Shaders/common.glsl", "#include \"../../Shared/tint.inc\"\n");
        project.Write("../Shared/tint.inc", "uniform vec4 tint;\n");
        project.Write("Shaders/blur.vert", Game.VertexShader);
        project.Write("Shaders/blur.glsl", Game.FragmentShader);
        project.Write(
            "Use.cs",
            Uses("a.Load(Lib.Assets.Shaders.Lit).Tint, a.Load(Lib.Assets.Shaders.Fog).Fog, a.Load(Lib.Assets.Shaders.Blur).Albedo"));

        Assert.Equal(["Shaders/Fog: it is new", "Shaders/blur: it is new", "Shaders/lit: it is new"], project.Build().Built);
        Assert.Equal(["Shaders/Fog.ashader", "Shaders/blur.ashader", "Shaders/lit.ashader"], UserProject.FilesIn(project.Built("")));

        // This file is no item, and is outside the project.
        string include = project.Write("../Shared/tint.inc", "uniform vec4 tint;\nuniform float gain;\n");
        project.Write("Gain.cs", Uses("a.Load(Lib.Assets.Shaders.Lit).Gain").Replace("class Use", "class Gain"));
        Assert.Equal([$"Shaders/Fog: {include} changed", $"Shaders/lit: {include} changed"], project.BuildAgain().Built);

        (project with { Items = Items.Replace("LIGHTS=4", "LIGHTS=8") }).Save();
        Assert.Equal(["Shaders/Fog: its options changed"], project.BuildAgain().Built);

        File.Delete(include);
        Assert.Matches(@"^AP4\d{3} common\.glsl\(1,\d+\)$", Assert.Single(project.FailToBuild("--no-restore").Errors));
    }

    private static string Uses(string members) =>
        $"class Use {{ public static object[] All(AssetPipeline.AssetLoader a) => [{members}]; }}";
}
