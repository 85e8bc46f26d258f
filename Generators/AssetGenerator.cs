using AssetPipeline.Generators.Emit;
using AssetPipeline.Generators.Glsl;
using AssetPipeline.Generators.Glsl.Preprocessing;
using AssetPipeline.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace AssetPipeline.Generators;

/// <summary>Generates the <c>Assets</c> class and the shader classes from the build's manifest. It never looks at the game's C#.</summary>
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
        IncrementalValuesProvider<AssetTree> tree = manifest.Select((m, _) => AssetTree.Of(m)).WithTrackingName("Tree");
        context.RegisterSourceOutput(tree, (output, assets) =>
        {
            Report(output, assets.Faults);
            output.AddSource("Assets.g.cs", AssetsEmitter.Emit(assets));
        });

        IncrementalValuesProvider<(ShaderModel Model, ValueList<Fault> Faults)> programs = manifest
            .SelectMany((m, _) => m.Programs)
            .Combine(context.AdditionalTextsProvider.Collect().Select((files, _) => files.ToLookup(file => SourcePath.Normalize(file.Path), StringComparer.OrdinalIgnoreCase)))
            .Select((pair, cancel) => ShaderModel.Read(pair.Left, path => Read(pair.Right[path], path, cancel)))
            .WithTrackingName("Programs");
        context.RegisterSourceOutput(programs.SelectMany((program, _) => program.Faults).Collect(), (output, faults) => Report(output, faults.Distinct()));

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

    private static string? Read(IEnumerable<AdditionalText> candidates, string path, CancellationToken cancel) =>
        candidates.OrderBy(file => SourcePath.Normalize(file.Path) != path).FirstOrDefault()?.GetText(cancel) is SourceText text
            ? SourceEncoding.Mend(text.ToString(), text.Encoding)
            : null;

    // Roslyn compares hint names without case, and members may differ by case alone.
    private static string HintName(ShaderClass shader) =>
        $"{shader.Name}.{(shader.Path + shader.Name).Aggregate(2166136261, (hash, c) => (hash ^ c) * 16777619):x8}.g.cs";

    private static void Report(SourceProductionContext output, IEnumerable<Fault> faults)
    {
        foreach (Fault fault in faults)
        {
            var position = new LinePosition(Math.Max(fault.Place.Line - 1, 0), Math.Max(fault.Place.Column - 1, 0));
            Location location = fault.Place.File is null ? Location.None : Location.Create(fault.Place.File, default, new LinePositionSpan(position, position));
            var descriptor = new DiagnosticDescriptor(fault.Code, "An asset cannot be built", "{0}", "AssetPipeline", DiagnosticSeverity.Error, isEnabledByDefault: true);
            output.ReportDiagnostic(Diagnostic.Create(descriptor, location, fault.Message));
        }
    }
}
