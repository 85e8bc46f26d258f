using AssetPipeline.Codecs;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Residual;

/// <summary>Residual: picks the pyramid's format for the target, and gives way to a plain format where that does better.</summary>
internal static class ResidualEncoder
{
    // Below this side, the index and the padding of the pyramid's blocks take what the residual would gain.
    private const int LeastSide = 16;

    // With fewer bits than this for each texel's record, a BC1 pyramid and a larger residual mostly give less error.
    private const double AmpleRecordBits = 1.9;

    /// <exception cref="TargetMissedException">No texture is as small as <c>BitsPerTexel</c> asks.</exception>
    public static StoredTexture Encode(MipChain chain, EncodeSettings settings)
    {
        TextureInfo info = chain.Info;
        MipChain narrow = chain with { Levels = [.. chain.Levels.Select(level => level.To8Bit())] };
        (Compression plain, long plainBytes) = info.HasAlpha ? (Compression.BC3, Bytes(PlaneFormat.Bc3, info, 0)) : (Compression.BC1, Bytes(PlaneFormat.Bc1, info, 0));
        (PlaneFormat fine, PlaneFormat coarse) = info.HasAlpha ? (PlaneFormat.Bc7, PlaneFormat.Bc7) : (PlaneFormat.Bc3, PlaneFormat.Bc1);
        bool small = Math.Min(info.Width, info.Height) < LeastSide;
        Target? target = settings.Target;
        if (target is null || target.Kind == TargetKind.BitsPerTexel)
        {
            long bytes = target is null ? plainBytes : (long)((Math.Min(target.Value, 64) + 1e-10) * info.TexelCount / 8);
            if (bytes >= plainBytes && (small || bytes < Least(coarse)))
            {
                return TextureEncoder.Encode(plain, chain, settings);
            }

            if (bytes < Least(coarse))
            {
                throw new TargetMissedException(target!, Math.Min(Least(coarse), plainBytes) * 8.0 / info.TexelCount);
            }

            StoredTexture fitted = settings.Quality == Quality.Best && coarse != fine && RecordBits(bytes) >= 0
                ? ((PlaneFormat[])[fine, coarse]).Select(format => Over(format).Fit(bytes)).MinBy(texture => Distortion.Of(texture, chain.Levels[0], settings).MeanSquaredError)!
                : Over(RecordBits(bytes) < AmpleRecordBits ? coarse : fine).Fit(bytes);
            return bytes >= plainBytes ? BetterOf(fitted, plain, chain, settings) : fitted;
        }

        StoredTexture? best = small ? Meeting(TextureEncoder.Encode(plain, chain, settings)) : Within(fine);
        if (!small && coarse != fine && best is not null && RecordBits(best.GpuBytes) < 2 * AmpleRecordBits)
        {
            best = Within(coarse) is { } other && other.GpuBytes < best.GpuBytes ? other : best;
        }

        if (best is not null && best.GpuBytes <= Bytes(Uncompressed.UncompressedEncoder.Format(chain), info, 0))
        {
            return best;
        }

        return TextureEncoder.Encode(Compression.None, chain, settings);

        long Least(PlaneFormat format) => LeastBytes(format, info);

        double RecordBits(long bytes) => 8.0 * (bytes - Least(fine)) / info.Width / info.Height;

        RateControl Over(PlaneFormat format) => new(chain, narrow.Levels[0], BaseLayer.Encode(format, narrow, settings), settings);

        StoredTexture? Meeting(StoredTexture texture)
        {
            Distortion distortion = Distortion.Of(texture, chain.Levels[0], settings);
            return target.IsMetBy(target.FigureOf(distortion)) ? texture : null;
        }

        StoredTexture? Within(PlaneFormat format)
        {
            if (IsTooExact(target))
            {
                return null;
            }

            RateControl control = Over(format);
            if (target.Kind == TargetKind.MinPsnr)
            {
                return control.Reach(target.Value);
            }

            // Errors in colour and in alpha add up once they are multiplied, and a 16-bit source has been rounded already.
            int bound = (int)Math.Min(target.Value, 255);
            return ((int[])[bound, bound - 1, bound * 3 / 4, (bound - 1) / 2]).Distinct().Select(each => Meeting(control.Bound(each))).FirstOrDefault(texture => texture is not null);
        }
    }

    /// <summary>Drivers round the filtered prediction in their own ways, so only plain texels meet such a target.</summary>
    public static bool IsTooExact(Target target) => target is { Kind: TargetKind.MinPsnr, Value: > 70 } or { Kind: TargetKind.MaxError, Value: < 1 };

    /// <summary>The size of the smallest pyramid and an index with no records.</summary>
    public static long LeastBytes(TextureInfo info) => LeastBytes(info.HasAlpha ? PlaneFormat.Bc7 : PlaneFormat.Bc1, info);

    private static long LeastBytes(PlaneFormat pyramid, TextureInfo info) =>
        Bytes(pyramid, info with { LevelCount = Math.Max(2, info.LevelCount) }, 1) + ResidualPacker.LeastBytes(info);

    // Hard edges between few colours suit a block format better. Its fastest encoder tells whether the chosen one is worth a try.
    private static StoredTexture BetterOf(StoredTexture residual, Compression plain, MipChain chain, EncodeSettings settings)
    {
        double error = Error(residual);
        if (Error(TextureEncoder.Encode(plain, chain with { Levels = [chain.Levels[0]] }, settings with { Quality = Quality.Fast })) > 2 * error)
        {
            return residual;
        }

        StoredTexture blocks = TextureEncoder.Encode(plain, chain, settings);
        return Error(blocks) <= error ? blocks : residual;

        double Error(StoredTexture texture) => Distortion.Of(texture, chain.Levels[0], settings).MeanSquaredError;
    }

    private static long Bytes(PlaneFormat format, TextureInfo info, int firstLevel) =>
        Enumerable.Range(firstLevel, info.LevelCount - firstLevel).Sum(level => format.LevelBytes(info.LevelWidth(level), info.LevelHeight(level)));
}
