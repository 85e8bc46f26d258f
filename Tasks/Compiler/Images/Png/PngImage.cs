using System.Text;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Images.Png;

internal enum PngColor : byte
{
    Grey = 0,
    Rgb = 2,
    Palette = 3,
    GreyAlpha = 4,
    Rgba = 6,
}

/// <summary>A PNG file: its header, and its chunks, each of which must match its CRC.</summary>
internal sealed class PngImage : SourceImage
{
    public const int FirstChunk = 8;

    /// <summary>A chunk's length, type and CRC.</summary>
    public const int ChunkFrame = 12;

    public PngImage(ImageBytes file)
        : base(file)
    {
        file.BigEndian = true;
        if (!file.Slice(FirstChunk, 8).SequenceEqual("\0\0\0\rIHDR"u8))
        {
            throw file.Has(12, "CgBI"u8)
                ? ImageFault.Unsupported("A PNG that Xcode has optimised (CgBI)")
                : ImageFault.Damaged("it has no IHDR chunk");
        }

        CheckCrc(FirstChunk);
        SetSize(file.UInt32(16), file.UInt32(20));
        SampleBits = file.Byte(24);
        Color = (PngColor)file.Byte(25);
        Interlaced = file.Byte(28) == 1;
        BitDepth = SampleBits == 16 ? 16 : 8;
        Channels = (Color, SampleBits) switch
        {
            (PngColor.Grey, 1 or 2 or 4 or 8 or 16) or (PngColor.Palette, 1 or 2 or 4 or 8) => 1,
            (PngColor.GreyAlpha, 8 or 16) => 2,
            (PngColor.Rgb, 8 or 16) => 3,
            (PngColor.Rgba, 8 or 16) => 4,
            _ => throw ImageFault.Damaged($"PNG has no colour type {(int)Color} of {SampleBits} bits"),
        };
        if (file.UInt16(26) != 0 || file.Byte(28) > 1)
        {
            throw ImageFault.Damaged("its header names an unknown method of compression, filtering or interlacing");
        }

        FindChunks();
    }

    public int SampleBits { get; }

    public PngColor Color { get; }

    public int Channels { get; }

    public bool Interlaced { get; }

    public byte[] Palette { get; private set; } = [];

    /// <summary>The alpha of each palette entry, or else the one colour that is transparent, in 16-bit samples.</summary>
    public byte[] Transparency { get; private set; } = [];

    public override long LeastFileLength => TexelCount * Channels * SampleBits / 8 / DeflateBestRatio;

    /// <summary>Rows of 16 bits are inflated into one array of bytes, which four channels fill sooner.</summary>
    public override long MaxTexels => Channels * SampleBits == 64 ? 250_000_000 : base.MaxTexels;

    public override Raster Decode(CancellationToken cancellation)
    {
        using PngRows rows = OpenRows();
        Raster raster = SampleBits == 8 && !Interlaced
            ? PlainPng.Decode(this, rows, cancellation)
            : PngPasses.Decode(this, rows, cancellation);
        rows.Finish();
        return raster;
    }

    public PngRows OpenRows()
    {
        _ = File.ReadAll();
        foreach (long at in Chunks())
        {
            CheckCrc(at);
        }

        return Color == PngColor.Palette && (Palette.Length is 0 or > 3 * 256 || Palette.Length % 3 != 0)
            ? throw ImageFault.Damaged("it has no valid palette")
            : new PngRows(File);
    }

    /// <summary>The offset of each chunk before the last.</summary>
    private IEnumerable<long> Chunks()
    {
        for (long at = FirstChunk; !File.Has(at + 4, "IEND"u8); at += ChunkFrame + (long)File.UInt32(at))
        {
            yield return at;
        }
    }

    private void FindChunks()
    {
        foreach (long at in Chunks())
        {
            uint length = File.UInt32(at);
            if (File.Has(at + 4, "PLTE"u8))
            {
                Palette = File.Slice(at + 8, length).ToArray();
            }
            else if (File.Has(at + 4, "tRNS"u8)
                && (Color == PngColor.Palette || (Color is PngColor.Grey or PngColor.Rgb && length == 2 * Channels)))
            {
                Transparency = File.Slice(at + 8, length).ToArray();
            }
            else if (File.Has(at + 4, "eXIf"u8))
            {
                Orientation = Orientations.FromExif(File.Slice(at + 8, length));
            }
        }
    }

    private void CheckCrc(long chunk)
    {
        ReadOnlySpan<byte> covered = File.Slice(chunk + 4, 4L + File.UInt32(chunk));
        if (PngCrc.Of(covered) != File.UInt32(chunk + 4 + covered.Length))
        {
            string type = covered[..4].ContainsAnyExceptInRange((byte)'A', (byte)'z') ? "" : $"{Encoding.ASCII.GetString(covered[..4])} ";
            throw ImageFault.Damaged($"the {type}chunk at byte {chunk} does not match its CRC");
        }
    }
}
