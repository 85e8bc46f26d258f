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
            return Attempt(compression ?? Default(chain.Info), chain, settings).Texture;
        }

        Compression[] candidates = compression is Compression only ? [only] : Candidates(chain.Info);
        return target.Kind == TargetKind.BitsPerTexel ? BestThatFits(candidates, chain, settings, target) : SmallestThatMeets(candidates, chain, settings, target);
    }

    private static Compression Default(TextureInfo info) =>
        info is { Usage: Usage.Color, HasAlpha: false, Sampling.MagFilter: not Filter.Nearest } ? Compression.BC1 : Compression.None;

    /// <summary>The formats that hardware decodes and that suit the texture, smallest first.</summary>
    private static Compression[] Candidates(TextureInfo info) => Default(info) == Compression.BC1 ? [Compression.BC1, Compression.None] : [Compression.None];

    private static StoredTexture SmallestThatMeets(Compression[] candidates, MipChain chain, EncodeSettings settings, Target target)
    {
        double nearest = double.NaN;
        foreach (Compression candidate in candidates)
        {
            // A format of fixed size has only more effort to offer.
            Quality[] efforts = IsFixedSize(candidate) && candidate != Compression.None && settings.Quality != Quality.Best ? [settings.Quality, Quality.Best] : [settings.Quality];
            foreach (Quality effort in efforts)
            {
                (StoredTexture texture, Distortion distortion) = Attempt(candidate, chain, settings with { Quality = effort });
                double figure = target.Kind == TargetKind.MinPsnr ? distortion.Psnr : distortion.MaxError;
                if (target.IsMetBy(figure))
                {
                    return texture;
                }

                nearest = target.Kind == TargetKind.MinPsnr ? double.MaxNumber(nearest, figure) : double.MinNumber(nearest, figure);
            }
        }

        throw new TargetMissedException(target, nearest);
    }

    private static StoredTexture BestThatFits(Compression[] candidates, MipChain chain, EncodeSettings settings, Target target)
    {
        StoredTexture? best = null;
        double nearest = double.PositiveInfinity;
        foreach (Compression candidate in candidates)
        {
            StoredTexture texture = Attempt(candidate, chain, settings).Texture;

            // The padding of hardware blocks is not held against them.
            double bits = IsFixedSize(candidate) ? texture.Pixels!.Format.LevelBytes(4, 4) / 2.0 : texture.BitsPerTexel;
            nearest = Math.Min(nearest, bits);
            best = target.IsMetBy(bits) && (best is null || texture.Psnr > best.Psnr) ? texture : best;
        }

        return best ?? throw new TargetMissedException(target, nearest);
    }

    private static bool IsFixedSize(Compression compression) => compression < Compression.Runs;

    private static (StoredTexture Texture, Distortion Distortion) Attempt(Compression compression, MipChain chain, EncodeSettings settings)
    {
        StoredTexture texture = TextureEncoder.Encode(compression, chain, settings);
        Distortion distortion = Distortion.Of(texture, chain.Levels[0], settings);
        return (texture with { Psnr = distortion.Psnr }, distortion);
    }
}
