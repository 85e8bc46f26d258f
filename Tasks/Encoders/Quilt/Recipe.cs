using AssetPipeline.Codecs.Quilt;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Quilt;

/// <summary>
/// How a surface is made of a sample. The surface is a torus of cells. A patch covers its cell and <see cref="Overlap"/>
/// texels of the next column and row, so the first texels of each cell are shared with the patch before it.
/// </summary>
internal sealed class Recipe
{
    private readonly byte[] leftCuts, topCuts;

    /// <summary>Makes a recipe whose origins and cuts are all zero.</summary>
    public Recipe(int width, int height, int columns, int rows, int alignment, int overlap, Seams seams)
    {
        (Across, Down, Overlap, Seams) = (new(width, columns, alignment), new(height, rows, alignment), overlap, seams);
        Origins = new (int, int)[columns * rows];
        leftCuts = new byte[seams == Seams.Cut ? columns * (height + (rows * overlap)) : 0];
        topCuts = new byte[seams == Seams.Cut ? rows * width : 0];
    }

    public Axis Across { get; }

    public Axis Down { get; }

    public int Width => Across.Length;

    public int Height => Down.Length;

    public int Columns => Across.Cells;

    public int Rows => Down.Cells;

    /// <summary>1, 2 or 4. Cells start, and origins lie, at multiples of it.</summary>
    public int Alignment => Across.Alignment;

    /// <summary>From 0 to 255, and at most the narrowest cell.</summary>
    public int Overlap { get; }

    public Seams Seams { get; }

    /// <summary>Each patch's top left texel in the sample, row by row. The whole patch lies within the sample.</summary>
    public (int X, int Y)[] Origins { get; }

    public ref (int X, int Y) Origin(int column, int row) => ref Origins[(row * Columns) + column];

    /// <summary>
    /// For each row of a patch, its bottom overlap included, how many texels go to the patch on its left: from 0 to
    /// <see cref="Overlap"/>, and within 1 of the value before. Only cut seams have it.
    /// </summary>
    public Span<byte> LeftCut(int column, int row) =>
        leftCuts.AsSpan((column * (Height + (Rows * Overlap))) + Down.Start(row) + (row * Overlap), Down.Size(row) + Overlap);

    /// <summary>Likewise for each column of a cell, how many texels go to the row of patches above.</summary>
    public Span<byte> TopCut(int column, int row) => topCuts.AsSpan((row * Width) + Across.Start(column), Across.Size(column));

    /// <summary>The texel of the sample that cut seams put at a place on the surface.</summary>
    public (int X, int Y) Source(int x, int y)
    {
        (int column, int row) = (Across.CellAt(x), Down.CellAt(y));
        (int u, int v) = (x - Across.Start(column), y - Down.Start(row));
        if (v < TopCut(column, row)[u])
        {
            row = Down.Before(row);
            v += Down.Size(row);
        }

        if (u < LeftCut(column, row)[v])
        {
            column = Across.Before(column);
            u += Across.Size(column);
        }

        return (Origin(column, row).X + u, Origin(column, row).Y + v);
    }

    /// <summary>The whole surface from an 8-bit sample, by the plainest means: the reference for the decoders.</summary>
    public Raster Render(Raster sample)
    {
        var surface = new Raster(Width, Height);
        Span<uint> texels = surface.Texels;
        for (int y = 0; y < Height; y++)
        {
            for (int x = 0; x < Width; x++)
            {
                (int X, int Y) from = Seams == Seams.Cut ? Source(x, y) : default;
                texels[(y * Width) + x] = Seams == Seams.Cut ? sample.Texels[(from.Y * sample.Width) + from.X] : Feather(sample, x, y);
            }
        }

        return surface;
    }

    // A patch's weight at texel u of the overlap is (u + 1/2) / Overlap. The sum is rounded once.
    private uint Feather(Raster sample, int x, int y)
    {
        (int column, int row) = (Across.CellAt(x), Down.CellAt(y));
        (int u, int v, int whole) = (x - Across.Start(column), y - Down.Start(row), Math.Max(1, 2 * Overlap));
        (int right, int lower) = (Math.Min(whole, (2 * u) + 1), Math.Min(whole, (2 * v) + 1));
        Span<int> sums = [0, 0, 0, 0];
        for (int corner = 0; corner < 4; corner++)
        {
            (bool left, bool above) = ((corner & 1) != 0, corner >= 2);
            int weight = (left ? whole - right : right) * (above ? whole - lower : lower);
            if (weight > 0)
            {
                (int i, int j) = (left ? Across.Before(column) : column, above ? Down.Before(row) : row);
                (int X, int Y) origin = Origin(i, j);
                uint texel = sample.Texels[((origin.Y + v + (above ? Down.Size(j) : 0)) * sample.Width)
                    + origin.X + u + (left ? Across.Size(i) : 0)];
                for (int c = 0; c < 4; c++)
                {
                    sums[c] += weight * (byte)(texel >> (8 * c));
                }
            }
        }

        uint blend = 0;
        for (int c = 0; c < 4; c++)
        {
            blend |= (uint)((sums[c] + (whole * whole / 2)) / (whole * whole)) << (8 * c);
        }

        return blend;
    }
}
