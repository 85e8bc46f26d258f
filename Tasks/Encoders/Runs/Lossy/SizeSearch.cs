using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Runs.Lossy;

/// <summary>Finds the least error at which a whole texture keeps to <c>BitsPerTexel</c>, by its real size.</summary>
internal static class SizeSearch
{
    private const double Coarsest = 255 * 255;
    private const int MostSteps = 14;

    /// <exception cref="TargetMissedException">Even the coarsest texture is too large.</exception>
    public static StoredTexture Fit(MipChain chain, EncodeSettings settings, Target target, StoredTexture lossless)
    {
        (double enough, double aim) = settings.Quality == Quality.Best ? (0.985, 0.994) : (0.975, 0.99);
        var encoder = new LevelStack(chain, settings);
        double error = Octaves.Of(Math.Clamp(encoder.ErrorFor(target.Value), 1e-6, Coarsest)), slope = -0.25;
        (double fine, double coarse, double lastError, double lastMiss) = (double.NegativeInfinity, double.PositiveInfinity, 0, 0);
        StoredTexture? best = null;
        for (int step = 0; step < MostSteps && coarse - fine > 0.01 && fine < Octaves.Of(Coarsest); step++)
        {
            StoredTexture texture = encoder.Encode(new(Octaves.Value(error)));
            bool fits = target.IsMetBy(texture.BitsPerTexel);
            (best, fine, coarse) = fits ? (texture, fine, error) : (best, error, coarse);
            if (fits && texture.BitsPerTexel >= enough * target.Value)
            {
                break;
            }

            double miss = (texture.BitsPerTexel - (aim * target.Value)) / Math.Max(texture.BitsPerTexel, target.Value) * 1.44;
            slope = step == 0 ? slope : Math.Clamp((miss - lastMiss) / (error - lastError), Math.Max(-1, slope * 3), slope / 3);
            (lastError, lastMiss) = (error, miss);
            error = Math.Min(error - Math.Clamp(miss / slope, -6, 6), Octaves.Of(Coarsest));
            error = error > fine && error < coarse ? error : (fine + coarse) / 2;
        }

        // From a fresh start, so that the figure reported is the one that a request for it ends at.
        best ??= new LevelStack(chain, settings).Encode(new(Coarsest));
        return target.IsMetBy(best.BitsPerTexel)
            ? best
            : throw new TargetMissedException(target, Math.Min(best.BitsPerTexel, lossless.BitsPerTexel));
    }
}
