using System.Globalization;

namespace AssetPipeline.Compiler.Images;

/// <summary>Every way in which reading an image fails. The codes are listed in docs/errors/images.md.</summary>
internal static class ImageFault
{
    public static AssetException Missing() => new("AP3001", "The image file does not exist.");

    public static AssetException Unreadable(string cause) => new("AP3002", $"The image file cannot be read: {cause.TrimEnd('.')}.");

    public static AssetException Empty() => new("AP3003", "The image file is empty.");

    public static AssetException LfsPointer() =>
        new("AP3004", "The file is a Git LFS pointer, not the image that it stands for. Install Git LFS and run 'git lfs pull'.");

    public static AssetException UnknownFormat(string? name) => new(
        "AP3005",
        $"The file is {(name is null ? "in no known image format" : $"{name}, which cannot be read")}. "
            + "Save the image as PNG, JPEG, BMP, TGA, WebP, TIFF, GIF, DDS or KTX2.");

    public static AssetException Unsupported(string variant) => new("AP3006", $"{variant} is not supported. Save the image as PNG.");

    public static AssetException Truncated() => new("AP3007", "The image file is truncated: it ends before its data does.");

    public static AssetException Damaged(string cause) => new("AP3008", $"The image file is damaged: {cause.TrimEnd('.')}.");

    public static AssetException OutsidePalette() => Damaged("a texel lies outside its palette");

    public static AssetException RowsMissing() => Damaged("its pixel data ends before the last row");

    public static AssetException SizesDisagree() => Damaged("its headers disagree about its size");

    public static AssetException SideTooLong(SourceImage image) =>
        new(
            "AP3009",
            $"The image is {Size(image)}, and a texture has at most {Count(ImageReader.MaxSide)} a side. "
                + "Set MaxSize to have it scaled down.");

    public static AssetException TooManyTexels(SourceImage image, long limit) =>
        new(
            "AP3010",
            $"The image is {Size(image)}. Even with MaxSize, "
                + $"at most {Count(limit)} texels of {image.BitDepth} bits a channel can be read. Scale it down or split it.");

    public static AssetException ClaimsTooMuch(SourceImage image) =>
        new(
            "AP3011",
            $"The image's header claims {Size(image)}, more than the file can hold. The file is truncated, or its header is damaged.");

    public static AssetException OutOfMemory(SourceImage? image) =>
        new("AP3012", $"There is not enough memory to read the image{(image is null ? "" : $" of {Size(image)}")}.");

    public static AssetException Stalled(TimeSpan patience) =>
        new("AP3013", $"Reading the image was given up after {Count((long)patience.TotalSeconds)} s. The file is probably damaged.");

    public static AssetException NotFlat(string shape) =>
        new(
            "AP3014",
            $"The file is {shape}, and only a single 2D texture can be read. Save each face, layer or slice as a file of its own.");

    public static AssetException TexelFormat(string name) =>
        new(
            "AP3015",
            $"The file's texels are in {name}, which cannot be read. "
                + "Save it as BC1 to BC5, as BC7, or uncompressed with unsigned channels of up to 16 bits.");

    private static string Size(SourceImage image) => $"{Count(image.Width)} x {Count(image.Height)} texels";

    private static string Count(long number) => number.ToString("N0", CultureInfo.InvariantCulture);
}
