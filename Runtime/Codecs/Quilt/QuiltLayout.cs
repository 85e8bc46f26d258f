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

    private const int HeadParameters = 16;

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
    public int RowShift => Enumerable.Range(4, 28).First(shift => WordCount <= (long)Math.Max(1024, 1 << shift) << shift);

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
        (int[] p, TextureInfo info) = (texture.Parameters, texture.Info);
        int levels = (p.Length - HeadParameters) / 4;
        Require.That(levels >= 1 && levels <= Math.Min(MostLevels, info.LevelCount), "its codec parameters have a wrong length");
        Require.That(p[2] is >= 0 and <= MostShift && p[3] is >= 0 and <= byte.MaxValue && Divides(p[0], info.Width) && Divides(p[1], info.Height), "its patches do not fit it");
        var layout = new QuiltLayout(info, new(info.Width, p[0], 1 << p[2]), new(info.Height, p[1], 1 << p[2]), p[3], p[12] == 0 ? Seams.Cut : Seams.Feather)
        {
            SampleWidth = p[8],
            SampleHeight = p[9],
            Slots = p[11],
            Format = (SampleFormat)p[13],
            Shifts = [.. Enumerable.Range(0, levels).Select(level => p[HeadParameters + (4 * level) + 1])],
        };
        Require.That(
            p[8] is >= 1 and <= 4096 && p[9] is >= 1 and <= 4096 && p[11] >= 0 && p[11] <= layout.TileCount && Enum.IsDefined(layout.Format)
                && Enumerable.Range(0, levels).All(level => (uint)layout.Shifts[level] <= Math.Min(level, MostShift))
                && Math.Min(info.Width, info.Height) >> (levels - 1) > 0,
            "its sample is not one that its codec stores");
        Require.That(layout.WordCount <= MostWords && p.AsSpan().SequenceEqual(layout.ToParameters()), "its codec parameters contradict each other");
        return layout;

        bool Divides(int cells, int length) => cells >= 1 && cells <= ((length - 1) >> p[2]) + 1;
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
        .. Enumerable.Range(0, LevelCount).SelectMany(level => (int[])[(int)Start(level), Shifts[level], Drift(Info.Width, level), Drift(Info.Height, level)]),
    ];
}
