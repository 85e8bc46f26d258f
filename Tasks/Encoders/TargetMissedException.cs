namespace AssetPipeline.Encoders;

/// <summary>No encoding of the image keeps to the target.</summary>
internal sealed class TargetMissedException(Target target, double nearest) : Exception($"{target} cannot be met.")
{
    /// <summary>The nearest target that can be met, rounded to two decimals on the side where it still can.</summary>
    public Target Nearest { get; } =
        target with
        {
            Value = (target.Kind == TargetKind.MinPsnr ? Math.Floor(nearest * 100) : Math.Ceiling((nearest * 100) - 1e-7)) / 100,
        };
}
