using AssetPipeline.Codecs;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders;

/// <summary>Picks the codec that <c>Auto</c> stands for, measures what comes out, and holds it to the target.</summary>
internal static class CodecChoice
{
    /// <param name="compression">Null is <c>Auto</c>.</param>
    /// <param name="chain">The texels.</param>
    /// <param name="settings">The effort and the target.</param>
    /// <exception cref="TargetMissedException">No candidate meets the target.</exception>
    public static StoredTexture Encode(Compression? compression, MipChain chain, EncodeSettings settings)
    {
        if (settings.Target is not Target target)
        {
            return Attempt(compression ?? AutoFormats.Default(chain.Info, settings.Quality), chain, settings).Texture;
        }

        Compression[] candidates = compression is Compression only
            ? [only]
            : [.. AutoFormats.Candidates(chain).Where(format => !LosesUnmeasuredAlpha(format, chain.Info, target))];
        return target.Kind == TargetKind.BitsPerTexel
            ? BestThatFits(candidates, chain, settings, target)
            : SmallestThatMeets(candidates, chain, settings, target);
    }

    /// <summary>No measure sees a normal map's alpha, which a lossless choice must keep.</summary>
    public static bool LosesUnmeasuredAlpha(Compression codec, TextureInfo info, Target? target) =>
        target == Target.Lossless && info is { Usage: Usage.Normal, HasAlpha: true } && codec is not (Compression.None or Compression.Runs);

    private static StoredTexture SmallestThatMeets(Compression[] candidates, MipChain chain, EncodeSettings settings, Target target)
    {
        double nearest = double.NaN;
        foreach (IGrouping<int?, Compression> size in candidates.GroupBy(candidate => AutoFormats.Bits(candidate, chain)))
        {
            Queue<(Compression, Quality)> trials = new(size.Select(candidate => (candidate, settings.Quality)));
            while (trials.TryDequeue(out (Compression Format, Quality Effort) trial))
            {
                (StoredTexture texture, Distortion distortion) = Attempt(trial.Format, chain, settings with { Quality = trial.Effort });
                double figure = target.FigureOf(distortion);
                if (target.IsMetBy(figure))
                {
                    return texture;
                }

                nearest = target.IsNearer(figure, nearest) ? figure : nearest;

                // A block format has only more effort to offer. One that was asked for by name always gets it, for the nearest figure.
                if (AutoFormats.IsBlocks(trial.Format) && trial.Effort != Quality.Best
                    && (candidates.Length == 1 || IsWithinReach(target, distortion)))
                {
                    trials.Enqueue((trial.Format, Quality.Best));
                }
            }
        }

        throw new TargetMissedException(target, nearest);
    }

    // More effort gains a decibel or two, so six are out of reach, unless the error is so small that a few blocks make all of it.
    public static bool IsWithinReach(Target target, Distortion distortion) => distortion.MeanSquaredError < 1
        || (target.Kind == TargetKind.MinPsnr
        ? distortion.Psnr + 6 >= target.Value
        : distortion.MeanSquaredError <= 4 * target.Value * target.Value);

    private static StoredTexture BestThatFits(Compression[] candidates, MipChain chain, EncodeSettings settings, Target target)
    {
        if (AutoFormats.Bits(candidates[0], chain) is not int least)
        {
            StoredTexture texture = Attempt(candidates[0], chain, settings).Texture;
            return target.IsMetBy(texture.BitsPerTexel) ? texture : throw new TargetMissedException(target, texture.BitsPerTexel);
        }

        // Only the largest size that fits can win.
        IEnumerable<Compression> finalists = candidates.GroupBy(candidate => AutoFormats.Bits(candidate, chain)!.Value)
            .LastOrDefault(size => target.IsMetBy(size.Key))
            ?? throw new TargetMissedException(target, least);
        return finalists.Select(candidate => Attempt(candidate, chain, settings).Texture).MaxBy(texture => texture.Psnr)!;
    }

    private static (StoredTexture Texture, Distortion Distortion) Attempt(Compression compression, MipChain chain, EncodeSettings settings)
    {
        StoredTexture texture = TextureEncoder.Encode(compression, chain, settings);
        Distortion distortion = Distortion.Of(texture, chain.Levels[0], settings);
        return (texture with { Psnr = distortion.Psnr }, distortion);
    }
}
