using System.Buffers.Binary;
using AssetPipeline.Textures;
using SixLabors.ImageSharp.Formats.Tga;

namespace AssetPipeline.Compiler.Images;

/// <summary>A Truevision TGA file.</summary>
internal sealed class TgaImage : SourceImage
{
    // The offsets of the header's fields.
    private const int IdLength = 0, HasPalette = 1, ImageType = 2, FirstEntry = 3, EntryCount = 5, EntryBits = 7;
    private const int ImageWidth = 12, ImageHeight = 14, TexelBits = 16, Descriptor = 17, HeaderLength = 18;

    // Bits of the descriptor, whose lowest four count the bits of alpha.
    private const int TopRowFirst = 0x20, Interleaved = 0x40;

    private const int Mapped = 1;
    private const int TrueColor = 2;
    private const int Grey = 3;
    private const int RunLength = 8;
    private const int LongestRun = 128;

    private readonly int type;
    private readonly int texelSize;

    public TgaImage(ImageBytes file)
        : base(file)
    {
        SetSize(file.UInt16(ImageWidth), file.UInt16(ImageHeight));
        type = file.Byte(ImageType);
        texelSize = (file.Byte(TexelBits) + 7) / 8;
        Orientation = ((file.Byte(Descriptor) >> 4) & 3) switch
        {
            0 => Orientation.BottomLeft,
            1 => Orientation.BottomRight,
            2 => Orientation.TopLeft,
            _ => Orientation.TopRight,
        };
    }

    public override long LeastFileLength => type < RunLength ? TexelCount * texelSize : TexelCount / LongestRun * (1 + texelSize);

    /// <summary>The format has no signature, so a file is taken for one if each field of the header makes sense.</summary>
    public static bool IsPlausible(ImageBytes file) =>
        file.Length >= HeaderLength
        && file.Byte(Descriptor) < Interleaved
        && (file.Byte(HasPalette), file.Byte(EntryBits)) is (0, _) or (1, 15 or 16 or 24 or 32)
        && (file.Byte(ImageType) & ~RunLength, file.Byte(HasPalette), file.Byte(TexelBits)) is (Mapped, 1, 8)
            or (TrueColor, _, 15 or 16 or 24 or 32) or (Grey, _, 8 or 16);

    public override Raster Decode(CancellationToken cancellation)
    {
        _ = File.ReadAll();
        int kind = type & ~RunLength;
        int colorBits = File.Byte(kind == Mapped ? EntryBits : TexelBits);
        int declaredAlphaBits = File.Byte(Descriptor) & 15;
        int alphaBits = (kind, colorBits) switch
        {
            (_, 32) or (Grey, 16) => 8,
            (_, 16) => Math.Min(declaredAlphaBits, 1),
            _ => 0,
        };
        Raster raster = ImageSharpDecoding.Run(new TgaDecoder(), Simplify(kind, alphaBits), this, cancellation);

        // Writers often fail to declare the alpha that they store. Undeclared and zero throughout, it is padding.
        if (declaredAlphaBits == 0 && (alphaBits == 0 || !raster.Texels.ContainsAnyExceptInRange(0u, 0xFFFFFFu)))
        {
            Swizzle.MakeOpaque(raster);
        }

        return raster;
    }

    /// <summary>The same texels without runs, top row first, and with a palette only if it is used, which then starts at index 0.</summary>
    private byte[] Simplify(int kind, int alphaBits)
    {
        int entrySize = File.Byte(HasPalette) * ((File.Byte(EntryBits) + 7) / 8);
        int firstEntry = File.UInt16(FirstEntry);
        ReadOnlySpan<byte> palette = File.Slice(HeaderLength + File.Byte(IdLength), File.UInt16(EntryCount) * entrySize);
        int entries = kind == Mapped ? Math.Min(firstEntry + File.UInt16(EntryCount), ushort.MaxValue) : 0;

        byte[] plain = new byte[HeaderLength + (entries * entrySize) + (TexelCount * texelSize)];
        File.Slice(ImageWidth, Descriptor - ImageWidth).CopyTo(plain.AsSpan(ImageWidth));
        (plain[ImageType], plain[Descriptor]) = ((byte)kind, (byte)(TopRowFirst | alphaBits));
        Span<byte> texels = plain.AsSpan(HeaderLength + (entries * entrySize));
        ReadTexels(HeaderLength + File.Byte(IdLength) + palette.Length, texels);
        if (kind == Mapped)
        {
            if (entries <= firstEntry || firstEntry > 255
                || texels.ContainsAnyExceptInRange((byte)firstEntry, (byte)Math.Min(entries - 1, 255)))
            {
                throw ImageFault.OutsidePalette();
            }

            (plain[HasPalette], plain[EntryBits]) = (1, File.Byte(EntryBits));
            BinaryPrimitives.WriteUInt16LittleEndian(plain.AsSpan(EntryCount), (ushort)entries);
            palette[..((entries - firstEntry) * entrySize)].CopyTo(plain.AsSpan(HeaderLength + (firstEntry * entrySize)));
        }

        return plain;
    }

    private void ReadTexels(long at, Span<byte> texels)
    {
        if (type < RunLength)
        {
            File.Slice(at, texels.Length).CopyTo(texels);
            return;
        }

        while (!texels.IsEmpty)
        {
            int packet = File.Byte(at++);
            int length = ((packet % LongestRun) + 1) * texelSize;
            if (length > texels.Length)
            {
                throw ImageFault.Damaged("a run goes on beyond the last row");
            }

            ReadOnlySpan<byte> stored = File.Slice(at, packet < LongestRun ? length : texelSize);
            for (int filled = 0; filled < length; filled += stored.Length)
            {
                stored.CopyTo(texels[filled..]);
            }

            at += stored.Length;
            texels = texels[length..];
        }
    }
}
