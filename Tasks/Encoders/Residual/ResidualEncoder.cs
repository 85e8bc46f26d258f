using AssetPipeline.Codecs;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Encoders.Uncompressed;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Residual;

/// <summary>Residual: picks the pyramid's format for the target, and gives way to a plain format where that does better.</summary>
internal sealed class ResidualEncoder
{
    // Below this side, the index and the padding of the pyramid's blocks take what the residual would gain.
    private const int LeastSide = 16;

    // With fewer bits than this for each texel's record, a BC1 pyramid and a larger residual mostly give less error.
    private const double AmpleRecordBits = 1.9;

    private readonly MipChain chain, eightBit;
    private readonly EncodeSettings settings;
    private readonly TextureInfo info;
    private readonly Compression plain;

    // The two formats that the pyramid may have. With alpha they are the same.
    private readonly PlaneFormat fine, coarse;

    private ResidualEncoder(MipChain chain, EncodeSettings settings)
    {
        (this.chain, this.settings, info) = (chain, settings, chain.Info);
        eightBit = chain with { Levels = [.. chain.Levels.Select(level => level.To8Bit())] };
        plain = info.HasAlpha ? Compression.BC3 : Compression.BC1;
        (fine, coarse) = info.HasAlpha ? (PlaneFormat.Bc7, PlaneFormat.Bc7) : (PlaneFormat.Bc3, PlaneFormat.Bc1);
    }

    private bool IsSmall => Math.Min(info.Width, info.Height) < LeastSide;

    /// <exception cref="TargetMissedException">No texture is as small as <c>BitsPerTexel</c> asks.</exception>
    public static StoredTexture Encode(MipChain chain, EncodeSettings settings)
    {
        var encoder = new ResidualEncoder(chain, settings);
        return settings.Target is { Kind: not TargetKind.BitsPerTexel } target ? encoder.ToError(target) : encoder.ToSize(settings.Target);
    }

    /// <summary>Drivers round the filtered prediction in their own ways, so only plain texels meet such a target.</summary>
    public static bool IsTooExact(Target target) =>
        target is { Kind: TargetKind.MinPsnr, Value: > 70 } or { Kind: TargetKind.MaxError, Value: < 1 };

    /// <summary>The size of the smallest pyramid and an index with no records.</summary>
    public static long LeastBytes(TextureInfo info) => LeastBytes(info.HasAlpha ? PlaneFormat.Bc7 : PlaneFormat.Bc1, info);

    // Without mipmaps the pyramid still has one level.
    public static long LeastBytes(PlaneFormat pyramid, TextureInfo info) =>
        LevelSizes.Bytes(pyramid, info with { LevelCount = Math.Max(2, info.LevelCount) }, firstLevel: 1) + ResidualPacker.LeastBytes(info);

    private StoredTexture ToSize(Target? target)
    {
        long plainBytes = LevelSizes.Bytes(info.HasAlpha ? PlaneFormat.Bc3 : PlaneFormat.Bc1, info), least = LeastBytes(info);
        long bytes = target is null ? plainBytes : (long)((Math.Min(target.Value, 64) + 1e-10) * info.TexelCount / 8);
        if (bytes >= plainBytes && (IsSmall || bytes < least))
        {
            return TextureEncoder.Encode(plain, chain, settings);
        }

        if (bytes < least)
        {
            throw new TargetMissedException(target!, Math.Min(least, plainBytes) * 8.0 / info.TexelCount);
        }

        StoredTexture fitted = settings.Quality == Quality.Best && coarse != fine && RecordBits(bytes) >= 0
            ? new[] { fine, coarse }.Select(format => Over(format).Fit(bytes)).MinBy(Error)!
            : Over(RecordBits(bytes) < AmpleRecordBits ? coarse : fine).Fit(bytes);
        return bytes >= plainBytes ? OrPlain(fitted) : fitted;
    }

    private StoredTexture ToError(Target target)
    {
        StoredTexture? best = IsSmall ? IfMeets(target, TextureEncoder.Encode(plain, chain, settings)) : Within(target, fine);
        if (!IsSmall && coarse != fine && best is not null && RecordBits(best.GpuBytes) < 2 * AmpleRecordBits)
        {
            best = Within(target, coarse) is { } other && other.GpuBytes < best.GpuBytes ? other : best;
        }

        return best is not null && best.GpuBytes <= LevelSizes.Bytes(UncompressedEncoder.Format(chain), info)
            ? best
            : TextureEncoder.Encode(Compression.None, chain, settings);
    }

    private StoredTexture? Within(Target target, PlaneFormat format)
    {
        if (IsTooExact(target))
        {
            return null;
        }

        if (target.Kind == TargetKind.MinPsnr)
        {
            return Over(format).Reach(target.Value);
        }

        // Errors in colour and in alpha add up once they are multiplied, and a 16-bit source has been rounded already.
        int bound = (int)Math.Min(target.Value, 255);
        int[] bounds = [bound, bound - 1, bound * 3 / 4, (bound - 1) / 2];
        RateControl control = Over(format);
        return bounds.Distinct().Select(each => IfMeets(target, control.Bound(each))).FirstOrDefault(texture => texture is not null);
    }

    // Hard edges between few colours suit a block format better. Its fastest encoder tells whether the chosen one is worth a try.
    private StoredTexture OrPlain(StoredTexture residual)
    {
        double error = Error(residual);
        if (Error(
            TextureEncoder.Encode(plain, chain with { Levels = [chain.Levels[0]] }, settings with { Quality = Quality.Fast })) > 2 * error)
        {
            return residual;
        }

        StoredTexture blocks = TextureEncoder.Encode(plain, chain, settings);
        return Error(blocks) <= error ? blocks : residual;
    }

    private StoredTexture? IfMeets(Target target, StoredTexture texture)
    {
        Distortion distortion = Distortion.Of(texture, chain.Levels[0], settings);
        return target.IsMetBy(target.FigureOf(distortion)) ? texture : null;
    }

    private double Error(StoredTexture texture) => Distortion.Of(texture, chain.Levels[0], settings).MeanSquaredError;

    private RateControl Over(PlaneFormat format) => new(chain, eightBit.Levels[0], BaseLayer.Encode(format, eightBit, settings), settings);

    /// <summary>What a size leaves for each texel's record, over the fine pyramid.</summary>
    private double RecordBits(long bytes) => 8.0 * (bytes - LeastBytes(fine, info)) / info.Width / info.Height;
}
