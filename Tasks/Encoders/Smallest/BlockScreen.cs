using AssetPipeline.Codecs;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Smallest;

/// <summary>
/// Rules a block format out by a few of the image's blocks. Each block is encoded on its own, so it has the same error in a sample as
/// in the whole.
/// </summary>
internal sealed class BlockScreen(MipChain chain, EncodeSettings settings)
{
    private const int Samples = 8, LeastSampleBlocks = 64, BlocksPerSampled = 512, StripRows = 8;

    // Half a decibel. By chance, one sample is this far over the whole less often than not, and all eight must be.
    private const double Margin = 1.12;

    private readonly int blockCount = chain.Info.Width / 4 * (chain.Info.Height / 4);
    private readonly Mosaic?[] mosaics = new Mosaic[Samples];

    /// <summary>
    /// The error of the samples if they show that the format is over a limit, at every effort that it may get. Otherwise null.
    /// </summary>
    /// <param name="format">A block format.</param>
    /// <param name="limit">A PSNR or a largest error.</param>
    /// <param name="mayRetry">Whether the format would get its best effort after a miss.</param>
    public Distortion? Miss(Compression format, Target limit, bool mayRetry)
    {
        if (blockCount < 2 * Samples * LeastSampleBlocks)
        {
            return null;
        }

        List<Distortion> seen = [];
        for (int i = 0; i < Samples; i++)
        {
            Mosaic mosaic = mosaics[i] ??= new(chain, 4, Math.Max(LeastSampleBlocks, blockCount / BlocksPerSampled), i);
            Distortion distortion = Measure(format, mosaic.Chain, settings.Quality);
            if (mayRetry && IsOver(distortion, mosaic) && CodecChoice.IsWithinReach(limit, distortion))
            {
                distortion = Measure(format, mosaic.Chain, Quality.Best);
            }

            // One block over a largest error is proof, and so is any error where none is allowed. A mean needs every sample.
            seen.Add(distortion);
            bool isProof = limit.Kind == TargetKind.MaxError;
            if (IsOver(distortion, mosaic) == isProof)
            {
                return isProof ? Mean(seen) : null;
            }
        }

        return limit.Kind == TargetKind.MaxError ? null : Mean(seen);

        bool IsOver(Distortion distortion, Mosaic mosaic) =>
            !limit.IsMetBy(limit.FigureOf(distortion with { MeanSquaredError = distortion.MeanSquaredError * mosaic.Coverage / Margin }));

        static Distortion Mean(List<Distortion> all) => new(all.Average(each => each.MeanSquaredError), all.Max(each => each.MaxError));
    }

    /// <summary>
    /// Whether the best effort may meet a target that an attempt missed. For a largest error, the rows that hold it tell.
    /// </summary>
    public bool IsWorthMoreEffort(Attempt missed, Target target)
    {
        if (missed.Texture is null || !CodecChoice.IsWithinReach(target, missed.Distortion))
        {
            return false;
        }

        if (target.Kind != TargetKind.MaxError)
        {
            return true;
        }

        Raster source = chain.Levels[0], decoded = missed.Texture.Decode();
        int worst = Enumerable.Range(0, (source.Height + StripRows - 1) / StripRows)
            .First(strip => Distortion.Between(Strip(source, strip), Strip(decoded, strip), chain.Info, settings).MaxError
                >= missed.Distortion.MaxError);
        Raster rows = Strip(source, worst);
        MipChain alone = chain with { Info = chain.Info with { Height = rows.Height, LevelCount = 1 }, Levels = [rows] };
        return target.IsMetBy(Measure(missed.Codec, alone, Quality.Best).MaxError);
    }

    private static Raster Strip(Raster image, int strip)
    {
        int rows = Math.Min(StripRows, image.Height - (strip * StripRows));
        return new(image.Width, rows, image.BitDepth, image.Rows(strip * StripRows, rows).ToArray());
    }

    private Distortion Measure(Compression format, MipChain part, Quality effort) =>
        Distortion.Of(TextureEncoder.Encode(format, part, settings with { Quality = effort }), part.Levels[0], settings);
}
