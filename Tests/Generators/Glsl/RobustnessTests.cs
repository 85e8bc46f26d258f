using System.Text.RegularExpressions;
using AssetPipeline.Generators.Glsl;
using static AssetPipeline.Tests.Generators.Glsl.Frontend;

namespace AssetPipeline.Tests.Generators.Glsl;

public class RobustnessTests
{
    private static readonly string[][] Seeds =
    [
        .. new[] { Samples.Vertex, Samples.Fragment, Samples.Compute }
            .Select(source => Regex.Matches(source.Replace("#include \"common.glsl\"", Samples.Common), @"\w+|\s+|.")
                .Select(match => match.Value)
                .ToArray()),
    ];

    private static readonly string[] Words =
    [
        .. Seeds.SelectMany(seed => seed).Distinct(), "\n#if ", "\n#else\n", "\n#endif\n",
        "\n#ifdef GL_X\n", "\n#define ", "\n#undef ", "\n#include ", "defined", "##", "\0",
        "\uD800", "-1", "0", "2147483647", "4294967296", "1e999", "0x", "[]", "?",
        ":", "<<", "offset", "align", "dmat3", "length", "__LINE__", "_",
    ];

    private static readonly Dictionary<string, Func<string>> Runaways = new()
    {
        ["brackets"] = () => "int a = " + Repeat("(", 10_000),
        ["signs"] = () => $"uniform int a[{Repeat("- ", 10_000)}1];",
        ["condition"] = () => $"#if {Repeat("(", 10_000)}\n#endif",
        ["conditionals"] = () => Repeat("#if 1\n", 10_000),
        ["dimensions"] = () => $"uniform int a{Repeat("[1]", 10_000)};",
        ["macro calls"] = () => $"#define F(x) x\n{Repeat("F(", 200)}1{Repeat(")", 200)}",
        ["doubling macros"] = () => Chain(60, i => $"#define M{i + 1} M{i} M{i}\n") + "M60",
        ["doubling names"] = () => $"#define C(x) x##x\n#define D(x) C(x)\n{Repeat("D(", 30)}a{Repeat(")", 30)}",
        ["deep structs"] = () => "struct S0 { int a; };" + Chain(100, i => $"struct S{i + 1} {{ S{i} a; }};"),
        ["doubling structs"] = () => DoublingStructs() + "uniform S60 s;",
        ["doubling structs in a block"] = () => DoublingStructs() + "uniform B { S60 s; };",
        ["blocks"] = () => "uniform B { int a; } b[60000][60000];",
    };

    public static TheoryData<string> RunawayNames => [.. Runaways.Keys];

    [Theory]
    [MemberData(nameof(RunawayNames))]
    public void A_runaway_meets_a_limit(string name) => Assert.Equal(ShaderCodes.Limit, Assert.Single(Read(Runaways[name]()).Faults).Code);

    [Fact]
    public void Doubling_includes_meet_a_limit()
    {
        (string, string)[] files = [.. Enumerable.Range(0, 40).Select(i => ($"{i}", i == 39 ? "" : Repeat($"#include \"{i + 1}\"\n", 2)))];
        Assert.Equal(ShaderCodes.Limit, Assert.Single(Read("#include \"0\"", "", files).Faults).Code);
    }

    [Fact]
    public void Damaged_shaders_give_faults_with_places_and_never_throw()
    {
        var random = new Random(1);
        List<Fault> faults =
            [.. Enumerable.Range(0, 1000).SelectMany(_ => Read(Mutate(random), "", ("../Shaders/common.glsl", "")).Faults)];
        Assert.All(faults, fault => Assert.True(fault.Place is { Line: > 0, Column: > 0 }, fault.ToString()));
        Assert.Superset(
            new HashSet<string> { "AP4001", "AP4002", "AP4003", "AP4007", "AP4008" }, faults.Select(fault => fault.Code).ToHashSet());
    }

    [Fact]
    public void Damaged_shaders_never_break_the_generated_code()
    {
        var random = new Random(2);
        Game game = new Game().Texture("a.png").File("Shaders/common.glsl", "");
        game.Code = "static class Script { static object Use() => (MyGame.Assets.A, MyGame.Assets.Shaders.P29); }";
        for (int i = 0; i < 30; i++)
        {
            game.Program($"Shaders/p{i}", ("vert", Mutate(random)));
        }

        Assert.NotEmpty(game.Build());
    }

    private static string Mutate(Random random)
    {
        List<string> words = [.. Seeds[random.Next(Seeds.Length)]];
        for (int edits = random.Next(1, 5); edits > 0; edits--)
        {
            int at = random.Next(words.Count);
            words.RemoveRange(at, Math.Min(random.Next(3), words.Count - at));
            words.InsertRange(at, random.GetItems(Words, random.Next(3)));
        }

        return string.Concat(words);
    }

    private static string DoublingStructs() => "struct S0 { int a; };" + Chain(60, i => $"struct S{i + 1} {{ S{i} a, b; }};");

    private static string Repeat(string text, int count) => Chain(count, _ => text);

    private static string Chain(int count, Func<int, string> link) => string.Concat(Enumerable.Range(0, count).Select(link));
}
