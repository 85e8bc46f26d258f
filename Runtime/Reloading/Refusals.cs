using System.Text.RegularExpressions;

namespace AssetPipeline.Reloading;

/// <summary>Words what the game itself finds wrong with an edit, in the form of the build's errors.</summary>
internal static partial class Refusals
{
    public static string Of(AssetHandle asset, Exception fault)
    {
        if (asset is TextureHandle or ModelHandle || fault is not InvalidDataException)
        {
            string cause = fault.Message.ReplaceLineEndings(" ").TrimEnd('.');
            return $"{asset.Name}: error {ReloadCodes.NotTaken}: The edit cannot be loaded: {cause}.";
        }

        // A driver's later errors mostly follow from its first. An error in linking has no place.
        MatchCollection lines = PlacedLine().Matches(fault.Message);
        return (lines.FirstOrDefault(line => !line.Groups["text"].Value.StartsWith("warning", StringComparison.Ordinal))
            ?? lines.FirstOrDefault()) is Match first
            ? $"{first.Groups["place"]}: error {ReloadCodes.DriverRefused}: The driver refused the shader: {first.Groups["text"]}"
            : $"{asset.Name}: error {ReloadCodes.DriverRefused}: The shader was refused, as {fault.Message.ReplaceLineEndings(" ")}";
    }

    /// <summary>Null if all of the edit was taken.</summary>
    public static string? Warning(AssetHandle asset, object value) => value is GpuModel { IsOutdated: true }
        ? $"{asset.Name}: warning {ReloadCodes.ModelOutdated}: "
            + "The model has other nodes, meshes or materials now, so only its images were reloaded. "
            + "Unload and load it, or start the game again."
        : null;

    [GeneratedRegex(@"^(?<place>.+?\(\d+,\d+\)): (?:error: )?(?<text>.*)$", RegexOptions.Multiline)]
    private static partial Regex PlacedLine();
}
