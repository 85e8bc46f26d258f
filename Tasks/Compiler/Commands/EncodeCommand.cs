using System.CommandLine;
using AssetPipeline.Compiler.Batch;
using AssetPipeline.Compiler.Build;
using AssetPipeline.Compiler.Cache;
using AssetPipeline.Compiler.Interchange;
using AssetPipeline.Compiler.Options;
using AssetPipeline.Encoders;

namespace AssetPipeline.Compiler.Commands;

/// <summary><c>assetpipe encode</c>.</summary>
internal static class EncodeCommand
{
    public static Command Create()
    {
        Argument<string[]> images = FileArguments.Inputs(
            "images", "PNG, JPEG, BMP, TGA, WebP, TIFF, GIF, DDS or KTX2 files, folders of them, or wildcards.");
        Option<string> output = FileArguments.Output(
            "path", "The .atex, .dds or .ktx2 file to write, or a folder. By default each output is beside its image.");
        var format = new Option<string>("--format")
        {
            Description = "The format of the outputs. Use atex, dds or ktx2.",
            HelpName = "value",
        };
        var command = new Command("encode", "Compress images into .atex, DDS or KTX2 files.") { images, output, format };
        var threads = new ThreadsFlag(command);
        MetadataFlags flags = new MetadataFlags().Add(command, TextureMetadata.All);
        var cacheFlags = new CacheFlags(command);
        command.SetAction(call =>
        {
            string[] inputs = call.GetRequiredValue(images);
            return CommandLine.Report(inputs.Length == 1 ? inputs[0] : "assetpipe", () =>
            {
                string? given = call.GetValue(output);
                ContainerFormat? asked = ParseFormat(call.GetValue(format));
                bool isBatch = inputs.Length > 1 || ImageSearch.IsSearch(inputs[0]) || (given is not null && NamesFolder(given, asked));
                TextureOptions options = TextureOptions.Parse(flags.Read(call)).From(Environment.CurrentDirectory) with
                {
                    Container = isBatch || given is null ? asked ?? ContainerFormat.Atex : FormatOf(given, asked),
                };
                ContainerFormats.Check(options);
                EncodeSettings settings = threads.Read(call);
                return isBatch
                    ? EncodeMany(inputs, given, options, settings, print => cacheFlags.Open(call, print))
                    : EncodeOne(inputs[0], given, options, settings, cacheFlags.Open(call));
            });
        });
        return command;
    }

    private static int EncodeOne(string source, string? output, TextureOptions options, EncodeSettings settings, AssetCache cache)
    {
        using (cache)
        {
            using var encoder = new FileEncoder(options, settings, cache, memory: null);
            encoder.Encode(source, FileArguments.OutputFor(source, output, options.Container.Extension())).Lines.ForEach(Console.WriteLine);
            return CommandLine.Success;
        }
    }

    private static int EncodeMany(
        string[] inputs, string? folder, TextureOptions options, EncodeSettings settings, Func<Action<string>, AssetCache> openCache)
    {
        if (folder is not null && !Directory.Exists(folder) && (File.Exists(folder) || ContainerFormats.Of(folder) is not null))
        {
            throw new AssetException(
                OptionCodes.WrongCall,
                $"With many images, -o names a folder, and '{folder}' is a file's name. Choose the outputs' format with --format.");
        }

        // With every core to use, each file may take them all, so that a large one does not end on one thread. A lower limit is shared out.
        var plan = BatchPlan.Of(inputs, folder, options.Container);
        int threadsEach = settings.Threads >= Environment.ProcessorCount
            ? settings.Threads
            : settings.Threads / Math.Clamp(plan.Conversions.Count, 1, settings.Threads);
        var bar = new ProgressBar();
        using AssetCache cache = openCache(line => bar.Print(Console.Error, line));
        using var encoder = new FileEncoder(options, settings with { Threads = threadsEach }, cache, RamAllowance.OfMachine());
        return new BatchRun(plan, encoder, bar).Run(settings.Threads);
    }

    // A shell may expand a wildcard to one file, which must go where many would.
    private static bool NamesFolder(string output, ContainerFormat? format) =>
        Path.EndsInDirectorySeparator(output)
        || (Directory.Exists(output)
            ? ContainerFormats.Of(output) is null
            : format is not null && !Path.HasExtension(output) && !File.Exists(output));

    private static ContainerFormat? ParseFormat(string? text) => text is null ? null
        : ContainerFormats.Of("." + text.TrimStart('.')) is ContainerFormat format && ItemOption.Is(text.TrimStart('.'), format.Name())
            ? format
        : throw new AssetException(OptionCodes.WrongValue, $"--format {text} is not valid. Use atex, dds or ktx2.");

    private static ContainerFormat FormatOf(string output, ContainerFormat? asked) => ContainerFormats.Of(output) switch
    {
        ContainerFormat named when (asked ?? named) != named =>
            throw new AssetException(
                OptionCodes.WrongCall,
                $"--format asks for {asked!.Value.Name()}, and -o names a {named.Extension()} file. Leave --format out."),
        null when asked is null && output.EndsWith(".ktx", StringComparison.OrdinalIgnoreCase) =>
            throw new AssetException(OptionCodes.WrongCall, "KTX 1 cannot be written. Name the output .ktx2."),
        var named => named ?? asked ?? ContainerFormat.Atex,
    };
}
