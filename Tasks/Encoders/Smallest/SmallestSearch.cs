using AssetPipeline.Codecs;
using AssetPipeline.Encoders.Residual;
using AssetPipeline.Textures;
using static AssetPipeline.Codecs.Compression;

namespace AssetPipeline.Encoders.Smallest;

/// <summary>
/// <c>Smallest</c>: of what each codec gives by name, the fewest bytes that meet an error, or the least error that fits a size. The
/// likely winner goes first, and each of the others is encoded in full only if neither its size nor a sample rules it out.
/// </summary>
internal sealed class SmallestSearch
{
    private readonly Attempts attempts;
    private readonly MipChain chain;
    private readonly Target target;
    private readonly BlockScreen blocks;
    private readonly RateScreen? rates;
    private Attempt? best;

    private SmallestSearch(Attempts attempts)
    {
        (this.attempts, chain, target) = (attempts, attempts.Chain, attempts.Settings.Target!);
        blocks = new(chain, attempts.Settings);
        rates = target == Target.Lossless ? null : RateScreen.Of(chain, attempts.Settings);
    }

    private bool IsBudget => target.Kind == TargetKind.BitsPerTexel;

    /// <summary>With no target, it is lossless.</summary>
    /// <exception cref="TargetMissedException">No codec meets the target.</exception>
    public static StoredTexture Encode(MipChain chain, EncodeSettings settings, StoredTexture? kept = null) =>
        Choose(new(chain, settings with { Target = settings.Target ?? Target.Lossless }, kept));

    /// <summary>The attempts must have a target. Those that they hold already save time, and never change the choice.</summary>
    /// <exception cref="TargetMissedException">No codec meets the target.</exception>
    public static StoredTexture Choose(Attempts attempts) => new SmallestSearch(attempts).Run();

    /// <summary>How an attempt stands beside the winner.</summary>
    public static TrialOutcome Outcome(Attempt attempt, Compression winner, StoredTexture chosen, Target target) =>
        attempt.Codec == winner ? TrialOutcome.Chosen
        : !attempt.Meets(target) ? attempt.Failure
        : target.Kind == TargetKind.BitsPerTexel && attempt.Texture!.Psnr < chosen.Psnr ? TrialOutcome.LowerPsnr
        : attempt.Texture!.GpuBytes > chosen.GpuBytes ? TrialOutcome.Larger
        : DecoderRank(attempt.Codec) == DecoderRank(winner) && attempt.Texture.Psnr < chosen.Psnr ? TrialOutcome.LowerPsnr
        : TrialOutcome.Tied;

    // How much of the decoding is left to the shader.
    private static int DecoderRank(Compression codec) => codec < YCoCg ? 0 : codec == YCoCg ? 1 : 2;

    private StoredTexture Run()
    {
        List<CodecTrial> ruledOut = [];
        List<Attempt> made = [];
        foreach (Compression codec in Order().OrderByDescending(attempts.IsKept))
        {
            if (!attempts.IsKept(codec) && RuleOut(codec) is CodecTrial trial)
            {
                ruledOut.Add(trial);
                continue;
            }

            Attempt attempt = attempts.Of(codec);
            if (!attempt.Meets(target) && attempts.HasMoreEffort(codec) && blocks.IsWorthMoreEffort(attempt, target))
            {
                attempt = attempts.ByName(codec);
            }

            made.Add(attempt);
            best = attempt.Meets(target) && (best is null || Standing(attempt).CompareTo(Standing(best)) < 0) ? attempt : best;
        }

        StoredTexture chosen = best?.Texture ?? throw new TargetMissedException(target, Nearest());
        return chosen with
        {
            Trials = [.. made.Select(attempt => attempt.As(Outcome(attempt, best.Codec, chosen, target))).Concat(ruledOut).OrderBy(trial =>
                trial.Compression)],
        };
    }

    // The lowest wins.
    private (double, long, int, double) Standing(Attempt attempt) =>
        (IsBudget ? -attempt.Texture!.Psnr : 0, attempt.Texture!.GpuBytes, DecoderRank(attempt.Codec), -attempt.Texture.Psnr);

    // It decides the time, and among equals in every way, the winner.
    private Compression[] Order()
    {
        Compression[] small = chain.Info.Channels == Channels.Grey ? [BC4, BC1] : [BC1, BC4];
        Compression[] large = chain.Info.Usage == Usage.Normal ? [BC5, BC7, BC3, YCoCg] : [BC7, BC3, BC5, YCoCg];
        Compression[] plain = IsBudget ? [None, .. large, .. small]
            : AutoFormats.Bits(None, chain) == 8 ? [.. small, None, .. large]
            : [.. small, .. large, None];
        return rates is null or { LooksFlat: true }
            ? [Compression.Runs, Compression.Residual, .. plain]
            : [Compression.Residual, .. plain, Compression.Runs];
    }

    private CodecTrial? RuleOut(Compression codec)
    {
        long? size = AutoFormats.Bytes(codec, chain);
        bool isExact = IsBudget && best is { Distortion.MaxError: 0 };
        return attempts.DropsAlpha(codec) ? new(codec, TrialOutcome.DropsAlpha, size)
            : IsBudget && AutoFormats.Bits(codec, chain) is int bits && !target.IsMetBy(bits) ? new(codec, TrialOutcome.CannotFit, size)
            : codec == Compression.Residual && (isExact || ResidualEncoder.IsTooExact(target)) ? new(codec, TrialOutcome.CannotBeExact)
            : (!IsBudget || isExact) && CannotBeSmaller(codec, size) ? new(codec, TrialOutcome.CannotWin, size)
            : AutoFormats.IsBlocks(codec) ? ScreenBlocks(codec, size)
            : size is not null || best is null ? null
            : IsBudget ? rates?.Worse(codec, best.Texture!)
            : rates?.Larger(codec, best.Texture!);
    }

    // Where Residual gives way to a plain format it may be under its least size, but that format is a candidate itself.
    private bool CannotBeSmaller(Compression codec, long? size) => best?.Texture is { } rival
        && ((size ?? (codec == Compression.Residual ? ResidualEncoder.LeastBytes(chain.Info) : 0), DecoderRank(codec)).CompareTo(
            (rival.GpuBytes, DecoderRank(best.Codec))) > 0);

    private CodecTrial? ScreenBlocks(Compression format, long? size)
    {
        bool mayRetry = attempts.HasMoreEffort(format);
        if (!IsBudget && blocks.Miss(format, target, mayRetry) is { } missed)
        {
            return new(format, TrialOutcome.SampleMisses, size, missed.Psnr, missed.MaxError);
        }

        bool psnrDecides = best is not null
            && (IsBudget || (size == best.Texture!.GpuBytes && DecoderRank(format) == DecoderRank(best.Codec)));
        return psnrDecides
            && blocks.Miss(
                format,
                best!.Distortion.MaxError == 0 ? Target.Lossless : new(TargetKind.MinPsnr, best.Distortion.Psnr),
                mayRetry) is { } worse
            ? new(format, TrialOutcome.SampleLowerPsnr, size, worse.Psnr, worse.MaxError)
            : null;
    }

    private double Nearest() => Attempts.Codecs
        .Where(codec => !attempts.DropsAlpha(codec))
        .Select(codec => IsBudget && AutoFormats.Bits(codec, chain) is int bits ? bits : attempts.ByName(codec).Figure)
        .Aggregate((nearest, figure) => target.IsNearer(figure, nearest) ? figure : nearest);
}
