using AssetPipeline.Generators.Emit;
using AssetPipeline.Generators.Glsl;
using AssetPipeline.Generators.Glsl.Preprocessing;
using AssetPipeline.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
namespace AssetPipeline.Generators;

/// <summary>
/// Generates the <c>Assets</c> class and the shader classes from the build's manifest. Of the game's C#, it only asks whether the
/// class's name is taken.
/// </summary>
[Generator(LanguageNames.CSharp)]
public sealed class AssetGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValuesProvider<Manifest> manifest = context.AdditionalTextsProvider
            .Where(file => file.Path.EndsWith(Manifest.Extension, StringComparison.OrdinalIgnoreCase))
            .Select((file, cancel) => Manifest.Parse(file.GetText(cancel)?.ToString() ?? ""))
            .Collect()
            .SelectMany((manifests, _) => manifests.Take(1))
            .WithTrackingName("Manifest");
        IncrementalValuesProvider<AssetTree> tree = manifest
            .Combine(context.CompilationProvider)
            .Select((pair, cancel) => (Manifest: pair.Left, Root: RootClass.Of(pair.Left, pair.Right, cancel)))
            .Select((pair, _) => AssetTree.Of(pair.Manifest, pair.Root))
            .WithTrackingName("Tree");
        context.RegisterSourceOutput(tree, (output, assets) =>
        {
            Diagnostics.Report(output, assets.Faults);
            output.AddSource("Assets.g.cs", AssetsEmitter.Emit(assets));
        });

        RegisterShaders(context, manifest, tree);
    }

    private static void RegisterShaders(
        IncrementalGeneratorInitializationContext context,
        IncrementalValuesProvider<Manifest> manifest,
        IncrementalValuesProvider<AssetTree> tree)
    {
        IncrementalValueProvider<ILookup<string, AdditionalText>> filesByPath = context.AdditionalTextsProvider
            .Collect()
            .Select((files, _) => files.ToLookup(file => SourcePath.Normalize(file.Path), StringComparer.OrdinalIgnoreCase));
        IncrementalValuesProvider<(ShaderModel Model, ValueList<Fault> Faults)> programs = manifest
            .SelectMany((m, _) => m.Programs)
            .Combine(filesByPath)
            .Select((pair, cancel) => ShaderModel.Read(pair.Left, path => Read(pair.Right[path], path, cancel)))
            .WithTrackingName("Programs");
        context.RegisterSourceOutput(
            programs.SelectMany((program, _) => program.Faults).Collect(),
            (output, faults) => Diagnostics.Report(output, faults.Distinct()));

        IncrementalValuesProvider<ShaderClasses> classes = tree
            .Combine(programs.Select((program, _) => program.Model).Collect())
            .Select((pair, _) => ShaderClasses.Of(pair.Left, pair.Right))
            .WithTrackingName("Classes");
        context.RegisterSourceOutput(
            classes.SelectMany((all, _) => all.Programs).WithTrackingName("Shaders"),
            (output, shader) => output.AddSource(HintName(shader), ShaderEmitter.Emit(shader)));
        context.RegisterSourceOutput(
            classes.Select((all, _) => all.Blocks).Where(blocks => blocks is not null).WithTrackingName("Blocks"),
            (output, blocks) => output.AddSource("ShaderBlocks.g.cs", BlocksEmitter.Emit(blocks!)));
    }

    // Of files that differ by case alone, the one that is spelled as asked comes first.
    private static string? Read(IEnumerable<AdditionalText> candidates, string path, CancellationToken cancel) =>
        candidates.OrderBy(file => SourcePath.Normalize(file.Path) != path).FirstOrDefault()?.GetText(cancel) is SourceText text
            ? SourceEncoding.Mend(text.ToString(), text.Encoding)
            : null;

    // Roslyn compares hint names without case, and members may differ by case alone.
    private static string HintName(ShaderClass shader) => $"{shader.Name}.{Fnv1a(shader.Path + shader.Name):x8}.g.cs";

    // Unlike a string's own hash code, it is the same in every process.
    private static uint Fnv1a(string text) => text.Aggregate(2166136261, (hash, c) => (hash ^ c) * 16777619);
}
