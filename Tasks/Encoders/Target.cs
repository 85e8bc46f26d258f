using System.Globalization;

namespace AssetPipeline.Encoders;

/// <summary>The one figure that an encoding must keep to.</summary>
internal sealed record Target(TargetKind Kind, double Value)
{
    public static readonly Target Lossless = new(TargetKind.MaxError, 0);

    /// <summary>Whether a figure of this target's kind is good enough.</summary>
    public bool IsMetBy(double figure) => Kind == TargetKind.MinPsnr ? figure >= Value : figure <= Value + 1e-9;

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Kind}=\"{Value}\"");
}

internal enum TargetKind { BitsPerTexel, MinPsnr, MaxError }
