using AssetPipeline.Codecs;

namespace AssetPipeline.Textures;

/// <summary>
/// What <c>Smallest</c> found out about one codec. From a newer file, the codec and the outcome may be numbers with no name.
/// </summary>
/// <param name="Compression">The codec that was asked.</param>
/// <param name="Outcome">Why it won or lost.</param>
/// <param name="GpuBytes">Null if it is not known.</param>
/// <param name="Psnr">Infinite if lossless, and null if it is not known.</param>
/// <param name="MaxError">Null if it is not known.</param>
internal sealed record CodecTrial(
    Compression Compression, TrialOutcome Outcome, long? GpuBytes = null, double? Psnr = null, double? MaxError = null);

/// <summary>
/// The numbers are stored in files. Under 16, the codec encoded the whole image; under 32, a sample of it; and from 32, nothing.
/// </summary>
internal enum TrialOutcome : byte
{
    Chosen = 0,
    Larger = 1,
    Misses = 2,
    LowerPsnr = 3,
    Tied = 4,
    SampleLarger = 16,
    SampleMisses = 17,
    SampleLowerPsnr = 18,
    CannotWin = 32,
    CannotFit = 33,
    DropsAlpha = 34,
    CannotBeExact = 35,
    TooLarge = 36,
}
