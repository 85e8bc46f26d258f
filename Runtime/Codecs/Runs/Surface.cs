namespace AssetPipeline.Codecs.Runs;

/// <summary>
/// Where one image of 32-bit words lies in the data plane, and how it is coded. A cell is one 16-byte texel of that plane.
/// </summary>
internal sealed record Surface(ColorFormat Format)
{
    public const int ParameterCount = 12;
    public const int CellBytes = 16;
    public const int CellBits = 128;
    public const int MostEntriesPerCell = 32;
    public const int MostColors = 1 << 16;

    /// <summary>The cell at which the index starts, or the rows of a flat surface.</summary>
    public int Start { get; init; }

    /// <summary>Index cells for each row of blocks, or the bytes of each row of a flat surface.</summary>
    public int Stride { get; init; }

    public int EntriesPerCell { get; init; }

    public int EntryBits { get; init; }

    /// <summary>An index entry under this is the palette entry of a constant block.</summary>
    public int ConstantEnd { get; init; }

    /// <summary>An index entry from this up counts from its cell's meta-index.</summary>
    public int SharedEnd { get; init; }

    /// <summary>The byte that an index entry of 0 would point at.</summary>
    public int Origin { get; init; }

    /// <summary>The cell at which the palette starts.</summary>
    public int Palette { get; init; }

    public SurfaceValues Values { get; init; }

    /// <summary>Whether the texels lie in plain rows, with no blocks and no index.</summary>
    public bool IsFlat => EntriesPerCell == 0;

    public int MetaIndexBits => Math.Min(CellBits - (EntriesPerCell * EntryBits), 31);

    public static Surface Read(ReadOnlySpan<int> numbers, int depth)
    {
        var surface = new Surface(new ColorFormat(depth, (uint)numbers[8]))
        {
            Start = numbers[0],
            Stride = numbers[1],
            EntriesPerCell = numbers[2],
            EntryBits = numbers[3],
            ConstantEnd = numbers[4],
            SharedEnd = numbers[5],
            Origin = numbers[6],
            Palette = numbers[7],
            Values = (SurfaceValues)numbers[9],
        };
        Require.That(surface.Format.IsValid, "its colour format is out of range");
        Require.That(
            surface is { EntriesPerCell: >= 0 and <= MostEntriesPerCell, EntryBits: >= 0 and <= 31, MetaIndexBits: >= 0 }
                && surface is { Start: >= 0, Stride: >= 0, Palette: >= 0, ConstantEnd: >= 0 and <= MostColors }
                && surface.SharedEnd >= surface.ConstantEnd,
            "its index is out of range");
        Require.That(
            surface.Values is SurfaceValues.Direct || (surface.Values is SurfaceValues.Palette or SurfaceValues.Both && !surface.IsFlat),
            "its kind of values is unknown");
        Require.That(numbers.SequenceEqual(surface.Parameters()), "its codec parameters disagree");
        return surface;
    }

    /// <summary>The last two follow from the others, and spare a shader a count and a division.</summary>
    public int[] Parameters() =>
    [
        Start, Stride, EntriesPerCell, EntryBits,
        ConstantEnd, SharedEnd, Origin, Palette,
        (int)Format.Widths, (int)Values, Format.Channels, IsFlat ? 0 : (65535 / EntriesPerCell) + 1,
    ];
}

/// <summary>The values that a surface's blocks hold. A shader leaves out the code for those that its texture lacks.</summary>
[Flags]
internal enum SurfaceValues { Palette = 1, Direct = 2, Both = Palette | Direct }
