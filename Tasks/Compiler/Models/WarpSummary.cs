namespace AssetPipeline.Compiler.Models;

/// <summary>What warping a model came to.</summary>
/// <param name="SurfacePsnr">That of its worst atlas, in dB. It is infinite if nothing was lost, and NaN if it cannot be measured.</param>
/// <param name="Notes">For the user. They hold no paths.</param>
internal sealed record WarpSummary(long TexelsBefore, long TexelsAfter, double SurfacePsnr, IReadOnlyList<string> Notes);
