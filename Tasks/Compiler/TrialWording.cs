using AssetPipeline.Textures;

namespace AssetPipeline.Compiler;

/// <summary>The words for what <c>Smallest</c> tried, the same in every table and log.</summary>
internal static class TrialWording
{
    /// <summary>The codec's name, or its number if the file is newer than this tool.</summary>
    public static string CodecName(this CodecTrial trial) =>
        Enum.IsDefined(trial.Compression) ? trial.Compression.ToString() : $"codec {(int)trial.Compression}";

    /// <summary>Whether the figures come from a sample of the image, apart from the size of a format whose size is fixed.</summary>
    public static bool IsEstimate(this CodecTrial trial) => (int)trial.Outcome is >= 16 and < 32;

    /// <summary>One line for the build log about a texture of <c>Smallest</c>, and none about any other.</summary>
    public static string[] Notes(StoredTexture texture)
    {
        string quality = double.IsFinite(texture.Psnr) ? FormattableString.Invariant($"{texture.Psnr:F2} dB") : "lossless";
        return texture.Trials.Count == 0
            ? []
            : [FormattableString.Invariant($"Smallest chose {texture.Compression}: {texture.BitsPerTexel:F2} bits per texel, {quality}.")];
    }

    public static string Describe(this TrialOutcome outcome) => outcome switch
    {
        TrialOutcome.Chosen => "chosen",
        TrialOutcome.Larger => "larger",
        TrialOutcome.Misses => "misses the target",
        TrialOutcome.LowerPsnr => "lower PSNR",
        TrialOutcome.Tied => "no better",
        TrialOutcome.SampleLarger => "larger, on a sample",
        TrialOutcome.SampleMisses => "misses the target, on a sample",
        TrialOutcome.SampleLowerPsnr => "lower PSNR, on a sample",
        TrialOutcome.CannotWin => "not tried: cannot be smaller",
        TrialOutcome.CannotFit => "not tried: cannot fit",
        TrialOutcome.DropsAlpha => "not tried: drops alpha",
        TrialOutcome.CannotBeExact => "not tried: cannot be that exact",
        TrialOutcome.TooLarge => "takes 2 GiB or more",
        _ => $"outcome {(int)outcome}",
    };
}
