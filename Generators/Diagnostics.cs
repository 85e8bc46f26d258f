using AssetPipeline.Generators.Glsl;
using AssetPipeline.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace AssetPipeline.Generators;

/// <summary>Shows faults in the C# compiler's output and in the IDE.</summary>
internal static class Diagnostics
{
    public static void Report(SourceProductionContext output, IEnumerable<Fault> faults)
    {
        foreach (Fault fault in faults)
        {
            output.ReportDiagnostic(Diagnostic.Create(DescriptorOf(fault.Code), LocationOf(fault.Place), fault.Message));
        }
    }

    private static DiagnosticDescriptor DescriptorOf(string code) => code == NameCodes.ClassTaken
        ? new(code, "The generated class has another name", "{0}", "AssetPipeline", DiagnosticSeverity.Warning, isEnabledByDefault: true)
        : new(code, "An asset cannot be built", "{0}", "AssetPipeline", DiagnosticSeverity.Error, isEnabledByDefault: true);

    private static Location LocationOf(Place place)
    {
        var position = new LinePosition(Math.Max(place.Line - 1, 0), Math.Max(place.Column - 1, 0));
        return place.File is null ? Location.None : Location.Create(place.File, default, new LinePositionSpan(position, position));
    }
}
