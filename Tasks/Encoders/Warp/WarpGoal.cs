namespace AssetPipeline.Encoders.Warp;

/// <summary>What an atlas is shrunk to. Exactly one of the two is set.</summary>
/// <param name="TexelBudget">The most texels of each image, as a share of those it had.</param>
/// <param name="SurfacePsnr">The least PSNR of the first image over the model's surface, in dB.</param>
internal sealed record WarpGoal(double? TexelBudget, double? SurfacePsnr)
{
    /// <summary>The mean squared error that <see cref="SurfacePsnr"/> stands for.</summary>
    public double AllowedError => Runs.Lossy.Octaves.ErrorAt(SurfacePsnr!.Value);
}
