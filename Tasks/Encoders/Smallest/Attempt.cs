using AssetPipeline.Codecs;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Smallest;

/// <summary>What one codec made of an image.</summary>
/// <param name="Codec">The codec that was asked, which may have given way to a plain format.</param>
/// <param name="Texture">Null if the codec has no texture within <c>BitsPerTexel</c>, or within the largest size.</param>
/// <param name="Distortion">That of the texture.</param>
/// <param name="Figure">
/// What the target is held against: bits a texel, a PSNR or an error. It is not a number for a texture that is too large.
/// </param>
/// <param name="Time">How long the encoder took, without the measuring.</param>
internal sealed record Attempt(Compression Codec, StoredTexture? Texture, Distortion Distortion, double Figure, TimeSpan Time)
{
    public bool Meets(Target? target) => Texture is not null && (target?.IsMetBy(Figure) ?? true);

    /// <summary>Why it is out, if it does not meet the target.</summary>
    public TrialOutcome Failure =>
        Texture is not null ? TrialOutcome.Misses : double.IsNaN(Figure) ? TrialOutcome.TooLarge : TrialOutcome.CannotFit;

    public CodecTrial As(TrialOutcome outcome) =>
        Texture is null ? new(Codec, outcome) : new(Codec, outcome, Texture.GpuBytes, Distortion.Psnr, Distortion.MaxError);
}
