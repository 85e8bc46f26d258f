using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using System.Text;
using AssetPipeline.Generators;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace AssetPipeline.Tests.Generators;

/// <summary>A game as the C# compiler sees it: a manifest, GLSL files and the game's own code.</summary>
internal sealed class Game
{
    public const string Folder = "/game/";

    private static readonly MetadataReference[] References =
    [
        .. new[]
        {
            "System.Private.CoreLib",
            "System.Runtime",
            "System.Runtime.InteropServices",
            "System.Numerics.Vectors",
            "System.Memory",
            "System.Collections",
            "AssetPipeline.Runtime",
        }
            .Select(name => MetadataReference.CreateFromFile(Assembly.Load(name).Location)),
    ];

    private readonly StringBuilder manifest = new();

    public Game(string space = "MyGame") => Line("namespace", space);

    public Dictionary<string, AdditionalText> Files { get; } = [];

    public string Code { get; set; } = "";

    public LanguageVersion Language { get; init; } = LanguageVersion.CSharp12;

    public NullableContextOptions Nullable { get; init; } = NullableContextOptions.Enable;

    private CSharpParseOptions ParseOptions => new(Language, DocumentationMode.Diagnose);

    public Game Line(params string[] fields)
    {
        manifest.AppendJoin(
            '\t',
            fields.Select(field => field.Replace("%", "%25").Replace("\t", "%09").Replace("\n", "%0A").Replace("\r", "%0D"))).Append('\n');
        return this;
    }

    public Game Texture(string name) => Line("texture", name, $"MyGame.assets/{name}.atex");

    public Game File(string name, string text) => File(name, SourceText.From(text));

    public Game File(string name, SourceText text)
    {
        Files[name] = new Text(Folder + name, text);
        return this;
    }

    public Game Program(string name, params (string Stage, string Source)[] stages)
    {
        Array.ForEach(stages, stage => File($"{name}.{stage.Stage}", stage.Source));
        return Line(
        [
            "program",
            name,
            $"MyGame.assets/{name}.ashader",
            "",
            .. stages.SelectMany(stage => new[] { stage.Stage, $"{Folder}{name}.{stage.Stage}" }),
        ]);
    }

    public CSharpCompilation Compilation() => CSharpCompilation.Create(
        "MyGame",
        [CSharpSyntaxTree.ParseText(Code, ParseOptions)],
        References,
        new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: Nullable, warningLevel: 9999));

    public GeneratorDriver Driver() => CSharpGeneratorDriver.Create(
        [new AssetGenerator().AsSourceGenerator()],
        [new Text(Folder + "obj/MyGame.assetmanifest", SourceText.From(manifest.ToString())), .. Files.Values],
        ParseOptions,
        driverOptions: new(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true));

    public GeneratorDriverRunResult Generate() => Driver().RunGenerators(Compilation()).GetRunResult();

    /// <summary>Compiles the game, which must give no warning from C#, and returns the generator's own errors.</summary>
    public ImmutableArray<Diagnostic> Build() => Build(Stream.Null);

    /// <summary>Compiles and loads a game that has no errors.</summary>
    public Assembly Load()
    {
        (Assembly game, ImmutableArray<Diagnostic> ours) = BuildAndLoad();
        Assert.Empty(ours);
        return game;
    }

    /// <summary>The game, which compiles even if the generator has complaints, and those complaints.</summary>
    public (Assembly Game, ImmutableArray<Diagnostic> Ours) BuildAndLoad()
    {
        using var image = new MemoryStream();
        ImmutableArray<Diagnostic> ours = Build(image);
        image.Position = 0;
        return (new AssemblyLoadContext(null).LoadFromStream(image), ours);
    }

    /// <summary>Calls <c>Script.Run</c> in the game's code.</summary>
    public T Run<T>(params object[] arguments) => (T)Call(Load(), "Run", arguments);

    public static object Call(Assembly game, string method, params object[] arguments) =>
        game.GetType("Script").GetMethod(method).Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    private ImmutableArray<Diagnostic> Build(Stream image)
    {
        Driver().RunGeneratorsAndUpdateCompilation(Compilation(), out Compilation output, out ImmutableArray<Diagnostic> ours);
        Diagnostic[] problems = [.. output.Emit(image, xmlDocumentationStream: Stream.Null).Diagnostics.Where(problem =>
            problem.Severity >= DiagnosticSeverity.Warning)];
        Assert.True(problems.Length == 0, string.Join("\n", problems.Take(10)));
        Assert.All(ours, error => Assert.StartsWith("AP", error.Id, StringComparison.Ordinal));
        return ours;
    }

    private sealed class Text(string path, SourceText text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => text;
    }
}
