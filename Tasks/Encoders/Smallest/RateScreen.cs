using AssetPipeline.Codecs;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Smallest;

/// <summary>Rules out Runs or Residual where, on a sixteenth of the image, it loses by far more than such a sample errs.</summary>
internal sealed class RateScreen
{
    private const int LeastTiles = 64, TilesPerSampled = 16, LeastSide = 256;

    // Bits a texel in lossless Runs. Maps and drawn art take fewer, and photographs twice as many.
    private const double FlatBits = 7;

    private readonly MipChain chain;
    private readonly EncodeSettings settings;
    private readonly Mosaic mosaic;
    private readonly double exactSampleBits;

    private RateScreen(MipChain chain, EncodeSettings settings, int side, int tiles)
    {
        (this.chain, this.settings) = (chain, settings);
        mosaic = new(chain, side, Math.Max(LeastTiles, tiles / TilesPerSampled));
        exactSampleBits = ExactBits(mosaic.Chain);
    }

    /// <summary>Whether Runs is the likely winner, and so should set the size to beat.</summary>
    public bool LooksFlat => exactSampleBits < FlatBits;

    /// <summary>Null for an image so small that a sample would save little and say little.</summary>
    public static RateScreen? Of(MipChain chain, EncodeSettings settings)
    {
        (int width, int height) = (chain.Info.Width, chain.Info.Height);
        int side = width / 64 * (height / 64) >= LeastTiles * TilesPerSampled ? 64 : 32, tiles = width / side * (height / side);
        return Math.Min(width, height) >= LeastSide && tiles >= 4 * LeastTiles ? new(chain, settings, side, tiles) : null;
    }

    /// <summary>The sample's figures if it shows that the codec needs more bytes than a rival to meet the target. Otherwise null.</summary>
    public CodecTrial? Larger(Compression codec, StoredTexture rival)
    {
        Attempt sample = new Attempts(mosaic.Chain, settings).Of(codec);

        // Where Residual gives way to plain texels, its size leaps, and a sample cannot tell whether the whole would leap too.
        if (sample.Texture?.Compression != codec)
        {
            return null;
        }

        double bits = sample.Texture.BitsPerTexel, limit = rival.BitsPerTexel * Margin(codec) / mosaic.Coverage;
        return bits > limit && (bits *= Sharing(codec)) > limit
            ? sample.As(TrialOutcome.SampleLarger) with { GpuBytes = (long)(bits * chain.Info.TexelCount / 8) }
            : null;
    }

    /// <summary>The sample's figures if it shows that the codec has more error than a rival, even with bits to spare. Otherwise null.</summary>
    public CodecTrial? Worse(Compression codec, StoredTexture rival)
    {
        Target budget = settings.Target!;
        double sharing = Sharing(codec);
        if (codec == Compression.Runs && budget.IsMetBy(exactSampleBits * sharing))
        {
            return null;
        }

        Target ample = budget with { Value = budget.Value * Margin(codec) / mosaic.Coverage / sharing };
        Attempt sample = new Attempts(mosaic.Chain, settings with { Target = ample }).Of(codec);
        return sample.Texture is not null
            && sample.Distortion.MeanSquaredError > Distortion.Between(mosaic.Chain.Levels[0], mosaic.Cut(rival.Decode()), chain.Info, settings).MeanSquaredError
                ? new(codec, TrialOutcome.SampleLowerPsnr)
                : null;
    }

    // Residual predicts across the seams between tiles, which makes a mosaic dearer than the image.
    private static double Margin(Compression codec) => codec == Compression.Runs ? 1.3 : 1.6;

    // Runs stores a repeated block or a palette once, which a sample hardly shows. Its lossless sizes are quick to find, and do.
    private double Sharing(Compression codec) => codec == Compression.Runs ? Math.Min(1, ExactBits(chain) / exactSampleBits) : 1;

    private double ExactBits(MipChain texels)
    {
        try
        {
            return TextureEncoder.Encode(Compression.Runs, texels, settings with { Target = null }).BitsPerTexel;
        }
        catch (TooLargeException)
        {
            return double.PositiveInfinity;
        }
    }
}
