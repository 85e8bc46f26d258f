using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Images;

/// <summary>Writes PNG files, for speed rather than size.</summary>
internal static class PngFile
{
    private const byte UpFilter = 2;

    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'P', (byte)'N', (byte)'G', 0x0D, 0x0A, 0x1A, 0x0A];

    /// <summary>The file has the raster's bit depth, and an alpha channel only if some texel is not opaque.</summary>
    public static byte[] Write(Raster raster)
    {
        bool opaque = IsOpaque(raster);
        byte[] header = new byte[13];
        BinaryPrimitives.WriteInt32BigEndian(header, raster.Width);
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(4), raster.Height);
        (header[8], header[9]) = ((byte)raster.BitDepth, (byte)(opaque ? 2 : 6));

        using var rows = new MemoryStream();
        CompressRows(raster, opaque ? 3 : 4, rows);

        using var file = new MemoryStream((int)rows.Length + 64);
        file.Write(Signature);
        WriteChunk(file, "IHDR"u8, header);
        WriteChunk(file, "IDAT"u8, rows.GetBuffer().AsSpan(0, (int)rows.Length));
        WriteChunk(file, "IEND"u8, []);
        return file.ToArray();
    }

    public static void WriteChunk(Stream file, ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        Span<byte> number = stackalloc byte[4];
        BinaryPrimitives.WriteInt32BigEndian(number, data.Length);
        file.Write(number);
        file.Write(type);
        file.Write(data);

        var crc = new Crc32();
        crc.Append(type);
        crc.Append(data);
        BinaryPrimitives.WriteUInt32BigEndian(number, crc.GetCurrentHashAsUInt32());
        file.Write(number);
    }

    private static bool IsOpaque(Raster raster) => raster.BitDepth == 8
        ? !raster.Texels.ContainsAnyInRange(0u, 0xFEFFFFFFu)
        : !MemoryMarshal.Cast<byte, ulong>(raster.Bytes.AsSpan()).ContainsAnyInRange(0ul, 0xFFFEFFFFFFFFFFFFul);

    private static void CompressRows(Raster raster, int channels, Stream output)
    {
        int sampleSize = raster.BitDepth / 8;
        int texelSize = channels * sampleSize;
        int toBigEndian = sampleSize - 1;
        byte[] above = new byte[raster.Width * texelSize];
        byte[] row = new byte[1 + above.Length];
        row[0] = UpFilter;

        using var zlib = new ZLibStream(output, new ZLibCompressionOptions { CompressionLevel = 2 }, leaveOpen: true);
        for (int y = 0, texel = 0; y < raster.Height; y++)
        {
            for (int at = 0; at < above.Length; texel += 4 * sampleSize)
            {
                for (int i = 0; i < texelSize; i++, at++)
                {
                    byte value = raster.Bytes[texel + (i ^ toBigEndian)];
                    row[1 + at] = (byte)(value - above[at]);
                    above[at] = value;
                }
            }

            zlib.Write(row);
        }
    }
}
