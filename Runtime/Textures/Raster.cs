using System.Runtime.InteropServices;

namespace AssetPipeline.Textures;

/// <summary>
/// Uncompressed texels, top row first, always as four interleaved channels of 8 or 16 bits. Grey is repeated in red,
/// green and blue, and an image without alpha is opaque.
/// </summary>
internal sealed class Raster
{
    public Raster(int width, int height, int bitDepth = 8)
        : this(width, height, bitDepth, new byte[checked(width * height * (bitDepth / 2))])
    {
    }

    public Raster(int width, int height, int bitDepth, byte[] bytes)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(bytes.Length, (long)width * height * (bitDepth / 2));
        (Width, Height, BitDepth, Bytes) = (width, height, bitDepth, bytes);
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>Bits per channel: 8 or 16.</summary>
    public int BitDepth { get; }

    public byte[] Bytes { get; }

    /// <summary>The texels of an 8-bit raster, with red in the lowest byte.</summary>
    public Span<uint> Texels => MemoryMarshal.Cast<byte, uint>(Bytes.AsSpan());

    /// <summary>The channel values of a 16-bit raster.</summary>
    public Span<ushort> Samples16 => MemoryMarshal.Cast<byte, ushort>(Bytes.AsSpan());

    /// <summary>This raster if it has 8 bits, or else a copy rounded to them.</summary>
    public Raster To8Bit()
    {
        if (BitDepth == 8)
        {
            return this;
        }

        var narrow = new Raster(Width, Height);
        Span<ushort> samples = Samples16;
        for (int i = 0; i < samples.Length; i++)
        {
            narrow.Bytes[i] = (byte)((samples[i] + 128) / 257);
        }

        return narrow;
    }
}
