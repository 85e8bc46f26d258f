using System.Buffers.Binary;
using Microsoft.Win32.SafeHandles;

namespace AssetPipeline.Compiler.Images;

/// <summary>
/// The bytes of an image file. They come from disk as they are asked for, so that a header costs one small read.
/// To ask for any beyond the end is the error of a truncated file.
/// </summary>
internal sealed class ImageBytes
{
    private const int WindowSize = 4096;

    private readonly SafeFileHandle? handle;
    private byte[] window;
    private long windowStart;

    public ImageBytes(byte[] bytes) => (window, Length) = (bytes, bytes.Length);

    public ImageBytes(SafeFileHandle handle)
    {
        long length = RandomAccess.GetLength(handle);
        this.handle = handle;
        window = [];
        Length = length <= Array.MaxLength ? (int)length : throw ImageFault.Unreadable("it is larger than 2 GiB");
    }

    public int Length { get; }

    /// <summary>The order in which numbers are read.</summary>
    public bool BigEndian { get; set; }

    /// <summary>The whole file, which may be the caller's own array and must not be changed.</summary>
    public byte[] ReadAll()
    {
        _ = Slice(0, Length);
        return window;
    }

    public ReadOnlySpan<byte> Slice(long offset, long count)
    {
        Require(offset, count);
        if (offset < windowStart || offset + count > windowStart + window.Length)
        {
            Load(offset, (int)Math.Min(Math.Max(count, WindowSize), Length - offset));
        }

        return new(window, (int)(offset - windowStart), (int)count);
    }

    public void Require(long offset, long count)
    {
        if (offset < 0 || count < 0 || count > Length - offset)
        {
            throw ImageFault.Truncated();
        }
    }

    public bool Has(long offset, ReadOnlySpan<byte> expected) =>
        offset + expected.Length <= Length && Slice(offset, expected.Length).SequenceEqual(expected);

    public byte Byte(long offset) => Slice(offset, 1)[0];

    public ushort UInt16(long offset) =>
        BigEndian ? BinaryPrimitives.ReadUInt16BigEndian(Slice(offset, 2)) : BinaryPrimitives.ReadUInt16LittleEndian(Slice(offset, 2));

    public uint UInt32(long offset) =>
        BigEndian ? BinaryPrimitives.ReadUInt32BigEndian(Slice(offset, 4)) : BinaryPrimitives.ReadUInt32LittleEndian(Slice(offset, 4));

    private void Load(long offset, int count)
    {
        byte[] bytes = new byte[count];
        for (int filled = 0; filled < count;)
        {
            int read = RandomAccess.Read(handle!, bytes.AsSpan(filled), offset + filled);
            filled += read > 0 ? read : throw ImageFault.Truncated();
        }

        (window, windowStart) = (bytes, offset);
    }
}
