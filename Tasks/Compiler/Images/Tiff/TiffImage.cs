using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Images.Tiff;

internal enum TiffCompression
{
    None = 1,
    ModifiedHuffman = 2,
    Group3 = 3,
    Group4 = 4,
    Lzw = 5,
    OldJpeg = 6,
    Jpeg = 7,
    Deflate = 8,
    PackBits = 32773,
    OldDeflate = 32946,
    Jpeg2000 = 34712,
    Lzma = 34925,
    Zstandard = 50000,
    WebP = 50001,
}

internal enum TiffColor
{
    WhiteIsZero = 0,
    BlackIsZero = 1,
    Rgb = 2,
    Palette = 3,
    Cmyk = 5,
    YCbCr = 6,
    Lab = 8,
}

/// <summary>
/// The first page of a TIFF file. ImageSharp reads strips of plain grey, palette and RGB. It lacks tiles, CMYK and most
/// kinds of alpha, and its JPEG depends on the CPU, so those are put together by <see cref="TiffSamples"/>.
/// </summary>
internal sealed class TiffImage : SourceImage
{
    // No real file comes near it, and it keeps products of the count in range.
    private const int MostSamples = 64;

    public TiffImage(ImageBytes file)
        : base(file)
    {
        Tags = new TiffDirectory(file);
        SetSize(Tags.Element(TiffTag.ImageWidth, 0), Tags.Element(TiffTag.ImageLength, 0));
        Orientation = Orientations.FromTiff(Tags);
        Compression = (TiffCompression)Tags.Value(TiffTag.Compression, 1);
        Color = (TiffColor)Tags.Value(TiffTag.PhotometricInterpretation, 0);
        Samples = (int)Tags.Value(TiffTag.SamplesPerPixel, 1);
        SampleBits = (int)Tags.Value(TiffTag.BitsPerSample, 1);
        BitDepth = SampleBits > 8 ? 16 : 8;
        if (UnsupportedVariant() is { } variant)
        {
            throw ImageFault.Unsupported(variant);
        }

        if (Samples < ColorSamples || Samples > MostSamples || SampleBits is < 1 or > 32 || (Color == TiffColor.Palette && SampleBits > 16))
        {
            throw ImageFault.Damaged($"its header gives {Samples} samples of {SampleBits} bits");
        }
    }

    public TiffDirectory Tags { get; }

    public TiffCompression Compression { get; }

    public TiffColor Color { get; }

    public int Samples { get; }

    public int SampleBits { get; }

    public int ColorSamples => Color switch { TiffColor.Cmyk => 4, TiffColor.Rgb or TiffColor.YCbCr => 3, _ => 1 };

    public bool IsFax => Compression is TiffCompression.ModifiedHuffman or TiffCompression.Group3 or TiffCompression.Group4;

    /// <summary>The most bytes of samples that one byte of the file can stand for.</summary>
    public long BestRatio => Compression switch
    {
        TiffCompression.None => 1,
        TiffCompression.PackBits => 128 / 2,
        TiffCompression.Lzw => Lzw.BestRatio,
        TiffCompression.Jpeg => 64 * 8 * Samples,
        _ => IsFax ? Width + 7L : DeflateBestRatio,
    };

    public override long LeastFileLength => TexelCount * Samples * SampleBits / 8 / BestRatio;

    public override Raster Decode(CancellationToken cancellation)
    {
        _ = File.ReadAll();
        var segments = new TiffSegments(this, File);
        bool plain = !segments.Tiled && !segments.Planar && Samples == ColorSamples
            && Color != TiffColor.Cmyk && Compression != TiffCompression.Jpeg
            && (IsFax || Tags.Value(TiffTag.FillOrder, 1) == 1);
        return plain ? PlainTiff.Decode(this, File, segments, cancellation) : TiffSamples.Decode(this, segments, cancellation);
    }

    private string? UnsupportedVariant() =>
        Tags.Count(TiffTag.DngVersion) > 0 || File.Has(8, "CR\u0002"u8) ? "A camera's raw file"
        : Tags.Value(TiffTag.SampleFormat, 1) is 2 or 3 ? "TIFF with signed or floating-point samples"
        : !Enum.IsDefined(Compression) || Compression is TiffCompression.OldJpeg or >= TiffCompression.Jpeg2000
            ? $"TIFF with the compression {Compression}"
        : !Enum.IsDefined(Color) || Color == TiffColor.Lab || (Color == TiffColor.YCbCr && Compression != TiffCompression.Jpeg)
            ? $"TIFF in the colour space {Color}"
        : null;
}
