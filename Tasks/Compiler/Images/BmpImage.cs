using AssetPipeline.Textures;
using SixLabors.ImageSharp.Formats.Bmp;

namespace AssetPipeline.Compiler.Images;

/// <summary>A Windows or OS/2 bitmap. Texels that are described by bit masks are unpacked here, as ImageSharp misreads several.</summary>
internal sealed class BmpImage : SourceImage
{
    private const int TexelsOffsetStart = 10;
    private const int InfoStart = 14;
    private const int CompressionStart = 30;
    private const int MasksStart = 54;

    // The length of the header tells its version: OS/2's first, the usual one, and the first with a mask for alpha.
    private const int CoreLength = 12, UsualLength = 40, AlphaMaskLength = 56;

    // What follows a count of zero in runs. Any larger number is a count of texels that are stored as they are.
    private const int EndOfRow = 0, EndOfPicture = 1, Skip = 2;

    private const uint Uncompressed = 0;
    private const uint Rle8 = 1;
    private const uint Rle4 = 2;
    private const uint BitFields = 3;
    private const uint AlphaBitFields = 6;

    private readonly uint infoLength;
    private readonly int bitsPerTexel;
    private readonly uint compression;
    private readonly bool topDown;
    private readonly ChannelMasks? masks;

    public BmpImage(ImageBytes file)
        : base(file)
    {
        infoLength = file.UInt32(InfoStart);
        if (infoLength is not (CoreLength or 16 or UsualLength or 52 or AlphaMaskLength or 64 or 108 or 124))
        {
            throw ImageFault.Damaged("it starts as a BMP file does, but has no BMP header");
        }

        bool core = infoLength == CoreLength;
        long height = core ? file.UInt16(20) : (int)file.UInt32(22);
        SetSize(core ? file.UInt16(18) : (int)file.UInt32(18), Math.Abs(height));
        topDown = height < 0;
        bitsPerTexel = file.UInt16(core ? 24 : 28);
        compression = infoLength < UsualLength ? Uncompressed : file.UInt32(CompressionStart);
        masks = (compression, bitsPerTexel) switch
        {
            (Uncompressed, 1 or 4 or 8 or 24) or (Rle8, 8) or (Rle4, 4) => null,
            (Uncompressed, 16) => new(2, 0x7C00, 0x3E0, 0x1F),
            (Uncompressed, 32) => ChannelMasks.InOrder("bgra", 8),
            (BitFields or AlphaBitFields, 16 or 32) => ReadMasks(),
            _ => throw ImageFault.Unsupported($"BMP with {bitsPerTexel} bits a texel and compression method {compression}"),
        };
        BitDepth = masks?.BitDepth ?? 8;
    }

    /// <summary>A run holds 255 texels in two bytes. The rest of the allowance is for texels that are skipped.</summary>
    public override long LeastFileLength => HasRuns ? TexelCount / 1024 : (Stride * (Height - 1)) + RowLength;

    private bool HasRuns => compression is Rle8 or Rle4;

    private long RowLength => (((long)Width * bitsPerTexel) + 7) / 8;

    private long Stride => (RowLength + 3) & ~3;

    public override Raster Decode(CancellationToken cancellation)
    {
        byte[] bytes = File.ReadAll();
        long start = File.UInt32(TexelsOffsetStart);
        if (start < InfoStart + infoLength)
        {
            throw ImageFault.Damaged("its texels start within its header");
        }

        if (HasRuns)
        {
            bytes = WithoutRuns(start);
        }
        else
        {
            File.Require(start, LeastFileLength);
        }

        return masks is null ? ImageSharpDecoding.Run(new BmpDecoder(), bytes, this, cancellation) : Unpack(start, masks, cancellation);
    }

    private ChannelMasks ReadMasks()
    {
        bool hasAlpha = compression == AlphaBitFields || infoLength >= AlphaMaskLength;
        uint Mask(int channel) => File.UInt32(MasksStart + (4 * channel));
        var found = new ChannelMasks(bitsPerTexel / 8, Mask(0), Mask(1), Mask(2), hasAlpha ? Mask(3) : 0);
        return found.AreValid ? found : throw ImageFault.Damaged("its colour masks are invalid");
    }

    /// <summary>The same file uncompressed. ImageSharp shears the picture if a row's padding is encoded too, as ImageMagick does.</summary>
    private byte[] WithoutRuns(long at)
    {
        ReadOnlySpan<byte> headers = File.Slice(0, at);
        byte[] plain = new byte[at + (Stride * Height)];
        headers.CopyTo(plain);
        plain[CompressionStart] = (byte)Uncompressed;
        for (long x = 0, y = 0; y < Height;)
        {
            (int count, int code) = (File.Byte(at), File.Byte(at + 1));
            at += 2;
            if (count > 0 || code > Skip)
            {
                ReadOnlySpan<byte> stored = count > 0 ? File.Slice(at - 1, 1) : File.Slice(at, ((code * bitsPerTexel) + 15) / 16 * 2);
                at += count > 0 ? 0 : stored.Length;
                x = PutRun(stored, count > 0 ? count : code, plain.AsSpan((int)(headers.Length + (y * Stride)), (int)Stride), x);
            }
            else
            {
                (x, y, at) = code switch
                {
                    EndOfRow => (0, y + 1, at),
                    EndOfPicture => y == Height - 1 ? (0, Height, at) : throw ImageFault.Damaged("its runs end before the last row"),
                    _ => (x + File.Byte(at), y + File.Byte(at + 1), at + 2),
                };
            }
        }

        return plain;
    }

    /// <returns>The column after the run.</returns>
    private long PutRun(ReadOnlySpan<byte> stored, int count, Span<byte> row, long x)
    {
        if ((x + count) * bitsPerTexel > row.Length * 8L)
        {
            throw ImageFault.Damaged("a run goes on beyond its row");
        }

        for (int i = 0; i < count; i++, x++)
        {
            int value = stored[i * bitsPerTexel / 8 % stored.Length];
            if (bitsPerTexel == 4)
            {
                // From its half of the stored byte to its half of the row's. The high half comes first.
                value = (i % 2 == 0 ? value >> 4 : value & 15) << (x % 2 == 0 ? 4 : 0);
            }

            row[(int)(x * bitsPerTexel / 8)] |= (byte)value;
        }

        return x;
    }

    private Raster Unpack(long start, ChannelMasks channels, CancellationToken cancellation)
    {
        var raster = new Raster(Width, Height, BitDepth);
        bool anyAlpha = false;
        for (int y = 0; y < Height; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            anyAlpha |= channels.Unpack(File.Slice(start + ((topDown ? y : Height - 1 - y) * Stride), RowLength), raster, y);
        }

        // Without masks the fourth byte is officially padding, but where it is not zero throughout, it is meant as alpha.
        if (compression == Uncompressed && !anyAlpha)
        {
            Swizzle.MakeOpaque(raster);
        }

        return raster;
    }
}
