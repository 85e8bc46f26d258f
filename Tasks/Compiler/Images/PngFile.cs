using System.Buffers.Binary;
using System.IO.Compression;
using AssetPipeline.Compiler.Images.Png;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Images;

/// <summary>Writes PNG files, for speed rather than size.</summary>
internal static class PngFile
{
    private const byte UpFilter = 2;

    // ImageSharp reads no chunk of over 1 GiB.
    private const int LongestChunk = 1 << 29;

    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'P', (byte)'N', (byte)'G', 0x0D, 0x0A, 0x1A, 0x0A];

    /// <summary>The file has the raster's bit depth, and an alpha channel only if some texel is not opaque.</summary>
    public static byte[] Write(Raster raster)
    {
        bool opaque = IsOpaque(raster);
        using var rows = new MemoryStream();
        CompressRows(raster, opaque ? 3 : 4, rows);
        return Assemble(
            raster.Width,
            raster.Height,
            raster.BitDepth,
            opaque ? PngColor.Rgb : PngColor.Rgba,
            rows.GetBuffer().AsSpan(0, (int)rows.Length),
            [],
            []);
    }

    /// <summary>
    /// A file that is not interlaced, from its zlib stream and the contents of its PLTE and tRNS chunks, which may be empty.
    /// </summary>
    public static byte[] Assemble(
        int width, int height, int sampleBits, PngColor color, ReadOnlySpan<byte> rows, byte[] palette, byte[] transparency)
    {
        byte[] header = new byte[13];
        BinaryPrimitives.WriteInt32BigEndian(header, width);
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(4), height);
        (header[8], header[9]) = ((byte)sampleBits, (byte)color);

        int chunks = 3 + ((rows.Length - 1) / LongestChunk) + Math.Sign(palette.Length) + Math.Sign(transparency.Length);
        byte[] file = new byte[Signature.Length + (chunks * PngImage.ChunkFrame)
            + header.Length + palette.Length + transparency.Length + rows.Length];
        Signature.CopyTo(file);
        Span<byte> rest = WriteChunk(file.AsSpan(Signature.Length), "IHDR"u8, header);
        rest = palette.Length > 0 ? WriteChunk(rest, "PLTE"u8, palette) : rest;
        rest = transparency.Length > 0 ? WriteChunk(rest, "tRNS"u8, transparency) : rest;
        for (; rows.Length > LongestChunk; rows = rows[LongestChunk..])
        {
            rest = WriteChunk(rest, "IDAT"u8, rows[..LongestChunk]);
        }

        WriteChunk(WriteChunk(rest, "IDAT"u8, rows), "IEND"u8, []);
        return file;
    }

    /// <returns>The space after the chunk.</returns>
    private static Span<byte> WriteChunk(Span<byte> space, ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        BinaryPrimitives.WriteInt32BigEndian(space, data.Length);
        type.CopyTo(space[4..]);
        data.CopyTo(space[8..]);
        BinaryPrimitives.WriteUInt32BigEndian(space[(8 + data.Length)..], PngCrc.Of(space.Slice(4, 4 + data.Length)));
        return space[(PngImage.ChunkFrame + data.Length)..];
    }

    private static bool IsOpaque(Raster raster) => raster.BitDepth == 8
        ? !raster.Texels.ContainsAnyInRange(0u, 0xFEFFFFFFu)
        : !raster.Texels16.ContainsAnyInRange(0ul, 0xFFFEFFFFFFFFFFFFul);

    private static void CompressRows(Raster raster, int channels, Stream output)
    {
        int sampleSize = raster.BitDepth / 8;
        int texelSize = channels * sampleSize;
        int toBigEndian = sampleSize - 1;
        byte[] above = new byte[raster.Width * texelSize];
        byte[] row = new byte[1 + above.Length];
        row[0] = UpFilter;

        using var zlib = new ZLibStream(output, new ZLibCompressionOptions { CompressionLevel = 2 }, leaveOpen: true);
        for (int y = 0; y < raster.Height; y++)
        {
            ReadOnlySpan<byte> texels = raster.Rows(y, 1);
            for (int at = 0, texel = 0; at < above.Length; texel += 4 * sampleSize)
            {
                for (int i = 0; i < texelSize; i++, at++)
                {
                    byte value = texels[texel + (i ^ toBigEndian)];
                    row[1 + at] = (byte)(value - above[at]);
                    above[at] = value;
                }
            }

            zlib.Write(row);
        }
    }
}
