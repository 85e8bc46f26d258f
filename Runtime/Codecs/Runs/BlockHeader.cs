namespace AssetPipeline.Codecs.Runs;

/// <summary>The first bits of a block, which name its form. runs.glsl reads the same fields.</summary>
/// <param name="Runs">The count of cumulative run lengths, or <see cref="Bitmask"/>, or <see cref="NoRuns"/>.</param>
/// <param name="Kind">What the block's values are.</param>
/// <param name="SelectorBits">The bits with which a run picks from the block's local palette, or 0 if each run has its own value.</param>
internal readonly record struct BlockHeader(int Runs, ValueKind Kind, int SelectorBits)
{
    public const int Bits = 9;
    public const int Side = 8;
    public const int Texels = Side * Side;

    public const int MostLengths = 8;
    public const int Bitmask = 9;
    public const int NoRuns = 10;

    public const int LengthBits = 6;
    public const int WidthBits = 4;

    public uint Packed => (uint)(Runs | ((int)Kind << 4) | (SelectorBits << 6));

    /// <summary>The bits that say where runs start.</summary>
    public int RunBits => Runs <= MostLengths ? Runs * LengthBits : Runs == Bitmask ? Texels - 1 : 0;

    public static BlockHeader Unpack(uint bits) => new((int)(bits & 15), (ValueKind)((bits >> 4) & 3), (int)((bits >> 6) & 7));

    /// <summary>The width that a 4-bit code stands for. There is no width of 15.</summary>
    public static int Width(uint code) => code == 15 ? 16 : (int)code;
}

internal enum ValueKind : byte
{
    /// <summary>Entries of the surface's palette.</summary>
    Palette,

    /// <summary>Channel values.</summary>
    Direct,

    /// <summary>Channel values less the block's base.</summary>
    Offset,

    /// <summary>As <see cref="Offset"/>, with green taken from red and from blue.</summary>
    GreenOffset,
}
