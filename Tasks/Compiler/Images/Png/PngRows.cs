using System.IO.Compression;

namespace AssetPipeline.Compiler.Images.Png;

/// <summary>The filtered rows of a PNG file, inflated by the runtime's native zlib.</summary>
internal sealed class PngRows(ImageBytes file) : IDisposable
{
    private readonly ZLibStream zlib = new(new DataChunks(file), CompressionMode.Decompress);

    public void Read(Span<byte> rows)
    {
        if (Inflate(rows) < rows.Length)
        {
            throw ImageFault.RowsMissing();
        }
    }

    /// <summary>Reads on, so that zlib meets its checksum. Surplus rows are harmless, and some writers leave them.</summary>
    public void Finish() => Inflate(new byte[1]);

    public void Dispose() => zlib.Dispose();

    private int Inflate(Span<byte> rows)
    {
        try
        {
            return zlib.ReadAtLeast(rows, rows.Length, throwOnEndOfStream: false);
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            throw ImageFault.Damaged("its pixel data cannot be decompressed");
        }
    }

    /// <summary>The contents of the IDAT chunks, end to end.</summary>
    private sealed class DataChunks(ImageBytes file) : Stream
    {
        private long nextChunk = PngImage.FirstChunk;
        private long at;
        private long remaining;

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

        public override int Read(byte[] buffer, int offset, int count)
        {
            while (remaining == 0 && !file.Has(nextChunk + 4, "IEND"u8))
            {
                long length = file.UInt32(nextChunk);
                remaining = file.Has(nextChunk + 4, "IDAT"u8) ? length : 0;
                at = nextChunk + 8;
                nextChunk += PngImage.ChunkFrame + length;
            }

            count = (int)Math.Min(count, remaining);
            file.Slice(at, count).CopyTo(buffer.AsSpan(offset));
            at += count;
            remaining -= count;
            return count;
        }

        public override void Flush() => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
