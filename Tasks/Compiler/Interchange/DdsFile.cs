using System.Buffers.Binary;
using System.Runtime.InteropServices;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Interchange;

/// <summary>Writes DDS files, with the header of Direct3D 9 where that says everything, since more programs read it.</summary>
internal static class DdsFile
{
    public const int HeaderLength = 128, ExtensionLength = 20;
    public const uint HasLevelCount = 0x20000;
    public const uint AlphaPixels = 1, FourCC = 4, Rgb = 0x40, Luminance = 0x20000;
    public const uint Texture2D = 3, PremultipliedAlpha = 2, CustomAlpha = 4;

    private const uint RequiredFlags = 0x1007, HasPitch = 8, HasLinearSize = 0x80000, TextureCaps = 0x1000, MipmapCaps = 0x400008;

    // Among the reserved words, where other tools sign their files too.
    private const int WriterOffset = 32;

    public static ReadOnlySpan<byte> Signature => "DDS "u8;

    private static ReadOnlySpan<byte> Writer => "ASSETPIPE\0\0\0"u8;

    public static bool IsOurs(ImageBytes file) => file.Has(0, Signature) && file.Has(WriterOffset, Writer);

    public static byte[] Write(StoredTexture texture)
    {
        TexturePlane plane = texture.Pixels!;
        bool srgb = texture.Codec.HardwareSrgb(texture), premultiplied = texture.Info is { HasAlpha: true, Alpha: AlphaMode.Premultiply };
        uint[]? legacy = srgb ? null : LegacyFormat(plane.Format, premultiplied);
        bool blocks = plane.Format.IsBlocks(), mipmaps = plane.Levels.Count > 1;
        uint[] header =
        [
            Code(Signature), HeaderLength - 4, RequiredFlags | (blocks ? HasLinearSize : HasPitch) | (mipmaps ? HasLevelCount : 0),
            (uint)plane.Height,
            (uint)plane.Width,
            (uint)plane.Format.LevelBytes(plane.Width, blocks ? plane.Height : 1),
            0,
            (uint)plane.Levels.Count,
            .. new uint[11],
            32, .. legacy ?? Named("DX10"u8),
            TextureCaps | (mipmaps ? MipmapCaps : 0), 0, 0, 0, 0,

            // D3DX refuses any alpha mode but "unknown", which readers take for straight.
            .. legacy is null ? [Dxgi(plane.Format, srgb), Texture2D, 0, 1, premultiplied ? PremultipliedAlpha : 0] : Array.Empty<uint>(),
        ];

        int at = header.Length * sizeof(uint);
        byte[] file = new byte[TooLargeException.Check(at + plane.GpuBytes)];
        MemoryMarshal.AsBytes(header.AsSpan()).CopyTo(file);
        Writer.CopyTo(file.AsSpan(WriterOffset));
        foreach (ReadOnlyMemory<byte> level in plane.Levels)
        {
            level.Span.CopyTo(file.AsSpan(at));
            at += level.Length;
        }

        if (legacy is not null && plane.Format == PlaneFormat.Rgba8)
        {
            SwapRedAndBlue(MemoryMarshal.Cast<byte, uint>(file.AsSpan(HeaderLength)));
        }

        return file;
    }

    /// <summary>The flags, the FourCC, the bits a texel and the four masks.</summary>
    private static uint[]? LegacyFormat(PlaneFormat format, bool premultiplied) => (format, premultiplied) switch
    {
        (PlaneFormat.Bc3, _) => Named(premultiplied ? "DXT4"u8 : "DXT5"u8),
        (_, true) => null,
        (PlaneFormat.Bc1 or PlaneFormat.Bc1Alpha, _) => Named("DXT1"u8),
        (PlaneFormat.Bc4, _) => Named("ATI1"u8),
        (PlaneFormat.Bc5 or PlaneFormat.Bc5GreyAlpha, _) => Named("ATI2"u8),
        (PlaneFormat.R8, _) => [Luminance, 0, 8, 0xFF, 0, 0, 0],
        (PlaneFormat.R16, _) => [Luminance, 0, 16, 0xFFFF, 0, 0, 0],

        // A8R8G8B8, the order that readers which ignore the masks assume.
        (PlaneFormat.Rgba8, _) => [Rgb | AlphaPixels, 0, 32, 0xFF0000, 0xFF00, 0xFF, 0xFF000000],
        _ => null,
    };

    private static uint Dxgi(PlaneFormat format, bool srgb)
    {
        FormatTable.Row row = FormatTable.Of(ContainerFormats.LayoutOf(format == PlaneFormat.Bc1 ? PlaneFormat.Bc1Alpha : format));
        return srgb ? row.DxgiSrgb : row.Dxgi;
    }

    private static uint[] Named(ReadOnlySpan<byte> code) => [FourCC, Code(code), 0, 0, 0, 0, 0];

    private static uint Code(ReadOnlySpan<byte> letters) => BinaryPrimitives.ReadUInt32LittleEndian(letters);

    private static void SwapRedAndBlue(Span<uint> texels)
    {
        foreach (ref uint texel in texels)
        {
            texel = (texel & 0xFF00FF00) | uint.RotateLeft(texel & 0x00FF00FF, 16);
        }
    }
}
