using System.Reflection;
using AssetPipeline.Generators.Model;
using CsCheck;
using Microsoft.CodeAnalysis;

namespace AssetPipeline.Tests.Generators;

public class NamingTests
{
    private static readonly string[] Pieces =
    [
        "a", "A", "maps", "Maps", "assets", "Content", "AllTextures", "allTextures",
        "ShaderBlocks", "shader", "Shader", "equals", "ToString", "GetType", "class",
        "System", "global", "AssetPipeline", "MyGame", "get_A", "2", "_", "-", " ", ".",
        "#", "%", "%09", ";", "'", "\"", "\\", "{", "<b>", "&", "*/", "]]>", "\n",
        "\t", "\u2028", "\u0085", "\u202E", "\u200D", "é", "e\u0301", "ß", "ı", "ǆ", "地図", "٣", "😀", "𝒜", "\uFFFF",
    ];

    [Theory]
    [InlineData("u_albedo", "UAlbedo")]
    [InlineData("lightPos", "LightPos")]
    [InlineData("2d", "_2d")]
    [InlineData("hero-run 01", "HeroRun01")]
    [InlineData("HUD.old", "HUDOld")]
    [InlineData("e\u0301te\u0301", "Été")]
    [InlineData("地図", "地図")]
    [InlineData("पानी", "पानी")]
    [InlineData("1\uFE0F\u20E3 up", "_1Up")]
    [InlineData("😀", "_")]
    public void A_name_follows_the_rule(string name, string member) => Assert.Equal(member, MemberNames.From(name));

    [Fact]
    public void A_clash_with_the_class_a_folder_or_a_member_gets_an_underscore()
    {
        Game game = new Game()
            .Texture("Assets/Maps/maps.png")
            .Texture("Content/maps.png")
            .Texture("toString.png")
            .Texture("all textures.png")
            .Texture("assets.png");
        game.Code = """
            using static MyGame.Assets;
            static class Script { public static string Run() => $"{Maps.Maps_} {Maps_} {ToString_} {AllTextures_} {Assets_} {AllTextures.Count}"; }
            """;
        Assert.Equal("Assets/Maps/maps.png Content/maps.png toString.png all textures.png assets.png 5", game.Run<string>());
    }

    [Fact]
    public void Our_fixed_names_win_a_clash_and_those_that_we_derive_give_way()
    {
        Game game = new Game()
            .Texture("shader blocks.png").Texture("litShader.png").Texture("Maps/Maps/maps.png").Texture("content/Assets/equals.png")
            .Program(
                "lit", ("vert", "in vec2 uv; uniform float attributes, use, camera, litShader_; uniform Camera { float u_time, uTime; };"));
        game.Code = """
            using static MyGame.Assets;

            static class Script
            {
                static object[] Use(LitShader_ lit) =>
                [
                    ShaderBlocks_, LitShader, Maps.Maps_.Maps, Assets_.Equals_, LitShader_.Attributes.Uv,
                    lit.Attributes_ + lit.Use_ + lit.Camera + lit.LitShader, lit.Camera_!, new ShaderBlocks.Camera { UTime = 1, UTime_ = 2 },
                ];
            }
            """;

        Assert.Empty(game.Build());
    }

    [Theory]
    [InlineData("namespace MyGame { class System; class AssetPipeline; class Graphics; class Assets<T>; class TextureHandle; }", "Assets")]
    [InlineData(
        "namespace MyGame.System { } namespace MyGame.AssetPipeline { } "
            + "namespace MyGame.MyGame { } namespace Graphics { } namespace Assets { }",
        "Assets")]
    [InlineData(
        "namespace MyGame { /** More. */ public static partial class Assets { internal class System; internal class AssetPipeline; } }",
        "Assets")]
    [InlineData("namespace MyGame.Assets.Scripts { class Player; }", "Assets_")]
    [InlineData("namespace MyGame { class Assets; enum Assets_ { } }", "Assets__")]
    public void The_games_own_names_never_break_the_generated_code(string declarations, string className)
    {
        Game game = new Game().Texture("a.png").Program("p", ("frag", "uniform sampler2D s; uniform B { mat3 m[2]; };"));
        game.Code = $"{declarations} static class Script {{ static object Use() => (MyGame.{className}.A, MyGame.{className}.P); }}";

        Assert.Equal(
            className == "Assets" ? [] : [("AP5004", DiagnosticSeverity.Warning)], game.Build().Select(ours => (ours.Id, ours.Severity)));
    }

