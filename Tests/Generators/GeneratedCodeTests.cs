using System.Globalization;
using System.Reflection;
using AssetPipeline.Generators.Glsl;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace AssetPipeline.Tests.Generators;

public class GeneratedCodeTests
{
    [Theory]
    [InlineData("Assets")]
    [InlineData("LitShader")]
    [InlineData("ParticlesShader")]
    [InlineData("ShaderBlocks")]
    public Task Generated_code_matches_its_snapshot(string file)
    {
        GeneratedSourceResult source = Samples.AddTo(new Game()).Generate().Results[0].GeneratedSources.Single(source =>
            source.HintName.Split('.')[0] == file);
        return Verify(source.SourceText.ToString(), "cs").UseDirectory("Snapshots").UseFileName(file).DisableDiff();
    }

    [Theory]
    [InlineData(LanguageVersion.CSharp12, NullableContextOptions.Disable, "")]
    [InlineData(LanguageVersion.CSharp12, NullableContextOptions.Enable, "my-game.event.2d")]
    [InlineData(LanguageVersion.Preview, NullableContextOptions.Enable, "Studio.System.AssetPipeline")]
    public void Public_classes_compile_without_a_warning(LanguageVersion language, NullableContextOptions nullable, string space) =>
        Assert.Empty(Samples.AddTo(new Game(space) { Language = language, Nullable = nullable }).Line("public", "true").Build());

    [Fact]
    public void Members_have_the_types_that_a_game_expects()
    {
        Game game = Samples.AddTo(new Game());
        game.Code = """
            using System.Numerics;
            using AssetPipeline;
            using MyGame;
            using static MyGame.Assets.ShaderBlocks;
            static class Script
            {
                public static void Draw(AssetLoader assets, GraphicsBackend graphics)
                {
                    var lit = assets.Load(Assets.Shaders.Lit);
                    var particles = assets.Load(Assets.Shaders.Particles);
                    lit.AlbedoMap = assets.Load(Assets.Maps.Maps_);
                    lit.Model = Matrix4x4.Identity;
                    lit.PointLights[1].Falloff.Linear = lit.Kernel[8] = 2;
                    lit.Camera = particles.Camera = new UniformBuffer<Camera>(graphics);
                    lit.Camera.Write(new() { Eye = Vector3.One, Orthographic = true });
                    particles.Particles = new StorageArray<Particle>(graphics, 10);
                    particles.Trail = new(graphics, 4);
                    particles.Trail.Write([Vector3.One, Vector3.Zero]);
                    particles.Wind[1] = new(graphics);
                }

                public static int[] Run() =>
                    [Assets.Shaders.LitShader.Attributes.APosition, Assets.Shaders.LitShader.Attributes.TangentFrame, Assets.Shaders.LitShader.Attributes.Uv];
            }
            """;
        Assert.Equal([1, 2, 0], game.Run<int[]>());
    }

    [Fact]
    public void Every_basic_type_has_a_member()
    {
        string[] types = [.. BasicType.All.Select(type => type.Name).Where(name => name != "atomic_uint")];
        string source = string.Concat(types.Select(type => $"uniform {type} one_{type}, many_{type}[2], grid_{type}[2][3];\n"));
        Type shader = new Game().Program("all", ("frag", source)).Load().GetType("MyGame.Assets+AllShader");
        Assert.Equal(
            3 * types.Length, shader.GetProperties(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly).Length);
    }

    [Fact]
    public void Uniforms_may_be_named_after_anything_in_their_class()
    {
        IEnumerable<string> inherited = typeof(ShaderProgram).GetMembers(
            BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static)
            .Select(member => member.Name).Where(name => name.All(char.IsLetter) && char.IsUpper(name[0]));
        string names = string.Join(
            ", ", inherited.Concat(["xShader", "attributes", "uniforms", "name", "value", "_", "_1", "lightUniform", "camera"]).Distinct());
        string source = $$"""
            struct light { float {{names}}; };
            uniform light {{names}};
            uniform Camera { float {{names}}; light Light[2]; } block;
            in vec2 Attributes_;
            """;
        Assert.Empty(new Game().Program("x", ("vert", source)).Build());
    }

    [Fact]
    public void Blocks_of_one_name_with_different_layouts_are_told_apart()
    {
        const string Light = "struct Light { float power[2]; };";
        Assembly game = new Game()
            .Program("blur", ("frag", "uniform Params { float radius; }; uniform Same { vec2 size; };" + Light + "uniform A { Light a; };"))
            .Program(
                "fog",
                ("frag", "uniform Params { vec3 tint; }; layout(std140) uniform Same { vec2 size; } same;"
                    + Light + "layout(std430) buffer B { Light b[]; };"))
            .Load();
        Assert.Equal(
            ["A", "Array2`1", "BlurParams", "FogParams", "LightStd140", "LightStd430", "PaddedFloat", "Same"],
            game.GetType("MyGame.Assets+ShaderBlocks").GetNestedTypes().Select(type => type.Name).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void The_largest_blocks_load()
    {
        Game game = new Game()
            .Program("big", ("comp", "layout(std430) buffer A { vec4 a[65536]; }; layout(std430) buffer B { int n; vec4 b[1 << 24]; };"));
        game.Code = """
            using AssetPipeline;
            using System.Numerics;
            using static MyGame.Assets.ShaderBlocks;
            static class Script
            {
                public static StorageBuffer<B, Vector4>? Tail(MyGame.Assets.BigShader shader) => shader.B;
                public static int Run() => System.Runtime.CompilerServices.Unsafe.SizeOf<A>();
            }
            """;
        Assert.Equal(Limits.StructBytes, game.Run<int>());
    }

    [Fact]
    public void An_error_points_into_the_include_once_and_leaves_the_other_members()
    {
        const string Source = "uniform float before;\n#include \"inc/bad.glsl\"\n";
        Game game = new Game()
            .Texture("a.png")
            .File("inc/bad.glsl", "\n  void f() { g(1; }")
            .Program("p", ("frag", Source))
            .Program("q", ("frag", Source));
        game.Code = "static class Script { static object Use(MyGame.Assets.PShader p) => (p.Before, MyGame.Assets.A); }";
        Assert.Equal("/game/inc/bad.glsl(2,15): error AP4002: This '(' is never closed.", Assert.Single(game.Build()).ToString());
    }

    [Fact]
    public void The_culture_does_not_change_the_code()
    {
        static string[] Generate() =>
            [.. Samples.AddTo(new Game()).Texture("icon.png").Generate().GeneratedTrees.Select(tree => tree.ToString())];
        string[] expected = Generate();
        CultureInfo.CurrentCulture = new CultureInfo("tr-TR");
        Assert.Equal(expected, Generate());
    }

    [Fact]
    public void A_project_without_a_manifest_gets_nothing() =>
        Assert.Empty(CSharpGeneratorDriver.Create(new AssetPipeline.Generators.AssetGenerator())
            .RunGenerators(new Game().Compilation())
            .GetRunResult().GeneratedTrees);
}
