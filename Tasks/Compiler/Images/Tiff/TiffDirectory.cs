namespace AssetPipeline.Compiler.Images.Tiff;

internal enum TiffTag
{
    ImageWidth = 256,
    ImageLength = 257,
    BitsPerSample = 258,
    Compression = 259,
    PhotometricInterpretation = 262,
    FillOrder = 266,
    StripOffsets = 273,
    Orientation = 274,
    SamplesPerPixel = 277,
    RowsPerStrip = 278,
    StripByteCounts = 279,
    PlanarConfiguration = 284,
    T4Options = 292,
    Predictor = 317,
    ColorMap = 320,
    TileWidth = 322,
    TileLength = 323,
    TileOffsets = 324,
    TileByteCounts = 325,
    ExtraSamples = 338,
    SampleFormat = 339,
    JpegTables = 347,
    DngVersion = 50706,
}

/// <summary>The first directory of a TIFF file, or of EXIF data, which has the same form.</summary>
internal sealed class TiffDirectory
{
    public const int EntryLength = 12;

    private readonly ImageBytes file;

    /// <summary>The index of the entry of each tag looked for so far, or the number of entries if there is none.</summary>
    private readonly Dictionary<int, int> found = [];

    public TiffDirectory(ImageBytes file)
    {
        this.file = file;
        file.BigEndian = file.Byte(0) == 'M';
        Start = file.UInt32(4) + 2L;
        End = Start + (EntryLength * file.UInt16(Start - 2));
    }

    /// <summary>The offset of the first entry.</summary>
    public long Start { get; }

    /// <summary>The offset of the link to the next directory.</summary>
    public long End { get; }

    public long Count(TiffTag tag) => Find(tag) is > 0 and long entry ? file.UInt32(entry + 4) : 0;

    public long Value(TiffTag tag, long absent) => Count(tag) > 0 ? Element(tag, 0) : absent;

    public long Element(TiffTag tag, long index)
    {
        long entry = index < Count(tag) ? Find(tag) : throw ImageFault.Damaged($"its {tag} tag is missing or too short");
        int size = file.UInt16(entry + 2) switch
        {
            // BYTE, SBYTE and UNDEFINED; SHORT and SSHORT; LONG and SLONG.
            1 or 6 or 7 => 1,
            3 or 8 => 2,
            4 or 9 => 4,
            _ => throw ImageFault.Damaged($"its {tag} tag holds no integers"),
        };
        long at = Data(entry, size) + (index * size);
        return size == 1 ? file.Byte(at) : size == 2 ? file.UInt16(at) : file.UInt32(at);
    }

    public ReadOnlySpan<byte> Bytes(TiffTag tag) => Count(tag) > 0 ? file.Slice(Data(Find(tag), 1), Count(tag)) : [];

    // Values of up to four bytes stand in the entry itself, in place of their offset.
    private long Data(long entry, long size) => size * file.UInt32(entry + 4) <= 4 ? entry + 8 : file.UInt32(entry + 8);

    private long Find(TiffTag tag)
    {
        if (!found.TryGetValue((int)tag, out int index))
        {
            while (Start + (index * EntryLength) < End && file.UInt16(Start + (index * EntryLength)) != (int)tag)
            {
                index++;
            }

            found[(int)tag] = index;
        }

        return Start + (index * EntryLength) is long entry && entry < End ? entry : 0;
    }
}
