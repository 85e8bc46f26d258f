using System.Globalization;
using AssetPipeline.Encoders.Measures;

namespace AssetPipeline.Encoders;

/// <summary>The one figure that an encoding must keep to.</summary>
internal sealed record Target(TargetKind Kind, double Value)
{
    public static readonly Target Lossless = new(TargetKind.MaxError, 0);

    /// <summary>Whether a figure of this target's kind is good enough.</summary>
    public bool IsMetBy(double figure) => Kind == TargetKind.MinPsnr ? figure >= Value : figure <= Value + 1e-9;

    /// <summary>Whether one figure of this target's kind is better than another, or than none.</summary>
    public bool IsNearer(double figure, double other) =>
        double.IsNaN(other) || (Kind == TargetKind.MinPsnr ? figure > other : figure < other);

    /// <summary>The figure that a <c>MinPsnr</c> or a <c>MaxError</c> is held against.</summary>
    public double FigureOf(Distortion distortion) => Kind == TargetKind.MinPsnr ? distortion.Psnr : distortion.MaxError;

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Kind}=\"{Value}\"");
}

internal enum TargetKind { BitsPerTexel, MinPsnr, MaxError }
