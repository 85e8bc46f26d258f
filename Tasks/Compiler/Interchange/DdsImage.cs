using System.Text;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Textures;
using static AssetPipeline.Compiler.Interchange.DdsFile;

namespace AssetPipeline.Compiler.Interchange;

/// <summary>
/// Reads a DDS file. Writers get its flags, its pitch and its structures' sizes wrong, so these count only where nothing else tells.
/// </summary>
internal sealed class DdsImage : ContainerImage
{
    private const uint HasDepth = 0x800000, CubeMap = 0x200, Volume = 0x200000, Dx10CubeMap = 4;
    private const uint AlphaOnly = 2, Palette = 0x28, Yuv = 0x200, BumpMap = 0xC0000;

    private readonly long start = HeaderLength;
    private readonly bool paddedRows;

    public DdsImage(ImageBytes file)
        : base(file)
    {
        file.Require(0, HeaderLength);
        (uint flags, uint depth, uint caps2) = (file.UInt32(8), file.UInt32(24), file.UInt32(112));
        if ((caps2 & CubeMap) != 0 || (depth > 1 && ((caps2 & Volume) | (flags & HasDepth)) != 0))
        {
            throw ImageFault.NotFlat((caps2 & CubeMap) != 0 ? "a cube map" : "a volume texture");
        }

        SetSize(file.UInt32(16), file.UInt32(12));
        (uint kind, uint code, uint bits) = (file.UInt32(80), file.UInt32(84), file.UInt32(88));
        if (code == 0 || ((kind & FourCC) == 0 && bits != 0 && (kind & (Rgb | Luminance | AlphaOnly)) != 0))
        {
            ReadMasks(kind, bits);
        }
        else if (file.Has(84, "DX10"u8))
        {
            start += ExtensionLength;
            ReadExtension(depth);
        }
        else
        {
            ReadFourCC(Encoding.Latin1.GetString(file.Slice(84, 4)), code);
        }

        LevelCount = (int)Math.Clamp(file.UInt32(28), 1, TextureInfo.FullLevelCount(Width, Height));
        if ((flags & HasLevelCount) == 0 && file.Length < Start(LevelCount))
        {
            LevelCount = 1;
        }

        // Rows are meant to be tight, but some writers pad them to four bytes as in a BMP.
        if (Layout.Masks is not null && file.Length > Start(LevelCount))
        {
            long pitch = Layout.LevelBytes(Width, 1);
            paddedRows = file.Length == start + Enumerable.Range(0, LevelCount).Sum(PaddedBytes)
                || (pitch % 4 != 0 && file.UInt32(20) == Padded(pitch));
        }

        file.Require(0, Start(LevelCount));
    }

    public override ContainerFormat Format => ContainerFormat.Dds;

    public override byte[] ReadLevel(int level) => File.Slice(Start(level), StoredBytes(level)).ToArray();

    private static long Padded(long pitch) => (pitch + 3) & ~3;

    private long PaddedBytes(int level) => Padded(Layout.LevelBytes(Shape.LevelWidth(level), 1)) * Shape.LevelHeight(level);

    private long StoredBytes(int level) => paddedRows ? PaddedBytes(level) : LevelBytes(level);

    private long Start(int level) => start + Enumerable.Range(0, level).Sum(StoredBytes);

    private void ReadExtension(uint depth)
    {
        string? shape = (File.UInt32(136) & Dx10CubeMap) != 0 ? "a cube map"
            : File.UInt32(132) == Texture2D + 1 && depth > 1 ? "a volume texture"
            : File.UInt32(140) > 1 ? $"an array of {File.UInt32(140)} textures"
            : null;
        SetLayout(shape is null ? FormatTable.FromDxgi(File.UInt32(128)) : throw ImageFault.NotFlat(shape));
        Alpha = (File.UInt32(144) & 7) switch
        {
            PremultipliedAlpha => AlphaMode.Premultiply,
            CustomAlpha => AlphaMode.Data,
            _ => AlphaMode.Straight,
        };
    }

    private void ReadFourCC(string code, uint number)
    {
        TexelLayout layout = code switch
        {
            "DXT1" => TexelLayout.Bc1Alpha,
            "DXT2" or "DXT3" => TexelLayout.Bc2,
            "DXT4" or "DXT5" or "RXGB" => TexelLayout.Bc3,
            "ATI1" or "BC4U" => TexelLayout.Bc4,
            "ATI2" or "BC5U" => TexelLayout.Bc5,
            "BC7L" or "BC7\0" => TexelLayout.Bc7,

            // D3DFMT_A16B16G16R16 is too wide for masks.
            _ when number == 36 => TexelLayout.InOrder("rgba", 16),
            _ => throw ImageFault.TexelFormat(
                $"{FormatTable.DescribeFourCC(code, number)} (FourCC "
                    + $"{(code.All(letter => letter is >= ' ' and <= '~') ? $"'{code}'" : number)})"),
        };
        SetLayout((layout, false));
        Alpha = code is "DXT2" or "DXT4" ? AlphaMode.Premultiply : AlphaMode.Straight;
        if (code == "RXGB")
        {
            Channels = "agb1";
        }
    }

    private void ReadMasks(uint kind, uint bits)
    {
        if ((kind & (Palette | Yuv | BumpMap)) != 0)
        {
            throw ImageFault.TexelFormat((kind & Palette) != 0 ? "a palette format"
                : (kind & Yuv) != 0 ? "a YUV format"
                : "a signed format");
        }

        if (bits is not (8 or 16 or 24 or 32))
        {
            throw ImageFault.Damaged($"its header gives {bits} bits a texel");
        }

        // Masks that the flags do not call for often hold leftovers. Some writers count only the luminance of A8L8, give it no mask,
        // or mask its alpha as if it had 32 bits.
        ulong texel = (1ul << (int)bits) - 1;
        (ulong red, ulong green, ulong blue, ulong alpha) =
            (File.UInt32(92), File.UInt32(96), File.UInt32(100), (kind & (AlphaPixels | AlphaOnly)) != 0 ? File.UInt32(104) : 0);
        ChannelMasks masks =
            (kind & (Rgb | Luminance | AlphaOnly)) == AlphaOnly ? new((int)bits / 8, 0, Alpha: (alpha & texel) != 0 ? alpha & texel : texel)
            : (kind & Luminance) != 0 && (bits, alpha) is (8, 0xFF00) or (16, 0xFF000000) ? ChannelMasks.InOrder("ra", 8)
            : (kind & Luminance) != 0 ? new((int)bits / 8, (red & texel) != 0 ? red & texel : texel & ~alpha, Alpha: alpha & texel)
            : red == green && red == blue ? new((int)bits / 8, red, Alpha: alpha & texel)
            : new((int)bits / 8, red, green, blue, alpha & texel);
        SetLayout((new(masks.AreValid ? masks : throw ImageFault.Damaged("its colour masks are invalid")), false));
        if (Layout.Sampled == "r00a")
        {
            Channels = "rrra";
        }
    }
}
