namespace AssetPipeline.Encoders.Warp.Shaping;

/// <summary>The room that a chart takes, and its bounding box.</summary>
internal readonly record struct Footprint(double Area, double Perimeter, Point Corner, Point Size)
{
    private const int Gutter = ChartShrinker.Gutter;

    /// <summary>The texels that the chart and its gutter cover at a scale.</summary>
    public double Texels(double scale) => (((Area * scale) + (Perimeter * Gutter)) * scale) + (4 * Gutter * Gutter);

    /// <summary>The derivative of <see cref="Texels"/>.</summary>
    public double Growth(double scale) => (2 * Area * scale) + (Perimeter * Gutter);
}
