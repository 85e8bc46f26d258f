using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Smallest;

/// <summary>A sample of an image: square tiles from all over it, laid side by side so that any encoder can take them.</summary>
internal sealed class Mosaic
{
    // Tiles are not cut from levels where they would be smaller than a block of Runs or Residual.
    private const int LeastTile = 8;

    private readonly int side, columns;
    private readonly (int X, int Y)[] corners;

    /// <param name="source">Its image must have at least <paramref name="count"/> whole tiles.</param>
    /// <param name="side">A tile's, as a power of two.</param>
    /// <param name="count">The most tiles to take. They are rounded down to fill a rectangle.</param>
    /// <param name="seed">Another seed takes other tiles.</param>
    public Mosaic(MipChain source, int side, int count, int seed = 0)
    {
        (int across, int down) = (source.Info.Width / side, source.Info.Height / side);
        (this.side, columns) = (side, (int)Math.Sqrt(count));
        corners = new (int, int)[count / columns * columns];
        for (int i = 0; i < corners.Length; i++)
        {
            // One tile from each stretch, at a scattered place, so that the sample follows no pattern of the image.
            (long first, long next) = ((long)i * across * down / corners.Length, (i + 1L) * across * down / corners.Length);
            long tile = first + (Scatter((uint)(i + (seed * corners.Length))) % (next - first));
            corners[i] = ((int)(tile % across) * side, (int)(tile / across) * side);
        }

        Raster[] levels = [.. source.Levels.TakeWhile((_, level) => level == 0 || side >> level >= LeastTile).Select(Cut)];
        Chain = source with
        {
            Info = source.Info with { Width = levels[0].Width, Height = levels[0].Height, LevelCount = levels.Length },
            Levels = levels,
        };
        Coverage = (double)across * down * side * side / source.Info.Width / source.Info.Height;
    }

    public MipChain Chain { get; }

    /// <summary>The share of the image that the tiles are drawn from, which leaves out its right and bottom margins.</summary>
    public double Coverage { get; }

    /// <summary>The same tiles of any image of that level's size.</summary>
    public Raster Cut(Raster image, int level = 0)
    {
        int tile = side >> level, texelBytes = image.BitDepth / 2;
        var mosaic = new Raster(columns * tile, corners.Length / columns * tile, image.BitDepth);
        for (int i = 0; i < corners.Length; i++)
        {
            for (int y = 0; y < tile; y++)
            {
                image.Rows((corners[i].Y >> level) + y, 1).Slice((corners[i].X >> level) * texelBytes, tile * texelBytes)
                    .CopyTo(mosaic.Rows((i / columns * tile) + y, 1)[(i % columns * tile * texelBytes)..]);
            }
        }

        return mosaic;
    }

    private static uint Scatter(uint number)
    {
        number = (number + 1) * 2654435761u;
        return ((number ^ (number >> 15)) * 2246822519u) >> 8;
    }
}
