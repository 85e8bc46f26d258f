namespace AssetPipeline.Encoders.Quilt.Synthesis;

/// <summary>
/// A strip that a patch shares with a placed one: its place and size in the patch, and where the other has it in the sample.
/// </summary>
internal readonly record struct Border(int X, int Y, int Width, int Height, int FromX, int FromY)
{
    public int Columns(int span) => Math.Max(1, Width >> int.TrailingZeroCount(span));

    public int Rows(int span) => Math.Max(1, Height >> int.TrailingZeroCount(span));
}
