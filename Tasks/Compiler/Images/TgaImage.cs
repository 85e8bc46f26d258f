using System.Buffers.Binary;
using AssetPipeline.Textures;
using SixLabors.ImageSharp.Formats.Tga;

namespace AssetPipeline.Compiler.Images;

/// <summary>A Truevision TGA file.</summary>
internal sealed class TgaImage : SourceImage
{
    private const int HeaderLength = 18;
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
        SetSize(file.UInt16(12), file.UInt16(14));
        type = file.Byte(2);
        texelSize = (file.Byte(16) + 7) / 8;
        Orientation = ((file.Byte(17) >> 4) & 3) switch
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
        && file.Byte(17) < 0x40
        && (file.Byte(1), file.Byte(7)) is (0, _) or (1, 15 or 16 or 24 or 32)
        && (file.Byte(2) & ~RunLength, file.Byte(1), file.Byte(16)) is (Mapped, 1, 8) or (TrueColor, _, 15 or 16 or 24 or 32) or (Grey, _, 8 or 16);

    public override Raster Decode(CancellationToken cancellation)
    {
        _ = File.ReadAll();
        int kind = type & ~RunLength;
        int colorBits = File.Byte(kind == Mapped ? 7 : 16);
        int declaredAlphaBits = File.Byte(17) & 15;
        int alphaBits = colorBits == 32 || (kind == Grey && colorBits == 16) ? 8 : colorBits == 16 ? Math.Min(declaredAlphaBits, 1) : 0;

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
        int entrySize = File.Byte(1) * ((File.Byte(7) + 7) / 8);
        int firstEntry = File.UInt16(3);
        ReadOnlySpan<byte> palette = File.Slice(HeaderLength + File.Byte(0), File.UInt16(5) * entrySize);
        int entries = kind == Mapped ? Math.Min(firstEntry + File.UInt16(5), ushort.MaxValue) : 0;

        byte[] plain = new byte[HeaderLength + (entries * entrySize) + (TexelCount * texelSize)];
        File.Slice(12, 5).CopyTo(plain.AsSpan(12));
        (plain[2], plain[17]) = ((byte)kind, (byte)(0x20 | alphaBits));
        Span<byte> texels = plain.AsSpan(HeaderLength + (entries * entrySize));
        ReadTexels(HeaderLength + File.Byte(0) + palette.Length, texels);
        if (kind == Mapped)
        {
            if (entries <= firstEntry || firstEntry > 255 || texels.ContainsAnyExceptInRange((byte)firstEntry, (byte)Math.Min(entries - 1, 255)))
            {
                throw ImageFault.Damaged("a texel lies outside its palette");
            }

            (plain[1], plain[7]) = (1, File.Byte(7));
            BinaryPrimitives.WriteUInt16LittleEndian(plain.AsSpan(5), (ushort)entries);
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
