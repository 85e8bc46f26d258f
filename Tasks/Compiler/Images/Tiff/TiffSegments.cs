using System.IO.Compression;
using AssetPipeline.Compiler.Images.Jpeg;

namespace AssetPipeline.Compiler.Images.Tiff;

/// <summary>The strips or tiles of a TIFF, in the file's order: by plane, then by row, then by column.</summary>
internal sealed class TiffSegments
{
    private readonly TiffImage tiff;
    private readonly ImageBytes file;
    private readonly int across;
    private readonly int down;

    public TiffSegments(TiffImage tiff, ImageBytes file)
    {
        (this.tiff, this.file) = (tiff, file);
        Tiled = tiff.Tags.Count(TiffTag.TileWidth) > 0;
        Planar = tiff.Samples > 1 && tiff.Tags.Value(TiffTag.PlanarConfiguration, 1) == 2;
        long width = tiff.Tags.Value(TiffTag.TileWidth, tiff.Width);
        long height = Tiled
            ? tiff.Tags.Element(TiffTag.TileLength, 0)
            : Math.Min(tiff.Tags.Value(TiffTag.RowsPerStrip, tiff.Height), tiff.Height);
        if (width < 1 || height < 1 || (double)width * height * Math.Max(Samples * tiff.SampleBits / 8.0, 2) > Array.MaxLength)
        {
            throw ImageFault.Damaged($"it gives its strips or tiles a size of {width} x {height}");
        }

        (Width, Height) = ((int)width, (int)height);
        (across, down) = (((tiff.Width - 1) / Width) + 1, ((tiff.Height - 1) / Height) + 1);
        Count = (int)Math.Min((long)across * down * (tiff.Samples / Samples), int.MaxValue);
        for (int i = 0; i < Count; i++)
        {
            if (Stored(i).Count * tiff.BestRatio < (long)RowLength * Rows(i))
            {
                throw ImageFault.ClaimsTooMuch(tiff);
            }
        }
    }

    public bool Tiled { get; }

    public bool Planar { get; }

    public int Count { get; }

    public int Width { get; }

    public int Height { get; }

    /// <summary>The samples that each texel has in one segment.</summary>
    public int Samples => Planar ? 1 : tiff.Samples;

    /// <summary>In bytes.</summary>
    public int RowLength => (int)((((long)Width * Samples * tiff.SampleBits) + 7) / 8);

    public bool BigEndian => file.BigEndian;

    public (int Left, int Top) Place(int index) => (index % across * Width, index / across % down * Height);

    /// <summary>The segment's rows, decompressed. A predictor has yet to be undone.</summary>
    public byte[] Read(int index)
    {
        ArraySegment<byte> stored = Stored(index);
        if (tiff.Tags.Value(TiffTag.FillOrder, 1) == 2 && tiff.Compression != TiffCompression.Jpeg)
        {
            stored = stored.Select(ReverseBits).ToArray();
        }

        byte[] rows = new byte[RowLength * Rows(index)];
        switch (tiff.Compression)
        {
            case TiffCompression.None:
                stored.AsSpan(0, rows.Length).CopyTo(rows);
                break;
            case TiffCompression.Lzw:
                Lzw.ExpandTiff(stored, rows);
                break;
            case TiffCompression.PackBits:
                UnpackBits(stored, rows);
                break;
            case TiffCompression.Deflate or TiffCompression.OldDeflate:
                Inflate(stored, rows, RowLength * (Height - Rows(index)));
                break;
            case TiffCompression.Jpeg:
                DecodeJpeg(stored, rows);
                break;
            default:
                throw ImageFault.Unsupported("Fax compression in a tiled or coloured TIFF");
        }

        return rows;
    }

    private static byte ReverseBits(byte value) => (byte)Enumerable.Range(0, 8).Sum(bit => ((value >> bit) & 1) << (7 - bit));

    private static AssetException Inconsistent() => ImageFault.Damaged("a strip or tile cannot be decompressed");

    private static void UnpackBits(ReadOnlySpan<byte> stored, Span<byte> rows)
    {
        while (!rows.IsEmpty)
        {
            int code = stored.IsEmpty ? throw Inconsistent() : (sbyte)stored[0];
            (int length, int taken) = code >= 0 ? (code + 1, code + 2) : code > sbyte.MinValue ? (1 - code, 2) : (0, 1);
            if (length > rows.Length || taken > stored.Length)
            {
                throw Inconsistent();
            }

            if (code >= 0)
            {
                stored[1..taken].CopyTo(rows);
            }
            else
            {
                rows[..length].Fill(stored[taken - 1]);
            }

            stored = stored[taken..];
            rows = rows[length..];
        }
    }

    private static void Inflate(ArraySegment<byte> stored, byte[] rows, int padding)
    {
        try
        {
            using var zlib = new ZLibStream(new MemoryStream(stored.Array!, stored.Offset, stored.Count), CompressionMode.Decompress);
            zlib.ReadExactly(rows);

            // The checksum comes after any rows that pad the last strip.
            _ = zlib.ReadAtLeast(new byte[padding + 1], padding + 1, throwOnEndOfStream: false);
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            throw Inconsistent();
        }
    }

    private int Rows(int index) => Tiled ? Height : Math.Min(Height, tiff.Height - Place(index).Top);

    private ArraySegment<byte> Stored(int index)
    {
        long offset = tiff.Tags.Element(Tiled ? TiffTag.TileOffsets : TiffTag.StripOffsets, index);
        long length = tiff.Tags.Element(Tiled ? TiffTag.TileByteCounts : TiffTag.StripByteCounts, index);
        file.Require(offset, length);
        return new(file.ReadAll(), (int)offset, (int)length);
    }

    private void DecodeJpeg(ReadOnlySpan<byte> stored, byte[] rows)
    {
        // The shared tables are a JPEG file of their own, so one end marker and one start marker are dropped.
        ReadOnlySpan<byte> tables = tiff.Tags.Bytes(TiffTag.JpegTables);
        var jpeg = new JpegImage(new ImageBytes(tables.Length > 2 && stored.Length > 2
            ? [.. tables[..^2], .. stored[2..]]
            : stored.ToArray()));
        if (jpeg.Width != Width || jpeg.Height < rows.Length / RowLength
            || jpeg.Height > Height || jpeg.Components != Samples || tiff.SampleBits != 8)
        {
            throw Inconsistent();
        }

        if (tiff.Color == TiffColor.YCbCr && Samples != 3)
        {
            throw ImageFault.Unsupported("TIFF in the colour space YCbCr with separate planes or alpha");
        }

        jpeg.Color = Samples == 1 ? JpegColor.Grey : tiff.Color == TiffColor.YCbCr ? JpegColor.YCbCr : JpegColor.Unchanged;
        byte[] texels = jpeg.Decode(CancellationToken.None).Bytes;
        for (int i = 0, samples = Samples; i < rows.Length; i++)
        {
            rows[i] = texels[(i / samples * 4) + (i % samples)];
        }
    }
}
