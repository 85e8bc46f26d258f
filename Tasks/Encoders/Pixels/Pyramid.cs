using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Pixels;

/// <summary>
/// Makes mip levels with a box filter. Rows flow from level to level as floats, so no rounding adds up, and only a few of
/// them are held at a time.
/// </summary>
internal static class Pyramid
{
    // A band of the image is taken through this many levels on one thread. The last of them is kept whole, to go on from.
    private const int LevelsPerPass = 5;
    private const int TexelsPerJob = 1 << 18;

    public static Raster[] Build(Raster top, TextureInfo info, EncodeSettings settings) =>
        [top, .. Build((kernels, y, row) => kernels.Load(top, y, row), top.BitDepth, 1, info, settings)];

    /// <summary>The levels from <paramref name="firstKept"/> on, of an image that is never held whole.</summary>
    /// <param name="paint">Fills a raster of one row with the given row of the image. Several threads may call it.</param>
    /// <param name="bitDepth">That of the rows and of the levels.</param>
    /// <param name="firstKept">1 or more.</param>
    /// <param name="info">The image's size and meaning.</param>
    /// <param name="settings">The threads and the vectors.</param>
    public static Raster[] Build(Action<int, Raster> paint, int bitDepth, int firstKept, TextureInfo info, EncodeSettings settings)
    {
        using var painted = new ThreadLocal<Raster>(() => new(info.Width, 1, bitDepth));
        return Build(Load, bitDepth, firstKept, info, settings);

        void Load(RowKernels kernels, int y, LinearRow row)
        {
            paint(y, painted.Value!);
            kernels.Load(painted.Value!, 0, row);
        }
    }

    private static Raster[] Build(
        Action<RowKernels, int, LinearRow> load, int bitDepth, int firstKept, TextureInfo info, EncodeSettings settings)
    {
        var levels = new Level[info.LevelCount];
        for (int level = 0; level < levels.Length; level++)
        {
            (int width, int height) = (info.LevelWidth(level), info.LevelHeight(level));
            levels[level] = new(width, height, level < firstKept ? null : new Raster(width, height, bitDepth));
        }

        var kernels = RowKernels.For(info, settings.VectorWidth);
        LinearRow[]? kept = null;
        for (int first = 0; first < levels.Length - 1; first += LevelsPerPass)
        {
            kept = Pass(
                levels[first..Math.Min(first + LevelsPerPass + 1, levels.Length)], load, kept, info.HasAlpha ? 4 : 3, kernels, settings);
        }

        return Array.ConvertAll(levels[firstKept..], level => level.Kept!);
    }

    private static LinearRow[] Pass(
        Level[] levels,
        Action<RowKernels, int, LinearRow> load,
        LinearRow[]? input,
        int channels,
        RowKernels kernels,
        EncodeSettings settings)
    {
        var output = new LinearRow[levels[^1].Height];

        // Where a height is odd, neighbouring bands both make the rows between them. Tall bands keep that share small.
        int rowsPerJob = Math.Max(8, TexelsPerJob / (levels[0].Width << LevelsPerPass));
        settings.For((output.Length + rowsPerJob - 1) / rowsPerJob, job =>
        {
            var band = new Band(levels, load, input, channels, kernels);
            for (int y = job * rowsPerJob; y < Math.Min((job + 1) * rowsPerJob, output.Length); y++)
            {
                output[y] = new LinearRow(levels[^1].Width, channels);
                band.Row(levels.Length - 1, y).Values.CopyTo(output[y].Values);
            }
        });
        return output;
    }

    private sealed record Level(int Width, int Height, Raster? Kept);

    /// <summary>Makes rows on demand, from the top down, and stores each in its level.</summary>
    private sealed class Band(Level[] levels, Action<RowKernels, int, LinearRow> load, LinearRow[]? input, int channels, RowKernels kernels)
    {
        private readonly LinearRow[] rows = Array.ConvertAll(levels, level => new LinearRow(level.Width, channels));
        private readonly LinearRow[] sums = Array.ConvertAll(levels, level => new LinearRow(level.Width, channels));
        private readonly int[] heldPlusOne = new int[levels.Length];

        public LinearRow Row(int level, int y)
        {
            if (level == 0 && input is not null)
            {
                return input[y];
            }

            if (heldPlusOne[level] != y + 1)
            {
                heldPlusOne[level] = y + 1;
                Make(level, y);
            }

            return rows[level];
        }

        private void Make(int level, int y)
        {
            if (level == 0)
            {
                load(kernels, y, rows[0]);
                return;
            }

            int above = levels[level - 1].Height, height = levels[level].Height;
            int taps = above == 1 ? 1 : 2 + (above % 2);
            for (int tap = 0; tap < taps; tap++)
            {
                float weight = taps < 3 ? 1f / taps : (tap == 0 ? height - y : tap == 1 ? height : y + 1) / (float)above;
                kernels.Accumulate(Row(level - 1, (2 * y) + tap), weight, sums[level - 1], add: tap > 0);
            }

            kernels.Halve(sums[level - 1], rows[level]);
            if (levels[level].Kept is { } raster)
            {
                kernels.Store(rows[level], raster, y);
            }
        }
    }
}
