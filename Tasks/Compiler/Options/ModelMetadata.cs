using AssetPipeline.Compiler.Models;
using static AssetPipeline.Compiler.Options.ItemOption;

namespace AssetPipeline.Compiler.Options;

/// <summary>The one declaration of each model option.</summary>
internal static class ModelMetadata
{
    public static IReadOnlyList<ItemOption<ModelOptions>> All { get; } =
    [
        Number<ModelOptions>(
            "TexelBudget",
            "The share of the images' texels to keep.",
            "above 0 and at most 1",
            v => v is > 0 and <= 1,
            (o, v) => o with { TexelBudget = v }),
        Number<ModelOptions>(
            "SurfacePsnr", "The least PSNR over the model's surface, in dB.", "above 0", v => v > 0, (o, v) => o with { SurfacePsnr = v }),
        File("Importance", "A grey mask over the model's images: brighter regions keep more texels.", (o, v) => o with { Importance = v }),
        File("FaceCascade", "An OpenCV cascade file; the faces that it finds keep more texels.", (o, v) => o with { FaceCascade = v }),
        File("BaseColor", "The image for materials that name none.", (o, v) => o with { BaseColor = v }),
        Switch<ModelOptions>("FlipY", "Whether the model's v runs the other way than its format says.", (o, v) => o with { FlipY = v }),
    ];

    private static ItemOption<ModelOptions> File(string name, string meaning, Func<ModelOptions, string, ModelOptions> set) =>
        new(name, meaning, "a path", (options, text) => text.Contains('\0') ? null : set(options, text));
}
