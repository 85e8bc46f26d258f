namespace AssetPipeline.Codecs.Quilt;

/// <summary>One direction of a surface, cut into cells that differ a little so that they meet any length.</summary>
internal readonly record struct Axis(int Length, int Cells, int Alignment)
{
    /// <summary>No cell is longer.</summary>
    public int Widest => Math.Min(Length, Alignment * ((Units + Cells - 1) / Cells));

    public int Narrowest => Math.Min(Size(0), Size(Cells - 1));

    private int Units => (Length + Alignment - 1) / Alignment;

    /// <summary>Where a cell starts. The cell after the last starts at <see cref="Length"/>.</summary>
    public int Start(int cell) => Math.Min(Length, Alignment * (cell * Units / Cells));

    public int Size(int cell) => Start(cell + 1) - Start(cell);

    public int CellAt(int position) => ((((position / Alignment) + 1) * Cells) - 1) / Units;

    public int Before(int cell) => (cell == 0 ? Cells : cell) - 1;

    public int After(int cell) => cell + 1 == Cells ? 0 : cell + 1;
}
