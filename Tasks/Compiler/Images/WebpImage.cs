using AssetPipeline.Textures;
using SixLabors.ImageSharp.Formats.Webp;

namespace AssetPipeline.Compiler.Images;

/// <summary>A still WebP file, lossy or lossless.</summary>
internal sealed class WebpImage : SourceImage
{
    private const int ChunkHeaderLength = 8;
    private const int FirstChunk = 12;

    // A side has 14 bits.
    private const int SideMask = 0x3FFF;

    private readonly long picture;
    private readonly long alpha;
    private readonly bool lossy;

    public WebpImage(ImageBytes file)
        : base(file)
    {
        long end = ChunkHeaderLength + (long)file.UInt32(4);
        file.Require(0, end);
        for (long at = FirstChunk; at + ChunkHeaderLength <= end; at += ChunkLength(at))
        {
            if (at + ChunkHeaderLength + file.UInt32(at + 4) > end)
            {
                throw ImageFault.Damaged("a chunk is longer than the file");
            }

            if (file.Has(at, "ANMF"u8))
            {
                throw ImageFault.Unsupported("Animated WebP");
            }

            picture = file.Has(at, "VP8 "u8) || file.Has(at, "VP8L"u8) ? at : picture;
            alpha = file.Has(at, "ALPH"u8) ? at : alpha;
            Orientation = file.Has(at, "EXIF"u8)
                ? Orientations.FromExif(file.Slice(at + ChunkHeaderLength, file.UInt32(at + 4)))
                : Orientation;
        }

        lossy = file.Has(picture, "VP8 "u8);
        long data = picture > 0 ? picture + ChunkHeaderLength : throw ImageFault.Damaged("it has no pixel data");
        if (lossy)
        {
            SetSize(file.UInt16(data + 6) & SideMask, file.UInt16(data + 8) & SideMask);
        }
        else
        {
            SetSize((file.UInt32(data + 1) & SideMask) + 1, ((file.UInt32(data + 1) >> 14) & SideMask) + 1);
        }

        // The canvas's sides, less one, have three bytes each from offset 24.
        if (file.Has(FirstChunk, "VP8X"u8) && ((file.UInt32(23) >> 8) + 1 != Width || (file.UInt32(26) >> 8) + 1 != Height))
        {
            throw ImageFault.SizesDisagree();
        }
    }

    /// <summary>
    /// A macroblock of 256 texels takes more than a bit. Lossless data has no such floor: one colour costs nothing a texel.
    /// </summary>
    public override long LeastFileLength => lossy ? TexelCount / 256 / 8 : 0;

    public override Raster Decode(CancellationToken cancellation)
    {
        Raster raster = Decode([], cancellation);

        // ImageSharp makes up zeros when lossy data runs out. If other bytes in their place change the picture, it did.
        return !lossy || Decode("surplus bytes"u8, cancellation).Bytes.AsSpan().SequenceEqual(raster.Bytes)
            ? raster
            : throw ImageFault.RowsMissing();
    }

    /// <summary>ImageSharp sees only the chunks that make the picture.</summary>
    private Raster Decode(ReadOnlySpan<byte> surplus, CancellationToken cancellation)
    {
        using var plain = new MemoryStream();
        using var writer = new BinaryWriter(plain);
        writer.Write("RIFF\0\0\0\0WEBP"u8);
        if (lossy && alpha > 0)
        {
            const int hasAlpha = 0x10;
            writer.Write("VP8X"u8);
            writer.Write(10);
            writer.Write(hasAlpha);
            writer.Write(BitConverter.GetBytes((Width - 1L) | ((Height - 1L) << 24)), 0, 6);
            CopyChunk(alpha, [], writer);
        }

        CopyChunk(picture, surplus, writer);
        plain.Position = 4;
        writer.Write((int)plain.Length - ChunkHeaderLength);
        return ImageSharpDecoding.Run(new WebpDecoder { IgnoreMetadata = true }, plain.ToArray(), this, cancellation);
    }

    private long ChunkLength(long at) => ChunkHeaderLength + ((File.UInt32(at + 4) + 1L) & ~1);

    private void CopyChunk(long at, ReadOnlySpan<byte> surplus, BinaryWriter to)
    {
        ReadOnlySpan<byte> data = File.Slice(at + ChunkHeaderLength, File.UInt32(at + 4));
        to.Write(File.Slice(at, 4));
        to.Write(data.Length + surplus.Length);
        to.Write(data);
        to.Write(surplus);

        // ImageSharp expects the byte that pads a chunk to an even length, except after lossy data, where it fails on it.
        if (to.BaseStream.Length % 2 == 1 && !File.Has(at, "VP8 "u8))
        {
            to.Write((byte)0);
        }
    }
}
