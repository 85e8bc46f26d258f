using AssetPipeline.Textures;
using SixLabors.ImageSharp.Formats.Gif;
using SixLabors.ImageSharp.Metadata;

namespace AssetPipeline.Compiler.Images;

/// <summary>The first frame of a GIF file, on its canvas.</summary>
internal sealed class GifImage : SourceImage
{
    private const byte Extension = 0x21;
    private const byte Frame = 0x2C;
    private const byte GraphicControl = 0xF9;
    private const byte Interlaced = 0x40;
    private const int CanvasFlags = 10, HeaderLength = 13;

    // Offsets from the byte that starts a frame.
    private const int FrameLeft = 1, FrameTop = 3, FrameWidth = 5, FrameHeight = 7, FrameFlags = 9, FrameHeaderLength = 10;

    public GifImage(ImageBytes file)
        : base(file) => SetSize(file.UInt16(6), file.UInt16(8));

    /// <summary>The first frame may be far smaller than the canvas, so only a very large canvas is held to the file's length.</summary>
    public override long LeastFileLength => (TexelCount - (4096 * 4096)) / Lzw.BestRatio;

    public override Raster Decode(CancellationToken cancellation)
    {
        _ = File.ReadAll();
        int paletteLength = PaletteLength(File.Byte(CanvasFlags));
        long at = HeaderLength + paletteLength;

        // ImageSharp sees only what makes the picture.
        using var plain = new MemoryStream();
        plain.Write(File.Slice(0, at));
        int transparent = -1;
        for (; File.Byte(at) == Extension; at = ReadBlocks(at + 2, Stream.Null))
        {
            if (File.Byte(at + 1) == GraphicControl)
            {
                transparent = (File.Byte(at + 3) & 1) != 0 ? File.Byte(at + 6) : -1;
            }
        }

        if (File.Byte(at) != Frame)
        {
            throw ImageFault.Damaged("it has no frame");
        }

        long end = CheckFrame(at, paletteLength, transparent);
        plain.Write([Extension, GraphicControl, 4, (byte)(transparent < 0 ? 0 : 1), 0, 0, (byte)Math.Max(transparent, 0), 0]);
        plain.Write(File.Slice(at, FrameFlags));
        plain.WriteByte((byte)(File.Byte(at + FrameFlags) & ~Interlaced));
        plain.Write(File.Slice(at + FrameHeaderLength, end - at - FrameHeaderLength));
        plain.Write(";"u8);
        Raster raster = ImageSharpDecoding.Run(
            new GifDecoder { DecodingMode = FrameDecodingMode.First, IgnoreMetadata = true }, plain.ToArray(), this, cancellation);
        if ((File.Byte(at + FrameFlags) & Interlaced) != 0)
        {
            Deinterlace(raster.Texels.Slice(File.UInt16(at + FrameTop) * Width, File.UInt16(at + FrameHeight) * Width));
        }

        return raster;
    }

    // The top bit says that there is one, of 2 << n colours in three bytes each.
    private static int PaletteLength(byte flags) => flags < 0x80 ? 0 : 6 << (flags & 7);

    /// <summary>ImageSharp's own way fails on a frame so low that a pass is empty.</summary>
    private void Deinterlace(Span<uint> rows)
    {
        ReadOnlySpan<uint> stored = rows.ToArray();
        foreach ((int first, int step) in (ReadOnlySpan<(int, int)>)[(0, 8), (4, 8), (2, 4), (1, 2)])
        {
            for (int y = first; y < rows.Length / Width; y += step, stored = stored[Width..])
            {
                stored[..Width].CopyTo(rows[(y * Width)..]);
            }
        }
    }

    /// <returns>The offset of the frame's end.</returns>
    private long CheckFrame(long at, int globalPaletteLength, int transparent)
    {
        int width = File.UInt16(at + FrameWidth);
        int height = File.UInt16(at + FrameHeight);
        if (width == 0 || height == 0 || File.UInt16(at + FrameLeft) + width > Width || File.UInt16(at + FrameTop) + height > Height)
        {
            throw ImageFault.Damaged("its first frame does not lie on its canvas");
        }

        int localPaletteLength = PaletteLength(File.Byte(at + FrameFlags));
        int symbolSize = File.Byte(at + FrameHeaderLength + localPaletteLength);
        if (symbolSize is < 2 or > 8)
        {
            throw ImageFault.Damaged($"it gives an LZW code size of {symbolSize}");
        }

        using var data = new MemoryStream();
        long end = ReadBlocks(at + FrameHeaderLength + localPaletteLength + 1, data);
        byte[] indices = (long)width * height <= data.Length * Lzw.BestRatio
            ? new byte[width * height]
            : throw ImageFault.ClaimsTooMuch(this);
        Lzw.ExpandGif(data.GetBuffer().AsSpan(0, (int)data.Length), symbolSize, indices);

        int colors = (localPaletteLength > 0 ? localPaletteLength : globalPaletteLength) / 3;
        return Array.Exists(indices, index => index >= colors && index != transparent) ? throw ImageFault.OutsidePalette() : end;
    }

    private long ReadBlocks(long at, Stream data)
    {
        for (int length; (length = File.Byte(at++)) > 0; at += length)
        {
            data.Write(File.Slice(at, length));
        }

        return at;
    }
}
