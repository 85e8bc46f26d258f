namespace AssetPipeline.Compiler.Images.Jpeg;

/// <summary>A marker and the data that follows it.</summary>
/// <param name="Start">The offset of the segment's length field.</param>
internal readonly record struct JpegSegment(int Marker, int Start, int End)
{
    public const int Baseline = 0xC0;
    public const int Progressive = 0xC2;
    public const int HuffmanTables = 0xC4;
    public const int Reserved = 0xC8;
    public const int ArithmeticTables = 0xCC;
    public const int LastFrame = 0xCF;
    public const int FirstRestart = 0xD0;
    public const int EndOfImage = 0xD9;
    public const int Scan = 0xDA;
    public const int QuantizationTables = 0xDB;
    public const int RestartInterval = 0xDD;
    public const int Jfif = 0xE0;
    public const int Exif = 0xE1;
    public const int Adobe = 0xEE;

    public int Body => Start + 2;

    /// <summary>The headers of all sixteen coding processes, less the three markers among them that mean something else.</summary>
    public bool IsFrame => Marker is >= Baseline and <= LastFrame and not (HuffmanTables or Reserved or ArithmeticTables);

    public static JpegSegment At(ImageBytes file, int at)
    {
        // Some writers pad a segment with zeros, and any marker may have more 0xFF bytes before it.
        while (file.Byte(at) == 0)
        {
            at++;
        }

        int first = at;
        while (file.Byte(at) == 0xFF)
        {
            at++;
        }

        int marker = at > first && file.Byte(at) >= Baseline
            ? file.Byte(at++)
            : throw ImageFault.Damaged($"it has no marker at byte {first}");
        int length = marker is >= FirstRestart and <= EndOfImage ? 0 : Math.Max(2, (int)file.UInt16(at));
        file.Require(at, length);
        return new(marker, at, at + length);
    }
}
