namespace AssetPipeline.Codecs.Residual;

/// <summary>How a block holds its residual. The numbers are stored in files.</summary>
internal enum ResidualForm { Runs, Texels, Bounded, Quads }

/// <summary>The 26 bits that describe an 8×8 block: four widths, four scales, and a colour direction or a form.</summary>
internal readonly record struct ResidualHeader(uint Word)
{
    public const int Bits = 26, UnitBits = 16, RunBits = 5, MostRuns = 16;

    /// <summary>Where the direction's first half is 7, the second half is the form.</summary>
    public ResidualForm Form =>
        (Direction & 7) != 7 ? ResidualForm.Quads : (ResidualForm)Math.Min(Direction >> 3, (int)ResidualForm.Bounded);

    public int Direction => (int)(Word >> 20) & 63;

    /// <summary>The error that a <see cref="ResidualForm.Bounded"/> block keeps to, which stands in place of its scales.</summary>
    public int Bound => (int)(Word >> 12) & 255;

    public int WidthSum => Width(0) + Width(1) + Width(2) + Width(3);

    /// <summary>The size of the block's record.</summary>
    public int Units => Form is ResidualForm.Texels or ResidualForm.Bounded ? 4 * WidthSum : WidthSum;

    public static ResidualHeader Along(int direction) => new((uint)direction << 20);

    public static ResidualHeader Of(ResidualForm form) => Along(7 | ((int)form << 3));

    public int Width(int field) => (int)(Word >> (3 * field)) & 7;

    public int Scale(int field) => (int)(Word >> (12 + (2 * field))) & 3;

    public ResidualHeader With(int field, int width, int scale) =>
        new(Word | (uint)(width << (3 * field)) | (uint)(scale << (12 + (2 * field))));

    public ResidualHeader WithBound(int bound) => new(Word | (uint)(bound << 12));
}
