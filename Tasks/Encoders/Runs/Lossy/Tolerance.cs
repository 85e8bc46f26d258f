using AssetPipeline.Encoders.Measures;

namespace AssetPipeline.Encoders.Runs.Lossy;

/// <summary>How far a level may be from its source: by a mean squared error, or else by a bound on each channel.</summary>
internal readonly record struct Tolerance(double MeanSquaredError, double? MaxError = null)
{
    public bool IsExact => (MaxError ?? MeanSquaredError) <= 0;

    public bool Admits(Distortion distortion) =>
        MaxError is double bound ? distortion.MaxError <= bound : distortion.MeanSquaredError <= MeanSquaredError;
}
