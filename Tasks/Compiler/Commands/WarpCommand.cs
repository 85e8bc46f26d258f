using System.CommandLine;
using AssetPipeline.Compiler.Models;
using AssetPipeline.Compiler.Models.Gltf;
using AssetPipeline.Compiler.Options;
using AssetPipeline.Encoders;

namespace AssetPipeline.Compiler.Commands;

/// <summary><c>assetpipe warp</c>.</summary>
internal static class WarpCommand
{
    public static Command Create()
    {
        Argument<string> model = FileArguments.Input("model", "A glTF, GLB or OBJ file.");
        Option<string> output = FileArguments.Output("file", "The GLB file to write. By default it is the model's name with .warped.glb.");
        var command = new Command("warp", "Shrink a model's images where they have least to show, and write it as a GLB file.")
        {
            model, output,
        };
        var threads = new ThreadsFlag(command);
        MetadataFlags flags = new MetadataFlags()
            .Add(command, ModelMetadata.All)
            .Add(command, TextureMetadata.All.Where(option => option.Name == nameof(Quality)));
        command.SetAction(call => CommandLine.Report(call.GetRequiredValue(model), () =>
        {
            string source = call.GetRequiredValue(model), target = FileArguments.OutputFor(source, call.GetValue(output), ".warped.glb");
            ModelOptions options = ModelOptions.Parse(flags.Read(call)).From(Environment.CurrentDirectory);
            EncodeSettings settings = threads.Read(call) with { Quality = TextureOptions.Parse(flags.Read(call)).Quality };
            if (Path.GetExtension(target).ToLowerInvariant() is ".gltf" or ".obj"
                || ModelReader.ListFiles(source, options).Contains(Path.GetFullPath(target)))
            {
                throw new AssetException(OptionCodes.WrongCall, "The output is a GLB file of its own. Give -o a name that ends in .glb.");
            }

            GltfDocument document = ModelReader.ReadDocument(source, options, settings.Cancellation);
            WarpSummary summary = ModelWarper.Apply(document, options, settings);
            AtomicFile.Write(target, GlbWriter.Write(document));
            Console.WriteLine($"{target}: {Describe(summary, options)}");
            foreach (string note in summary.Notes)
            {
                Console.WriteLine(note);
            }
        }));
        return command;
    }

    private static string Describe(WarpSummary summary, ModelOptions options) =>
        summary.TexelsBefore == 0 ? "the model has no images. --base-color gives it one."
        : options.Goal is null ? "converted and not warped, since neither --texel-budget nor --surface-psnr is set."
        : $"{summary.TexelsAfter:N0} of {summary.TexelsBefore:N0} texels ({100.0 * summary.TexelsAfter / summary.TexelsBefore:F1}%)"
            + (double.IsFinite(summary.SurfacePsnr) ? $", surface PSNR {summary.SurfacePsnr:F1} dB" : "");
}
