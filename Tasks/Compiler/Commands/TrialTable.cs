using System.Globalization;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Commands;

/// <summary>Codecs and their figures, as aligned text and as JSON.</summary>
internal static class TrialTable
{
    public const string Unknown = "-";

    /// <summary>What <c>Smallest</c> tried for a texture, with a tilde before an estimate. For any other texture it has no lines.</summary>
    public static IEnumerable<string> Lines(StoredTexture texture) => texture.Trials.Count == 0 ? [] : Align(
    [
        ["Codec", "GPU bytes", "Bits/texel", "PSNR", "Max error", "Outcome"],
        .. texture.Trials.Select(trial =>
            (string[])[trial.CodecName(), .. Sizes(trial, texture.Info), Psnr(trial), MaxError(trial), trial.Outcome.Describe()]),
    ]);

    /// <summary>The first and the last column are words, and the others are figures.</summary>
    public static IEnumerable<string> Align(IReadOnlyList<string[]> rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        return rows.Select(row => string.Join(
            "  ", row.Select((cell, i) => i == 0 || i == row.Length - 1 ? cell.PadRight(widths[i]) : cell.PadLeft(widths[i]))).TrimEnd());
    }

    public static string[] Sizes(CodecTrial trial, TextureInfo info) =>
        [
            Figure(trial.GpuBytes, "N0", trial.Outcome == TrialOutcome.SampleLarger),
            Figure(BitsPerTexel(trial, info), "F2", trial.Outcome == TrialOutcome.SampleLarger),
        ];

    public static string Psnr(CodecTrial trial) =>
        trial.Psnr is double.PositiveInfinity ? "lossless" : Figure(trial.Psnr, "F2", trial.IsEstimate());

    public static string MaxError(CodecTrial trial) => Figure(trial.MaxError, "0.##", trial.IsEstimate());

    public static string Figure(double? value, string format, bool isEstimate = false) =>
        value is double number ? (isEstimate ? "~" : "") + number.ToString(format, CultureInfo.InvariantCulture) : Unknown;

    /// <summary>
    /// JSON has no infinity, so a lossless PSNR is null, like one that is not known. Its largest error of 0 tells them apart.
    /// </summary>
    public static Dictionary<string, object?> Json(CodecTrial trial, TextureInfo info) => new()
    {
        ["compression"] = trial.CodecName(),
        ["gpuBytes"] = trial.GpuBytes,
        ["bitsPerTexel"] = BitsPerTexel(trial, info),
        ["psnr"] = trial.Psnr is double.PositiveInfinity ? null : trial.Psnr,
        ["maxError"] = trial.MaxError,
        ["estimated"] = trial.IsEstimate(),
        ["outcome"] = JsonName(trial.Outcome),
    };

    private static string JsonName(TrialOutcome outcome) => System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName(outcome.ToString());

    private static double? BitsPerTexel(CodecTrial trial, TextureInfo info) => trial.GpuBytes * 8.0 / info.TexelCount;
}
