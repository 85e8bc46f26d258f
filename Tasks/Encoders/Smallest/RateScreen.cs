using AssetPipeline.Codecs;
using AssetPipeline.Codecs.Residual;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Encoders.Residual;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Smallest;

/// <summary>Rules out Runs or Residual where, on a sixteenth of the image, it loses by far more than such a sample errs.</summary>
internal sealed class RateScreen
{
    private const int LeastTiles = 64, AmpleTiles = 256, TilesPerSampled = 16, LeastSide = 256, BlockSide = 8;

    // Bits a texel in lossless Runs. Maps and drawn art take fewer, and photographs twice as many.
    private const double FlatBits = 7;

    private readonly MipChain chain;
    private readonly EncodeSettings settings;
    private readonly Mosaic mosaic;
    private readonly int side;
    private readonly double exactSampleBits, margin;
    private double? sharing;

    private RateScreen(MipChain chain, EncodeSettings settings, int side, int count)
    {
        (this.chain, this.settings, this.side, mosaic) = (chain, settings, side, new(chain, side, count));
        margin = (count < AmpleTiles ? 1.35 : 1.25) / mosaic.Coverage;
        exactSampleBits = ExactBits(mosaic.Chain);
    }

    /// <summary>Whether Runs is the likely winner, and so should set the size to beat.</summary>
    public bool LooksFlat => exactSampleBits < FlatBits;

    // Runs stores a repeated block or a palette once, which a sample hardly shows. Its lossless sizes are quick to find, and do.
    private double Sharing => sharing ??= Math.Min(1, ExactBits(chain) / exactSampleBits);

    /// <summary>Null for an image so small that a sample would save little and say little.</summary>
    public static RateScreen? Of(MipChain chain, EncodeSettings settings)
    {
        (int width, int height) = (chain.Info.Width, chain.Info.Height);
        int side = width / 64 * (height / 64) >= AmpleTiles * TilesPerSampled ? 64 : 32, tiles = width / side * (height / side);
        return Math.Min(width, height) >= LeastSide && tiles >= 4 * LeastTiles
            ? new(chain, settings, side, Math.Max(LeastTiles, tiles / TilesPerSampled))
            : null;
    }

    /// <summary>The sample's figures if it shows that the codec needs more bytes than a rival to meet the target. Otherwise null.</summary>
    public CodecTrial? Larger(Compression codec, StoredTexture rival) => Over(codec, settings.Target!, rival.BitsPerTexel);

    /// <summary>A trial if the sample shows that the codec needs more than the budget to be as good as a rival. Otherwise null.</summary>
    public CodecTrial? Worse(Compression codec, StoredTexture rival)
    {
        // A decibel is given away, since the rival's error may be spread over the image in another way than the codec's.
        double psnr = Distortion.Between(mosaic.Chain.Levels[0], mosaic.Cut(rival.Decode()), chain.Info, settings).Psnr;
        return Over(codec, new(TargetKind.MinPsnr, Math.Min(psnr, rival.Psnr + 3) - 1), settings.Target!.Value) is null
            ? null
            : new(codec, TrialOutcome.SampleLowerPsnr);
    }

    private CodecTrial? Over(Compression codec, Target target, double limit)
    {
        // Residual gives way to plain texels where it cannot reach the sample's target.
        // The whole may still, at no less than a looser one costs.
        Attempt sample = Encode(codec, target);
        for (int step = 1; step <= 2 && sample.Texture?.Compression != codec; step++)
        {
            sample = Encode(
                codec,
                target with
                {
                    Value = target.Kind == TargetKind.MinPsnr ? Math.Max(1, target.Value - (6 * step)) : target.Value * 2 * step,
                });
        }

        if (sample.Texture?.Compression != codec)
        {
            return null;
        }

        (double bits, double doubt) = codec == Compression.Residual ? InnerBits(sample.Texture) : (sample.Texture.BitsPerTexel, 0);

        // Sharing takes an encode of the whole image, and can only lower the estimate.
        bits *= codec == Compression.Runs && bits > limit * margin ? Sharing : 1;
        if (bits - doubt <= limit * margin)
        {
            return null;
        }

        long bytes = (long)(bits * chain.Info.TexelCount / 8);
        return sample.Meets(target)
            ? sample.As(TrialOutcome.SampleLarger) with { GpuBytes = bytes }
            : new(codec, TrialOutcome.SampleLarger);
    }

    // Residual predicts across the seams between tiles, where a smooth image would cost many times what it does whole. So only the
    // records of inner blocks count. The doubt is twice the standard error of their mean, and what the whole may save by a coarser pyramid.
    private (double Bits, double Doubt) InnerBits(StoredTexture sample)
    {
        var decoder = new ResidualDecoder(sample);
        (int across, int down, int groups) =
            (sample.Info.Width / side, sample.Info.Height / side, ResidualLayout.Groups(sample.Info.Width));
        int blocks = side / BlockSide, inner = blocks - 2;
        double[] tiles = new double[across * down];
        for (int tile = 0; tile < tiles.Length; tile++)
        {
            for (int i = 0; i < inner * inner; i++)
            {
                (int x, int y) = ((tile % across * blocks) + 1 + (i % inner), (tile / across * blocks) + 1 + (i / inner));
                tiles[tile] += decoder.Open((y / 2 * groups) + (x / 2), (2 * (y & 1)) + (x & 1)).Header.Units;
            }
        }

        double mean = tiles.Average(), variance = tiles.Average(units => (units - mean) * (units - mean));
        double bitsPerUnit = (double)ResidualHeader.UnitBits / (inner * inner * BlockSide * BlockSide)
            * chain.Info.Width * chain.Info.Height / chain.Info.TexelCount;
        double bitsPerByte = 8.0 / chain.Info.TexelCount,
            pyramidAndIndex = ResidualEncoder.LeastBytes(sample.Pixels!.Format, chain.Info) * bitsPerByte;
        double saving = pyramidAndIndex - (ResidualEncoder.LeastBytes(chain.Info) * bitsPerByte);
        return (pyramidAndIndex + (mean * bitsPerUnit), (2 * Math.Sqrt(variance / tiles.Length) * bitsPerUnit) + saving);
    }

    private Attempt Encode(Compression codec, Target target) => new Attempts(mosaic.Chain, settings with { Target = target }).Of(codec);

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
