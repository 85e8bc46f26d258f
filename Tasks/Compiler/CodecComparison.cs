using AssetPipeline.Codecs;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Encoders.Smallest;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler;

/// <summary>Every codec on one image, each as it comes out when it is asked for by name.</summary>
/// <param name="Rows">In the order of the codecs' numbers.</param>
/// <param name="Chosen">The codec that <c>Smallest</c> picks, if there is a target and it is met.</param>
/// <param name="Missed">Set if no codec meets the target.</param>
internal sealed record CodecComparison(IReadOnlyList<CodecComparison.Row> Rows, Compression? Chosen, TargetMissedException? Missed)
{
    private const int WarmUpSide = 64;

    public static CodecComparison Of(Attempts attempts)
    {
        (MipChain chain, EncodeSettings settings) = (attempts.Chain, attempts.Settings);
        WarmUp(chain, settings);
        Attempt[] made = [.. Attempts.Codecs.Select(attempts.ByName)];
        (StoredTexture? chosen, TargetMissedException? missed) = (null, null);
        try
        {
            chosen = settings.Target is null ? null : SmallestSearch.Choose(attempts);
        }
        catch (TargetMissedException e)
        {
            missed = e;
        }

        Compression? winner = chosen?.Trials.Single(trial => trial.Outcome == TrialOutcome.Chosen).Compression;
        return new([.. made.Select(Describe)], winner, missed);

        Row Describe(Attempt attempt)
        {
            TrialOutcome? outcome = attempts.DropsAlpha(attempt.Codec) ? TrialOutcome.DropsAlpha
                : !attempt.Meets(settings.Target) ? attempt.Failure
                : chosen is null ? null
                : SmallestSearch.Outcome(attempt, winner!.Value, chosen, settings.Target!);
            double? ssim = attempt.Texture is null ? null : Ssim.Between(chain.Levels[0], attempt.Texture.Decode(), chain.Info, settings);
            return new(attempt, outcome, ssim, attempts.IsKept(attempt.Codec) ? "the file's own blocks" : Remark(attempt, chain.Info));
        }
    }

    // Otherwise the first codec's time would be mostly the JIT's.
    private static void WarmUp(MipChain chain, EncodeSettings settings)
    {
        if (Math.Min(chain.Info.Width, chain.Info.Height) >= WarmUpSide)
        {
            var attempts = new Attempts(new Mosaic(chain, WarmUpSide / 2, 4).Chain, settings);
            _ = Attempts.Codecs.Select(attempts.ByName).ToList();
        }
    }

    private static string? Remark(Attempt attempt, TextureInfo info)
    {
        bool isGrey = info.Channels is Channels.Grey or Channels.GreyAlpha && info.Usage != Usage.Normal;
        return attempt switch
        {
            { Failure: TrialOutcome.CannotFit } => FormattableString.Invariant($"takes at least {attempt.Figure} bits a texel"),
            { Texture.Compression: var given } when given != attempt.Codec => $"gives way to {given}",
            { Codec: Compression.BC4 } when !isGrey => "keeps only red",
            { Codec: Compression.BC5 } when !isGrey && info.Usage != Usage.Normal => "keeps only red and green",
            _ when !info.HasAlpha => null,
            { Codec: Compression.BC4 or Compression.YCoCg } => "drops alpha",
            { Codec: Compression.BC1 or Compression.BC5 } when info.Usage == Usage.Normal => "drops alpha",
            { Codec: Compression.BC1 } => "keeps alpha as 0 or 1",
            _ => null,
        };
    }

    /// <param name="Attempt">The texture, its errors and its time.</param>
    /// <param name="Outcome">Null if there is no target, and so nothing to win.</param>
    /// <param name="Ssim">Null if the codec gave no texture.</param>
    /// <param name="Remark">What the codec cannot do with this image.</param>
    internal sealed record Row(Attempt Attempt, TrialOutcome? Outcome, double? Ssim, string? Remark)
    {
        /// <summary>Its outcome means nothing where <see cref="Outcome"/> is null.</summary>
        public CodecTrial Figures => Attempt.As(Outcome ?? TrialOutcome.Tied);
    }
}
