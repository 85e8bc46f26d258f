using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AssetPipeline.Textures;

/// <summary>
/// Uncompressed texels, top row first, always as four interleaved channels of 8 or 16 bits. Grey is repeated in red,
/// green and blue, and an image without alpha is opaque.
/// </summary>
internal sealed class Raster
{
    // One of the two holds the texels. 16,384² texels of 16 bits are 2 GiB, which is just too much for an array of bytes.
    private readonly byte[]? bytes;
    private readonly uint[]? words;

    public Raster(int width, int height, int bitDepth = 8)
    {
        (Width, Height, BitDepth) = (width, height, bitDepth);
        int count = checked(width * height * (bitDepth / 8));
        if (count <= Array.MaxLength / sizeof(uint))
        {
            bytes = new byte[count * sizeof(uint)];
        }
        else
        {
            words = new uint[count];
        }
    }

    public Raster(int width, int height, int bitDepth, byte[] bytes)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(bytes.Length, (long)width * height * (bitDepth / 2));
        (Width, Height, BitDepth, this.bytes) = (width, height, bitDepth, bytes);
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>Bits per channel: 8 or 16.</summary>
    public int BitDepth { get; }

    /// <summary>
    /// All of the texels as one array. The largest 16-bit rasters have none, so code for that depth uses the other views.
    /// </summary>
    /// <exception cref="TooLargeException">The raster takes 2 GiB.</exception>
    public byte[] Bytes => bytes ?? throw new TooLargeException((long)Texels.Length * sizeof(uint));

    /// <summary>
    /// The texels of an 8-bit raster, with red in the lowest byte. A 16-bit raster has two of these words for each texel.
    /// </summary>
    public Span<uint> Texels => bytes is null ? words : MemoryMarshal.Cast<byte, uint>(bytes.AsSpan());

    /// <summary>The channel values of a 16-bit raster.</summary>
    public Span<ushort> Samples16 => MemoryMarshal.Cast<uint, ushort>(Texels);

    /// <summary>The texels of a 16-bit raster, with red in the lowest bits.</summary>
    public Span<ulong> Texels16 => MemoryMarshal.Cast<uint, ulong>(Texels);

    /// <summary>The bytes of some rows.</summary>
    public Span<byte> Rows(int top, int count)
    {
        int stride = Width * (BitDepth / 8);
        return MemoryMarshal.AsBytes(Texels.Slice(top * stride, count * stride));
    }

    /// <summary>This raster if it has 8 bits, or else a copy rounded to them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Raster To8Bit()
    {
        if (BitDepth == 8)
        {
            return this;
        }

        ReadOnlySpan<ushort> samples = Samples16;
        byte[] narrow = GC.AllocateUninitializedArray<byte>(samples.Length);
        ReadOnlySpan<Vector<ushort>> from = MemoryMarshal.Cast<ushort, Vector<ushort>>(samples);
        Span<Vector<byte>> to = MemoryMarshal.Cast<byte, Vector<byte>>(narrow.AsSpan());
        for (int i = 0; i < to.Length; i++)
        {
            to[i] = Vector.Narrow(Rounded(from[2 * i]), Rounded(from[(2 * i) + 1]));
        }

        for (int i = to.Length * Vector<byte>.Count; i < narrow.Length; i++)
        {
            narrow[i] = (byte)((samples[i] + 128) / 257);
        }

        return new(Width, Height, 8, narrow);
    }

    // (x + 128) / 257 within 16 bits. Every sample above the limit rounds to 255, as the limit does.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<ushort> Rounded(Vector<ushort> samples)
    {
        Vector<ushort> raised = Vector.Min(samples, new Vector<ushort>(65535 - 128)) + new Vector<ushort>(128);
        return (raised - (raised >>> 8)) >>> 8;
    }
}
