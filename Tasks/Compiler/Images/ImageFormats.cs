using AssetPipeline.Compiler.Images.Jpeg;
using AssetPipeline.Compiler.Images.Png;
using AssetPipeline.Compiler.Images.Tiff;
using AssetPipeline.Compiler.Interchange;

namespace AssetPipeline.Compiler.Images;

/// <summary>Recognises a file by its first bytes, whatever it is called.</summary>
internal static class ImageFormats
{
    /// <summary>For finding images among other files.</summary>
    public static bool HasImageExtension(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".PNG" or ".JPG" or ".JPEG" or ".BMP"
            or ".TGA" or ".WEBP" or ".TIF" or ".TIFF" or ".GIF" or ".DDS" or ".KTX2";

    public static SourceImage Open(ImageBytes file) =>
        file.Has(0, PngFile.Signature) ? new PngImage(file)
        : file.Has(0, [0xFF, 0xD8, 0xFF]) ? new JpegImage(file)
        : OpenRarer(file);

    private static SourceImage OpenRarer(ImageBytes file) =>
        file.Has(0, "BM"u8) ? new BmpImage(file)
        : file.Has(0, "GIF87a"u8) || file.Has(0, "GIF89a"u8) ? new GifImage(file)
        : file.Has(0, "RIFF"u8) && file.Has(8, "WEBP"u8) ? new WebpImage(file)
        : file.Has(0, "II*\0"u8) || file.Has(0, "MM\0*"u8) ? new TiffImage(file)
        : file.Has(0, DdsFile.Signature) ? new DdsImage(file)
        : file.Has(0, Ktx2File.Signature) ? new Ktx2Image(file)
        : TgaImage.IsPlausible(file) ? new TgaImage(file)
        : throw Refusal(file.Slice(0, Math.Min(file.Length, 512)));

    private static AssetException Refusal(ReadOnlySpan<byte> start)
    {
        if (start.IsEmpty)
        {
            return ImageFault.Empty();
        }

        if (start.IndexOf("version https://git-lfs"u8) is >= 0 and <= 3)
        {
            return ImageFault.LfsPointer();
        }

        if (PngFile.Signature.StartsWith(start) || Ktx2File.Signature.StartsWith(start)
            || DdsFile.Signature.StartsWith(start) || start is [0xFF, 0xD8])
        {
            return ImageFault.Truncated();
        }

        if (start.IndexOf("KTX 20"u8) is >= 1 and <= 3)
        {
            return ImageFault.Damaged("its KTX2 signature is altered, as happens when Git or a file transfer treats it as text");
        }

        return start is [_, (byte)'P', (byte)'N', (byte)'G', ..] || start[..Math.Min(start.Length, 24)].IndexOf("IHDR"u8) > 0
            ? ImageFault.Damaged("its PNG signature is altered, as happens when Git or a file transfer treats it as text")
            : ImageFault.UnknownFormat(NameOf(start));
    }

    private static string? NameOf(ReadOnlySpan<byte> start) => start switch
    {
        _ when start.StartsWith("8BPS"u8) => "a Photoshop document (PSD)",
        _ when start.StartsWith("gimp xcf"u8) => "a GIMP document (XCF)",
        _ when start.StartsWith("ATEX"u8) => "a compiled texture",
        _ when start.StartsWith("#?RADIANCE"u8) || start.StartsWith("#?RGBE"u8) => "a Radiance HDR image",
        _ when start.StartsWith("qoif"u8) => "a QOI image",
        _ when start.StartsWith("%PDF"u8) => "a PDF document",
        _ when start.StartsWith("II+\0"u8) || start.StartsWith("MM\0+"u8) => "a BigTIFF image",
        _ when start.IndexOf("ftypavi"u8) == 4 => "an AVIF image",
        _ when start.IndexOf("ftyphei"u8) == 4 || start.IndexOf("ftypmif1"u8) == 4 => "a HEIF (HEIC) image",
        _ when start.IndexOf("KTX "u8) == 1 => "a KTX 1 texture",
        _ when start.IndexOf("JXL "u8) == 4 || start is [0xFF, 0x0A, ..] => "a JPEG XL image",
        _ when start.IndexOf("jP  "u8) == 4 || start is [0xFF, 0x4F, 0xFF, 0x51, ..] => "a JPEG 2000 image",
        [0x76, 0x2F, 0x31, 0x01, ..] => "an OpenEXR image",
        [0x13, 0xAB, 0xA1, 0x5C, ..] => "an ASTC texture",
        [0, 0, 1 or 2, 0, not 0, 0, ..] => "a Windows icon or cursor (ICO)",
        [_, _, _, _, 0xE0, 0xA5, ..] => "an Aseprite document",
        [(byte)'P', (byte)'K', 3, 4, ..] => "a ZIP archive, such as a Krita or OpenRaster document",
        [(byte)'P', >= (byte)'1' and <= (byte)'7', (byte)'\n' or (byte)'\r' or (byte)' ', ..] => "a Netpbm image (PBM, PGM, PPM or PAM)",
        _ when start.IndexOf("<html"u8) >= 0 || start.IndexOf("<!DOCTYPE html"u8) >= 0 || start.IndexOf("<!doctype html"u8) >= 0 =>
            "a web page (HTML)",
        _ when start.IndexOf("<svg"u8) >= 0 => "an SVG drawing",
        _ => null,
    };
}
