namespace AssetPipeline.Encoders.Warp.Packing;

/// <summary>The size of an image in texels.</summary>
internal readonly record struct SheetSize(int Width, int Height)
{
    private const int LongestSide = 16384;

    public long Count => (long)Width * Height;

    /// <summary>
    /// The largest size of about this shape within a number of texels, and at least 1×1. Its sides are multiples of
    /// <paramref name="step"/>, or else of 4, where that wastes under 2%.
    /// </summary>
    public static SheetSize Within(double texels, double aspect, int step = 4)
    {
        double ideal = Math.Clamp(Math.Sqrt(texels * aspect), 1, Math.Clamp(texels, 1, LongestSide));
        (SheetSize best, double most) = (new((int)ideal, 1), 0);
        for (int width = Math.Max(1, (int)(ideal * 0.98 / step)) * step;
            width <= Math.Min((ideal * 1.02) + step, LongestSide);
            width += step)
        {
            SheetSize size = new(width, (int)Math.Min(texels / width, LongestSide) / step * step);
            double worth = size.Count * (1 - (Math.Abs(width - ideal) / ideal / 4));
            (best, most) = worth > most ? (size, worth) : (best, most);
        }

        return step == 1 || most >= 0.98 * texels ? best : Within(texels, aspect, step > 4 ? 4 : 1);
    }

    /// <summary>This size with as many more rows or columns of 4×4 blocks as the texels allow.</summary>
    public SheetSize GrownTo(double texels)
    {
        SheetSize taller = new(Width, (int)Math.Min(texels / Width, 1.25 * Height) & ~3),
            wider = new((int)Math.Min(texels / Height, 1.25 * Width) & ~3, Height);
        return taller.Count > wider.Count ? taller : wider;
    }

    /// <summary>The size of another map on this sheet, which had <paramref name="ratio"/> times the texels of the first.</summary>
    public SheetSize Times(double ratio)
    {
        (double width, double height) = (Width * Math.Sqrt(ratio), Height * Math.Sqrt(ratio));
        return width == Math.Floor(width) && height == Math.Floor(height) && Math.Max(width, height) <= LongestSide
            ? new((int)width, (int)height)
            : Within(Count * ratio, width / height);
    }
}
