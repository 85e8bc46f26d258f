using System.Numerics;
using AssetPipeline.Textures;

namespace AssetPipeline.Codecs.Quilt;

/// <summary>Where everything lies among a quilt's 32-bit words: the patches, the tile table, and the sample's levels.</summary>
/// <param name="Info">The surface.</param>
/// <param name="Across">Its columns of cells.</param>
/// <param name="Down">Its rows of cells.</param>
/// <param name="Overlap">The texels that a patch shares with the next.</param>
/// <param name="Seams">How patches are joined.</param>
internal sealed record QuiltLayout(TextureInfo Info, Axis Across, Axis Down, int Overlap, Seams Seams)
{
    public const int CutsPerWord = 13, TileShift = 4, MostLevels = 4, MostShift = 2, MostWords = 1 << 26;


    // The parameters before those of the levels, and those of each level.
    private const int HeadParameters = 16, LevelParameters = 4;
    private const int MostSampleSide = 4096;

    // The data plane is at least 16 words wide, and no taller than its width or this.
    private const int LeastRowShift = 4, MostNarrowRows = 1024;

    public int SampleWidth { get; init; }

    public int SampleHeight { get; init; }

    public SampleFormat Format { get; init; }

    /// <summary>The count of stored tiles, or 0 if the sample is stored whole.</summary>
    public int Slots { get; init; }

    /// <summary>For each level that the recipe makes, log2 of the distance between the boxes that the sample's level averages.</summary>
    public int[] Shifts { get; init; } = [0];

    public int LevelCount => Shifts.Length;

    public int AlignmentShift => BitOperations.Log2((uint)Across.Alignment);

    public int XBits => BitOperations.Log2((uint)(SampleWidth - 1) >> AlignmentShift) + 1;

    public int YBits => BitOperations.Log2((uint)(SampleHeight - 1) >> AlignmentShift) + 1;

    public int TopWords => (Across.Widest + CutsPerWord - 1) / CutsPerWord;

    /// <summary>The size of a patch with cut seams: its origin, its top cut and its left cut.</summary>
    public int RecordWords => 1 + TopWords + ((Down.Widest + Overlap + CutsPerWord - 1) / CutsPerWord);

    public int PatchBits => Seams == Seams.Cut ? 32 * RecordWords : XBits + YBits;

    public int TilesAcross => ((SampleWidth - 1) >> TileShift) + 1;

    public int TileCount => TilesAcross * (((SampleHeight - 1) >> TileShift) + 1);

    public long TilesStart => (((long)Across.Cells * Down.Cells * PatchBits) + 31) / 32;

    public long WordCount => Start(LevelCount);

    /// <summary>log2 of the width of the data plane, which is narrow so that its last row wastes little.</summary>
    public int RowShift => Enumerable.Range(LeastRowShift, 32 - LeastRowShift).First(shift =>
        WordCount <= (long)Math.Max(MostNarrowRows, 1 << shift) << shift);

    public int DataHeight => (int)((WordCount - 1) >> RowShift) + 1;

    public int BitDepth => Format == SampleFormat.Shorts ? 16 : 8;

    /// <summary>log2 of the side of a unit, which is a texel or a block.</summary>
    public int UnitShift => Format >= SampleFormat.ChannelBlocks ? 2 : 0;

    public int UnitBytes => Format switch
    {
        SampleFormat.Bytes => (int)Info.Channels,
        SampleFormat.Shorts => 2 * (int)Info.Channels,
        SampleFormat.ChannelBlocks => 8 * (int)Info.Channels,
        _ => Info.HasAlpha ? 16 : 8,
    };

    /// <exception cref="InvalidDataException">The parameters are not those of any layout.</exception>
    public static QuiltLayout Read(StoredTexture texture)
    {
        (int[] numbers, TextureInfo info) = (texture.Parameters, texture.Info);
        int levels = (numbers.Length - HeadParameters) / LevelParameters;
        Require.That(levels >= 1 && levels <= Math.Min(MostLevels, info.LevelCount), "its codec parameters have a wrong length");
        (int columns, int rows, int alignmentShift, int overlap) = (numbers[0], numbers[1], numbers[2], numbers[3]);
        Require.That(
            alignmentShift is >= 0 and <= MostShift && overlap is >= 0 and <= byte.MaxValue
                && Divides(columns, info.Width) && Divides(rows, info.Height),
            "its patches do not fit it");

        Axis across = new(info.Width, columns, 1 << alignmentShift), down = new(info.Height, rows, 1 << alignmentShift);
        var layout = new QuiltLayout(info, across, down, overlap, numbers[12] == 0 ? Seams.Cut : Seams.Feather)
        {
            SampleWidth = numbers[8],
            SampleHeight = numbers[9],
            Slots = numbers[11],
            Format = (SampleFormat)numbers[13],
            Shifts = [.. Enumerable.Range(0, levels).Select(level => numbers[HeadParameters + (LevelParameters * level) + 1])],
        };
        Require.That(layout.HasValidSample(), "its sample is not one that its codec stores");
        Require.That(
            layout.WordCount <= MostWords && numbers.AsSpan().SequenceEqual(layout.ToParameters()),
            "its codec parameters contradict each other");
        return layout;

        bool Divides(int cells, int length) => cells >= 1 && cells <= ((length - 1) >> alignmentShift) + 1;
    }

    /// <summary>The size of a level of the sample, with its dropped tiles.</summary>
    public (int Width, int Height) Grid(int level) => (((SampleWidth - 1) >> Shifts[level]) + 1, ((SampleHeight - 1) >> Shifts[level]) + 1);

    /// <summary>The size of a level as it is stored, in units. Tiles lie one below another.</summary>
    public (int Width, int Height) Units(int level)
    {
        int tile = 1 << (TileShift - Shifts[level] - UnitShift);
        return Slots > 0 ? (tile, tile * Slots) : (((Grid(level).Width - 1) >> UnitShift) + 1, ((Grid(level).Height - 1) >> UnitShift) + 1);
    }

    public long Start(int level) => level == 0
        ? TilesStart + (Slots > 0 ? TileCount : 0)
        : Start(level - 1) + ((((long)Units(level - 1).Width * Units(level - 1).Height * UnitBytes) + 3) / 4);

    /// <summary>By how much a level's texels are larger than a power of two where a side does not halve evenly, in 2⁻¹⁹ texels.</summary>
    public static int Drift(int length, int level) => ((length & ((1 << level) - 1)) << 19) / (length >> level);

    public int[] ToParameters() =>
    [
        Across.Cells, Down.Cells, AlignmentShift, Overlap,
        XBits, YBits, TopWords, RecordWords,
        SampleWidth, SampleHeight, (int)TilesStart, Slots,
        (int)Seams, (int)Format, RowShift, (int)WordCount - 1,
        .. Enumerable.Range(0, LevelCount).SelectMany(level =>
            (int[])[(int)Start(level), Shifts[level], Drift(Info.Width, level), Drift(Info.Height, level)]),
    ];

    private bool HasValidSample() =>
        SampleWidth is >= 1 and <= MostSampleSide && SampleHeight is >= 1 and <= MostSampleSide
        && Slots >= 0 && Slots <= TileCount
        && Enum.IsDefined(Format)
        && Enumerable.Range(0, LevelCount).All(level => (uint)Shifts[level] <= Math.Min(level, MostShift))
        && Math.Min(Info.Width, Info.Height) >> (LevelCount - 1) > 0;
}
