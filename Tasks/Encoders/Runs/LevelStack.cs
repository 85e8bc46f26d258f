using AssetPipeline.Codecs;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Runs.Lossy;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Runs;

/// <summary>Encodes the top mip levels in runs, over a hardware tail. It keeps its work, so that a search can ask again cheaply.</summary>
internal sealed class LevelStack(MipChain chain, EncodeSettings settings)
{
    // A plane this tall is padded by under a hundredth, and is still no thin strip that a GPU would pad by far more.
    private const int TallestNarrowPlane = 256;

    // 42 dB. Filtering has blurred the lower levels of a picture far more than this, however exact level 0 is.
    private const double LeastLowerError = 4.1;

    // 2 dB, which does not show as a step into the tail.
    private const double TailSlack = 1.58;

    private readonly HardwareTail tails = new(chain, settings);
    private readonly LevelQuantizer?[] quantizers = new LevelQuantizer[chain.Levels.Count];

    /// <summary>About the mean squared error at which level 0 takes so many bits a texel.</summary>
    public double ErrorFor(double bitsPerTexel) => Quantizer(0).ErrorFor(bitsPerTexel * chain.Info.Width * chain.Info.Height);

    /// <param name="tolerance">That of level 0. Data and normals keep to it in every level.</param>
    public StoredTexture Encode(Tolerance tolerance)
    {
        List<SurfaceEncoder[]> levels = [];
        TexturePlane? tail = null;
        int kept = 1;
        try
        {
            Prepare(0, tolerance);
            bool isPicture = chain.Info.Usage == Usage.Color;
            double reached = tolerance.MaxError is null ? tolerance.MeanSquaredError : quantizers[0]?.MeanSquaredError ?? 0;

            // Lines are fainter in lower levels, and level 0's error would wipe them out. So those lose half as many dB.
            Tolerance lower = isPicture ? new(Math.Sqrt(LeastLowerError * Math.Max(LeastLowerError, reached))) : tolerance;
            for (; kept < chain.Levels.Count; kept++)
            {
                tail = tails.From(
                    kept,
                    isPicture ? new(lower.MeanSquaredError * TailSlack) : lower,
                    levels.Sum(Bytes),
                    () => Bytes(Prepare(kept, lower)));
                if (tail is not null)
                {
                    break;
                }
            }

            return Assemble(chain, [.. levels.Take(kept).SelectMany(level => level)], tail);
        }
        finally
        {
            levels.ForEach(Dispose);
        }

        SurfaceEncoder[] Prepare(int level, Tolerance allowed)
        {
            levels.Add(Surfaces(level, allowed.IsExact ? chain.Levels[level] : Quantizer(level).Within(allowed)));
            if (!allowed.IsExact && Quantizer(level).Rounded(allowed, Bytes(levels[level])) is Raster rounded)
            {
                Challenge(level, rounded, 1);
            }

            // A lower level stays exact where loss would save under a tenth.
            if (level > 0 && !allowed.IsExact)
            {
                Challenge(level, chain.Levels[level], 0.9);
            }

            return levels[level];
        }

        void Challenge(int level, Raster raster, double handicap)
        {
            SurfaceEncoder[] rival = Surfaces(level, raster);
            (levels[level], SurfaceEncoder[] loser) =
                handicap * Bytes(rival) <= Bytes(levels[level]) ? (rival, levels[level]) : (levels[level], rival);
            Dispose(loser);
        }
    }

    private LevelQuantizer Quantizer(int level) => quantizers[level] ??= new(chain, level, settings);

    private SurfaceEncoder[] Surfaces(int level, Raster raster) =>
        [.. WordImage.Of(chain with { Levels = [.. chain.Levels.Take(level), raster] }, level).Select(image =>
            new SurfaceEncoder(image, settings))];

    private static void Dispose(SurfaceEncoder[] surfaces) => Array.ForEach(surfaces, surface => surface.Dispose());

    private static long Bytes(SurfaceEncoder[] surfaces) => surfaces.Sum(surface => (long)surface.Cells) * Surface.CellBytes;

    private static StoredTexture Assemble(MipChain chain, SurfaceEncoder[] encoders, TexturePlane? tail)
    {
        int cells = Math.Max(1, encoders.Sum(encoder => encoder.Cells)), width = 1;
        while (cells > width * Math.Max(width, TallestNarrowPlane))
        {
            width *= 2;
        }

        int height = (cells + width - 1) / width;
        byte[] bytes = new byte[TooLargeException.Check((long)width * height * Surface.CellBytes)];
        var surfaces = new Surface[encoders.Length];
        for (int i = 0, start = 0; i < encoders.Length; start += encoders[i++].Cells)
        {
            surfaces[i] = encoders[i].Write(bytes, start);
        }

        var data = new TexturePlane(PlaneFormat.Rgba32UInt, width, height, [bytes]);
        return new(chain.Info, Compression.Runs, tail, data)
        {
            Parameters = new RunsLayout(WordImage.LayoutOf(chain), surfaces).Parameters(data),
        };
    }
}
