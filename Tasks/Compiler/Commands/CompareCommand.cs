using System.CommandLine;
using System.Text.Json;
using AssetPipeline.Compiler.Options;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Smallest;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Commands;

/// <summary><c>assetpipe compare</c>.</summary>
internal static class CompareCommand
{
    public static Command Create()
    {
        Argument<string> image = FileArguments.Input("image", "A PNG, JPEG, BMP, TGA, WebP, TIFF, GIF, DDS or KTX2 file.");
        var json = new Option<bool>("--json") { Description = "Print one JSON object." };
        var command = new Command(
            "compare",
            "Show every codec's size, quality and time on one image. With a target, mark the one that Smallest picks.") { image, json };
        var threads = new ThreadsFlag(command);
        MetadataFlags flags = new MetadataFlags().Add(command, TextureMetadata.All.Except(TextureMetadata.OfQuilt));
        command.SetAction(call => CommandLine.Report(call.GetRequiredValue(image), () =>
        {
            // A Compression is checked and then set aside, so that the flags of an encode can be reused as they are.
            TextureOptions options = ItemOption.ApplyAll(TextureMetadata.All, new TextureOptions(), flags.Read(call)) with
            {
                Compression = null,
                Smallest = true,
            };
            Attempts attempts = TextureCompiler.PrepareAttempts(call.GetRequiredValue(image), options, threads.Read(call));
            var comparison = CodecComparison.Of(attempts);
            Console.WriteLine(call.GetValue(json)
                ? Json(comparison, attempts.Chain.Info)
                : Text(comparison, attempts.Chain.Info, options.Target));
            if (comparison.Missed is not null)
            {
                throw TextureCompiler.Missed(options, comparison.Missed);
            }
        }));
        return command;
    }

    private static string Text(CodecComparison comparison, TextureInfo info, Target? target) => string.Join(Environment.NewLine, (string[])
    [
        $"{info.Width}x{info.Height}, {info.LevelCount} level{(info.LevelCount == 1 ? "" : "s")}, "
            + $"{info.Usage}, {info.Channels}, {target?.ToString() ?? "each codec at its defaults"}",
        "",
        .. TrialTable.Align(
        [
            ["  Codec", "GPU bytes", "Bits/texel", "PSNR", "SSIM", "Max error", "Time", ""],
            .. comparison.Rows.Select(row => Cells(row, info)),
        ]),
        "",
        comparison.Chosen is { } chosen ? $"* Smallest picks {chosen}."
            : target is null ? "Give --min-psnr, --max-error or --bits-per-texel to see what Smallest picks."
            : "No codec meets the target.",
        "Quilt is left out: it makes a new surface, not a copy of the image.",
    ]);

    private static string[] Cells(CodecComparison.Row row, TextureInfo info)
    {
        string? verdict = row.Outcome switch
        {
            TrialOutcome.CannotFit => TrialOutcome.Misses.Describe(),
            TrialOutcome.DropsAlpha => "not exact in alpha",
            _ => row.Outcome?.Describe(),
        };
        return
        [
            (row.Outcome == TrialOutcome.Chosen ? "* " : "  ") + row.Attempt.Codec,
            .. TrialTable.Sizes(row.Figures, info),
            TrialTable.Psnr(row.Figures),
            TrialTable.Figure(row.Ssim, "F4"),
            TrialTable.MaxError(row.Figures),
            TrialTable.Figure(row.Attempt.Time.TotalMilliseconds, row.Attempt.Time.TotalMilliseconds < 10 ? "F1" : "N0") + " ms",
            string.Join("; ", ((string?[])[verdict, row.Remark]).OfType<string>()),
        ];
    }

    private static string Json(CodecComparison comparison, TextureInfo info) => JsonSerializer.Serialize(new Dictionary<string, object?>
    {
        ["width"] = info.Width,
        ["height"] = info.Height,
        ["levels"] = info.LevelCount,
        ["chosen"] = comparison.Chosen?.ToString(),
        ["codecs"] = comparison.Rows.Select(row =>
        {
            Dictionary<string, object?> fields = TrialTable.Json(row.Figures, info);
            fields.Remove("estimated");
            fields["outcome"] = row.Outcome is null ? null : fields["outcome"];
            (fields["ssim"], fields["seconds"], fields["remark"]) = (row.Ssim, row.Attempt.Time.TotalSeconds, row.Remark);
            return fields;
        }).ToList(),
    });
}
