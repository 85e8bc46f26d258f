using System.CommandLine;
using System.Text.Json;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Commands;

/// <summary><c>assetpipe info</c>.</summary>
internal static class InfoCommand
{
    public static Command Create()
    {
        Argument<string> file = CommandLine.Input("file", "An .atex file.");
        var json = new Option<bool>("--json") { Description = "Print one JSON object." };
        var command = new Command("info", "Describe a texture.") { file, json };
        command.SetAction(call => CommandLine.Report(call.GetRequiredValue(file), () =>
        {
            StoredTexture texture = BuiltFiles.ReadTexture(call.GetRequiredValue(file));
            (string Name, object? Value)[] facts = Facts(texture);
            if (call.GetValue(json))
            {
                PrintJson([.. facts, ("trials", texture.Trials.Select(trial => TrialTable.Json(trial, texture.Info)).ToList())]);
                return;
            }

            foreach ((string name, object? value) in facts)
            {
                Console.WriteLine($"{name,-14}{(value is double number ? Math.Round(number, 3) : value is bool yes ? (yes ? "true" : "false") : value ?? "lossless")}");
            }

            if (texture.Trials.Count > 0)
            {
                Console.WriteLine(string.Join(Environment.NewLine, TrialTable.Lines(texture).Prepend("")));
            }
        }));
        return command;
    }

    public static string Summary(StoredTexture texture) =>
        $"{texture.Compression}, {texture.Info.Width}x{texture.Info.Height}, {texture.Info.LevelCount} level{(texture.Info.LevelCount == 1 ? "" : "s")}, "
        + $"{texture.GpuBytes} GPU bytes, {texture.BitsPerTexel:F2} bits per texel, {(double.IsFinite(texture.Psnr) ? $"{texture.Psnr:F2} dB" : "lossless")}";

    // JSON has no infinity, so a lossless texture's PSNR is null.
    private static (string Name, object? Value)[] Facts(StoredTexture texture) =>
    [
        ("width", texture.Info.Width),
        ("height", texture.Info.Height),
        ("levels", texture.Info.LevelCount),
        ("compression", texture.Compression.ToString()),
        ("gpuBytes", texture.GpuBytes),
        ("bitsPerTexel", texture.BitsPerTexel),
        ("psnr", double.IsFinite(texture.Psnr) ? texture.Psnr : null),
        ("usage", texture.Info.Usage.ToString()),
        ("channels", texture.Info.Channels.ToString()),
        ("alpha", texture.Info.Alpha.ToString()),
        ("srgb", texture.Info.Srgb),
        ("filter", texture.Info.Sampling.MagFilter.ToString()),
        ("minFilter", texture.Info.Sampling.MinFilter.ToString()),
        ("wrapU", texture.Info.Sampling.WrapU.ToString()),
        ("wrapV", texture.Info.Sampling.WrapV.ToString()),
        ("anisotropy", texture.Info.Sampling.Anisotropy),
    ];

    private static void PrintJson((string Name, object? Value)[] facts) =>
        Console.WriteLine(JsonSerializer.Serialize(facts.ToDictionary(fact => fact.Name, fact => fact.Value)));
}
