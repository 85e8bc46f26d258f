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

    public static Raster[] Build(Raster top, TextureInfo info, EncodeSettings settings)
    {
        var levels = new Raster[info.LevelCount];
        levels[0] = top;
        for (int level = 1; level < levels.Length; level++)
        {
            levels[level] = new Raster(info.LevelWidth(level), info.LevelHeight(level), top.BitDepth);
        }

        var kernels = RowKernels.For(info, settings.VectorWidth);
        LinearRow[]? kept = null;
        for (int first = 0; first < levels.Length - 1; first += LevelsPerPass)
        {
            kept = Pass(levels[first..Math.Min(first + LevelsPerPass + 1, levels.Length)], kept, info.HasAlpha ? 4 : 3, kernels, settings);
        }

        return levels;
    }

    private static LinearRow[] Pass(Raster[] levels, LinearRow[]? input, int channels, RowKernels kernels, EncodeSettings settings)
    {
        var output = new LinearRow[levels[^1].Height];

        // Where a height is odd, neighbouring bands both make the rows between them. Tall bands keep that share small.
        int rowsPerJob = Math.Max(8, TexelsPerJob / (levels[0].Width << LevelsPerPass));
        settings.For((output.Length + rowsPerJob - 1) / rowsPerJob, job =>
        {
            var band = new Band(levels, input, channels, kernels);
            for (int y = job * rowsPerJob; y < Math.Min((job + 1) * rowsPerJob, output.Length); y++)
            {
                output[y] = new LinearRow(levels[^1].Width, channels);
                band.Row(levels.Length - 1, y).Values.CopyTo(output[y].Values);
            }
        });
        return output;
    }

    /// <summary>Makes rows on demand, from the top down, and stores each in its level.</summary>
    private sealed class Band(Raster[] levels, LinearRow[]? input, int channels, RowKernels kernels)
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
                kernels.Load(levels[0], y, rows[0]);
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
            kernels.Store(rows[level], levels[level], y);
        }
    }
}
