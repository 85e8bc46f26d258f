using System.CommandLine;
using System.Text.Json;
using AssetPipeline.Compiler.Interchange;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Commands;

/// <summary><c>assetpipe info</c>.</summary>
internal static class InfoCommand
{
    public static Command Create()
    {
        Argument<string> file = FileArguments.Input("file", "An .atex, DDS or KTX2 file.");
        var json = new Option<bool>("--json") { Description = "Print one JSON object." };
        var command = new Command("info", "Describe a texture.") { file, json };
        command.SetAction(call => CommandLine.Report(call.GetRequiredValue(file), () =>
        {
            bool asJson = call.GetValue(json);
            Console.WriteLine(BuiltFiles.Read(
                call.GetRequiredValue(file),
                texture => Describe(texture, asJson),
                image => asJson ? Json(Facts(image)) : Text(Facts(image), "unknown")));
        }));
        return command;
    }

    public static string Summary(StoredTexture texture) =>
        $"{texture.Compression}, {texture.Info.Width}x{texture.Info.Height}, "
            + $"{texture.Info.LevelCount} level{(texture.Info.LevelCount == 1 ? "" : "s")}, "
        + $"{texture.GpuBytes} GPU bytes, {texture.BitsPerTexel:F2} bits per texel, "
        + $"{(double.IsFinite(texture.Psnr) ? $"{texture.Psnr:F2} dB" : "lossless")}";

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

    // Such a file does not know its source, so it has no PSNR.
    private static (string Name, object? Value)[] Facts(ContainerImage image) =>
    [
        ("width", image.Width),
        ("height", image.Height),
        ("levels", image.LevelCount),
        ("compression", image.Layout.Name),
        ("gpuBytes", image.GpuBytes),
        ("bitsPerTexel", image.GpuBytes * 8.0 / image.Shape.TexelCount),
        ("psnr", null),
        ("container", image.Format.Name()),
        ("alpha", image.Alpha.ToString()),
        ("srgb", image.Srgb),
        ("swizzle", image.Channels),
        ("origin", image.Orientation.ToString()),
    ];

    private static string Describe(StoredTexture texture, bool asJson) => asJson
        ? Json([.. Facts(texture), ("trials", texture.Trials.Select(trial => TrialTable.Json(trial, texture.Info)).ToList())])
        : string.Join(
            Environment.NewLine,
            (string[])[Text(Facts(texture), "lossless"), .. texture.Trials.Count > 0 ? TrialTable.Lines(texture).Prepend("") : []]);

    private static string Text((string Name, object? Value)[] facts, string absent) =>
        string.Join(Environment.NewLine, facts.Select(fact => $"{fact.Name,-14}{Shown(fact.Value) ?? absent}"));

    private static object? Shown(object? value) => value switch
    {
        double number => Math.Round(number, 3),
        bool yes => yes ? "true" : "false",
        _ => value,
    };

    private static string Json((string Name, object? Value)[] facts) =>
        JsonSerializer.Serialize(facts.ToDictionary(fact => fact.Name, fact => fact.Value));
}