    [Theory]
    [InlineData("ui/play-button.png", "ui/play_button.png", "AP5001")]
    [InlineData("rock.jpg", "rock.png", "AP5001")]
    [InlineData("Assets/a.png", "Content/a.png", "AP5001")]
    [InlineData("Rock.png", "rock.png", "AP5002")]
    [InlineData("ROCK.png", "rock.png", "AP5002")]
    [InlineData("ROCK.jpg", "rock.png", "AP5002")]
    [InlineData("UI/a.png", "ui/a.png", "AP5002")]
    public void Two_files_that_collide_get_one_error_that_names_both(string first, string second, string code)
    {
        Diagnostic error = Assert.Single(new Game().Texture(first).Texture(second).Generate().Diagnostics);
        Assert.Equal(code, error.Id);
        Assert.Contains($"'{first}' and '{second}'", error.GetMessage(null), StringComparison.Ordinal);
    }

    [Fact]
    public void Two_uniforms_that_would_share_a_member_get_an_error() =>
        Assert.Equal("AP5003", Assert.Single(new Game().Program("p", ("frag", "uniform float u_time, uTime;")).Build()).Id);

    [Fact]
    public void A_name_stays_text_in_code_and_comments()
    {
        string name = string.Concat(Pieces) + "\"); } class Evil { </c></summary>.png";
        Game game = new Game().Texture(name);
        game.Code = "static class Script { public static string Run() => MyGame.Assets.AllTextures[0].Name; }";
        Assert.Equal(name, game.Run<string>());
    }

    [Fact]
    public void Any_set_of_names_compiles_or_gets_our_own_error()
    {
        Gen<string> part = Gen.Frequency(
            (6, Gen.Int[0, Pieces.Length - 1].Select(i => Pieces[i])),
            (1, Gen.Char['\u0001', '\uD7FF'].Select(c => c.ToString()))).Array[1, 2].Select(string.Concat);
        Gen<(string Path, bool IsProgram)[]> assets =
            Gen.Select(part.Array[1, 3].Select(parts => string.Join('/', parts)), Gen.Bool).Array[1, 30];
        var random = new PCG(1, 2);
        int withoutErrors = 0;
        for (int i = 0; i < 12; i++)
        {
            (string Path, bool IsProgram)[] set = [.. assets.Generate(random, null, out _).Distinct()];
            Game game = new Game("My.Game")
                .Line("class", i % 2 == 0 ? "" : part.Generate(random, null, out _))
                .Line("public", "true")
                .File("a.frag", "uniform B { bool b; };");
            foreach ((string path, bool isProgram) in set)
            {
                _ = isProgram
                    ? game.Line("program", path, path + ".ashader", "", "frag", Game.Folder + "a.frag")
                    : game.Texture(path + ".png");
            }

            var (assembly, errors) = game.BuildAndLoad();
            if (!errors.IsEmpty)
            {
                Assert.All(errors, error => Assert.StartsWith("AP500", error.Id, StringComparison.Ordinal));
                continue;
            }

            IEnumerable<string> handles = assembly.GetTypes().SelectMany(type =>
                type.GetProperties(BindingFlags.Public | BindingFlags.Static))
                .Select(property => property.GetValue(null)).OfType<AssetHandle>().Select(handle => handle.Name);
            Assert.Equal(
                set.Select(asset => asset.Path + (asset.IsProgram ? "" : ".png")).Order(StringComparer.Ordinal),
                handles.Order(StringComparer.Ordinal));
            withoutErrors++;
        }

        Assert.InRange(withoutErrors, 3, 11);
    }
}
