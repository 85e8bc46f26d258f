using System.CommandLine;
using AssetPipeline.Compiler.Build;
using AssetPipeline.Compiler.Cache;
using AssetPipeline.Compiler.Options;
using AssetPipeline.Container;
using AssetPipeline.Encoders;

namespace AssetPipeline.Compiler.Commands;

/// <summary><c>assetpipe encode</c>.</summary>
internal static class EncodeCommand
{
    public static Command Create()
    {
        Argument<string> image = CommandLine.Input("image", "A PNG, JPEG, BMP, TGA, WebP, TIFF or GIF file.");
        var output = new Option<string>("--output", "-o") { Description = "The file to write. By default it is the image's name with .atex.", HelpName = "file" };
        var threads = new Option<int>("--threads") { Description = "The most threads to use. It never changes the output.", HelpName = "count" };
        var command = new Command("encode", "Compress an image into an .atex file.") { image, output, threads };
        MetadataFlags flags = new MetadataFlags().Add(command, TextureMetadata.All);
        var cacheFlags = new CacheFlags(command);
        command.SetAction(call => CommandLine.Report(call.GetRequiredValue(image), () =>
        {
            string source = call.GetRequiredValue(image), target = CommandLine.Output(source, call.GetValue(output), ".atex");
            var settings = new EncodeSettings { Threads = call.GetValue(threads) is > 0 and int count ? count : Environment.ProcessorCount };
            var step = BuildStep.Texture(source, TextureOptions.Parse(flags.Read(call)).From(Environment.CurrentDirectory));
            using AssetCache cache = cacheFlags.Open(call);
            BuildProduct product = cache.Get(step.ListIngredients?.Invoke(), () => step.Encode(settings), settings.Cancellation);
            string summary = InfoCommand.Summary(TextureFile.Read(product.Bytes));
            AtomicFile.Write(target, product.Bytes);
            Console.WriteLine($"{target}: {summary}{(product.CacheName is string name ? $" (from {name})" : "")}");
            foreach (string note in product.Notes.Concat(TrialTable.Lines(TextureFile.Read(product.Bytes))))
            {
                Console.WriteLine(note);
            }
        }));
        return command;
    }
}
