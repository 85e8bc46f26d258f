using AssetPipeline.Encoders.Runs.Lossy;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Runs;

/// <summary>Runs: exact unless a target allows loss, and loss makes it smaller.</summary>
internal static class RunsEncoder
{
    /// <exception cref="TargetMissedException">No texture is as small as <c>BitsPerTexel</c> asks.</exception>
    public static StoredTexture Encode(MipChain chain, EncodeSettings settings)
    {
        var levels = new LevelStack(chain, settings);
        StoredTexture lossless = levels.Encode(default);
        Target target = settings.Target ?? Target.Lossless;
        if (target.Kind == TargetKind.BitsPerTexel)
        {
            return target.IsMetBy(lossless.BitsPerTexel) ? lossless : SizeSearch.Fit(chain, settings, target, lossless);
        }

        Tolerance tolerance = target.Kind == TargetKind.MinPsnr ? new(Octaves.ErrorAt(target.Value)) : new(0, target.Value);
        StoredTexture lossy = tolerance.IsExact ? lossless : levels.Encode(tolerance);
        return lossy.GpuBytes < lossless.GpuBytes ? lossy : lossless;
    }
}
