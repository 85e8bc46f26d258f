using AssetPipeline.Compiler.Images;
using AssetPipeline.Textures;
using static AssetPipeline.Tests.Compiler.Images.Reading;

namespace AssetPipeline.Tests.Compiler.Images;

/// <summary>Each format in the forms in which people save it.</summary>
public sealed class VariantTests
{
    [Theory]
    [InlineData("png32", 8, 0)]
    [InlineData("png24", 8, 0)]
    [InlineData("png8", 8, 0)]
    [InlineData("png64 -interlace PNG", 16, 0)]
    [InlineData("png -depth 8 -colorspace Gray", 8, 0)]
    [InlineData("png -colorspace Gray -alpha off", 16, 0)]
    [InlineData("png -alpha off -monochrome", 8, 0)]
    [InlineData("jpg -quality 95", 8, 3)]
    [InlineData("jpg -sampling-factor 2x2", 8, 3)]
    [InlineData("jpg -sampling-factor 2x1", 8, 3)]
    [InlineData("jpg -sampling-factor 1x2", 8, 3)]
    [InlineData("jpg -sampling-factor 4x1", 8, 3)]
    [InlineData("jpg -sampling-factor 2x2 -interlace JPEG", 8, 3)]
    [InlineData("jpg -colorspace Gray", 8, 1)]
    [InlineData("jpg -colorspace Gray -interlace JPEG", 8, 1)]
    [InlineData("jpg -alpha off -colorspace CMYK", 8, 3)]
    [InlineData("jpg -resize 1x1!", 8, 1)]
    [InlineData("bmp", 8, 0)]
    [InlineData("bmp2 -alpha off", 8, 0)]
    [InlineData("bmp3 -alpha off", 8, 0)]
    [InlineData("bmp3 -alpha off -colors 200 -compress RLE", 8, 0)]
    [InlineData("bmp3 -alpha off -colors 200 -compress None", 8, 0)]
    [InlineData("bmp -alpha off -colors 12", 8, 0)]
    [InlineData("bmp3 -alpha off -monochrome", 8, 0)]
    [InlineData("bmp -alpha off -define bmp:subtype=RGB565", 8, 1)]
    [InlineData("tga -depth 8", 8, 0)]
    [InlineData("tga -depth 8 -compress RLE", 8, 0)]
    [InlineData("tga -depth 8 -alpha off", 8, 0)]
    [InlineData("tga -depth 8 -alpha off -colorspace Gray -compress RLE", 8, 0)]
    [InlineData("tga -depth 8 -alpha off -colors 100", 8, 0)]
    [InlineData("tga -depth 5 -alpha off", 8, 1)]
    [InlineData("gif -alpha off", 8, 0)]
    [InlineData("gif -alpha off -interlace GIF", 8, 0)]
    [InlineData("gif -alpha off -resize 9x3! -interlace GIF", 8, 0)]
    [InlineData("gif -alpha off -resize 400x300!", 8, 0)]
    [InlineData("gif -alpha off -monochrome", 8, 0)]
    [InlineData("gif -alpha off ( +clone -negate )", 8, 0)]
    [InlineData("webp -define webp:lossless=true", 8, 0)]
    [InlineData("webp -alpha off -colors 3 -define webp:lossless=true", 8, 0)]
    [InlineData("webp -quality 80", 8, 0)]
    [InlineData("webp -quality 80 -define webp:alpha-compression=0", 8, 0)]
    [InlineData("webp -quality 80 -define webp:alpha-filtering=2", 8, 0)]
    [InlineData("webp -quality 80 -define webp:alpha-quality=10", 8, 0)]
    [InlineData("webp -quality 80 -channel A -threshold 50% +channel", 8, 0)]
    [InlineData("webp -quality 30 -alpha off -resize 300x200!", 8, 0)]
    [InlineData("webp -quality 30 -alpha off -define webp:filter-type=0", 8, 0)]
    [InlineData("tiff -depth 8 -alpha off -compress None", 8, 0)]
    [InlineData("tiff -depth 8 -alpha off -compress LZW -resize 400x300!", 8, 0)]
    [InlineData("tiff -depth 8 -alpha off -compress RLE -define tiff:rows-per-strip=7", 8, 0)]
    [InlineData("tiff -depth 8 -alpha off -compress LZW -define tiff:fill-order=lsb", 8, 0)]
    [InlineData("tiff -depth 8 -alpha off ( +clone -resize 50% )", 8, 0)]
    [InlineData("tiff -depth 8 -compress LZW", 8, 0)]
    [InlineData("tiff -depth 8 -define tiff:alpha=associated", 8, 0.51)]
    [InlineData("tiff -depth 8 -compress Zip -interlace Plane -define tiff:rows-per-strip=8", 8, 0)]
    [InlineData("tiff -depth 8 -compress LZW -define tiff:tile-geometry=32x16", 8, 0)]
    [InlineData("tiff -depth 8 -colorspace Gray", 8, 0)]
    [InlineData("tiff -depth 8 -colorspace Gray -alpha off -compress LZW", 8, 0)]
    [InlineData("tiff -depth 4 -colorspace Gray -alpha off", 8, 0)]
    [InlineData("tiff -depth 8 -alpha off -colorspace CMYK", 8, 0.51)]
    [InlineData("tiff -depth 8 -alpha off -colors 100 -type Palette", 8, 0.51)]
    [InlineData("tiff -depth 8 -alpha off -colors 9 -type Palette -define tiff:tile-geometry=16x16", 8, 0.51)]
    [InlineData("tiff -alpha off -monochrome -compress Group4", 8, 0)]
    [InlineData("tiff -alpha off -monochrome -compress Fax", 8, 0)]
    [InlineData("tiff -depth 8 -alpha off -compress JPEG -define tiff:rows-per-strip=16", 8, 1)]
    [InlineData("tiff -depth 8 -alpha off -compress JPEG -define tiff:tile-geometry=32x32", 8, 1)]
    [InlineData("tiff -depth 8 -alpha off -colorspace Gray -compress JPEG", 8, 1)]
    [InlineData("tiff -compress Zip", 16, 0)]
    [InlineData("tiff -compress LZW -define tiff:endian=msb", 16, 0)]
    [InlineData("tiff -alpha off -compress LZW", 16, 0)]
    [InlineData("tiff -alpha off -compress Zip -define tiff:endian=msb", 16, 0)]
    [InlineData("tiff -alpha off -colorspace Gray -compress LZW", 16, 0)]
    [InlineData("tiff -alpha off -colorspace Gray -define tiff:endian=msb", 16, 0)]
    [InlineData("tiff -alpha off -colorspace Gray -depth 12", 16, 0.004)]
    [InlineData("tiff -alpha off -colorspace Gray -depth 32", 16, 0.004)]
    [InlineData("tiff -alpha off -depth 10", 16, 0.004)]
    [InlineData("tiff -alpha off -depth 32 -compress Zip", 16, 0.004)]
    public void A_variant_reads_as_ImageMagick_reads_it(string recipe, int bitDepth, double tolerance)
    {
        (byte[] file, Raster expected) = Magick.SaveAndRead(recipe);
        Raster raster = Read(file);

        AssertClose(expected, raster, tolerance);
        Assert.Equal(bitDepth, raster.BitDepth);
        using var folder = new ScratchFolder();
        Assert.Equal((raster.Width, raster.Height, bitDepth), ImageReader.Measure(folder.Write("misnamed.png", file)));
    }

    [Theory]
    [InlineData("TopRight", 8)]
    [InlineData("BottomRight", 16)]
    [InlineData("BottomLeft", 8)]
    [InlineData("LeftTop", 16)]
    [InlineData("RightTop", 8)]
    [InlineData("RightBottom", 16)]
    [InlineData("LeftBottom", 8)]
    public void Each_orientation_is_turned_upright(string orientation, int bitDepth)
    {
        (byte[] file, Raster expected) = Magick.SaveAndRead($"tiff -depth {bitDepth} -alpha off -orient {orientation}");
        Raster raster = Read(file);

        AssertClose(expected, raster, 0);
        using var folder = new ScratchFolder();
        Assert.Equal((raster.Width, raster.Height, bitDepth), ImageReader.Measure(folder.Write("a.tif", file)));
    }

    [Fact]
    public void A_Tga_keeps_alpha_that_it_does_not_declare_unless_all_is_zero()
    {
        byte[] header = [0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 1, 0, 32, 0];

        Assert.Equal([3, 2, 1, 0, 6, 5, 4, 99], Read([.. header, 1, 2, 3, 0, 4, 5, 6, 99]).Bytes);
        Assert.Equal([3, 2, 1, 255, 6, 5, 4, 255], Read([.. header, 1, 2, 3, 0, 4, 5, 6, 0]).Bytes);
        Assert.Equal([3, 2, 1, 0, 6, 5, 4, 0], Read([.. header.With(17, 8), 1, 2, 3, 0, 4, 5, 6, 0]).Bytes);
    }

    [Fact]
    public void A_Tga_palette_may_start_at_any_index_and_hold_alpha() => Assert.Equal(
        [7, 6, 5, 8, 3, 2, 1, 4],
        Read([0, 1, 1, 5, 0, 2, 0, 32, 0, 0, 0, 0, 2, 0, 1, 0, 8, 8, 1, 2, 3, 4, 5, 6, 7, 8, 6, 5]).Bytes);

    [Fact]
    public void A_grey_Tga_keeps_its_alpha() =>
        Assert.Equal([9, 9, 9, 70], Read([0, 0, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 16, 8, 9, 70]).Bytes);

    [Fact]
    public void A_Gif_keeps_its_transparency()
    {
        byte[] file = Magick.Save("gif");

        Assert.Equal(Magick.Read(file, "gif").To8Bit().Texels.ToArray().Select(Visible), Read(file).Texels.ToArray().Select(Visible));
        static uint Visible(uint texel) => texel >> 24 == 0 ? 0 : texel;
    }

    [Fact]
    public void A_Jpeg_may_have_padding_between_segments_and_anything_after_its_end()
    {
        byte[] file = Magick.Save("jpg -quality 95");

        Assert.Equal(Read(file).Bytes, Read([.. file[..20], 0, 0, 0xFF, .. file[20..], .. "a phone's video"u8]).Bytes);
    }

    [Fact]
    public void A_Jpeg_with_restart_markers_is_read_and_needs_them_all_in_order()
    {
        byte[] single = Magick.Save("jpg -resize 16x16! -sampling-factor 2x2 -colorspace Gray");
        int scan = single.AsSpan().IndexOf([(byte)0xFF, (byte)0xDA]);
        byte[] data = single[(scan + 10)..^2];
        byte[] tall = single.With(single.AsSpan().IndexOf([(byte)0xFF, (byte)0xC0]) + 6, 48);
        byte[] Thrice(byte marker) =>
            [.. tall[..scan], 0xFF, 0xDD, 0, 4, 0, 4, .. tall[scan..^2], 0xFF, 0xD0, .. data, 0xFF, marker, .. data, 0xFF, 0xD9];

        byte[] texels = Read(single).Bytes;
        Assert.Equal([.. texels, .. texels, .. texels], Read(Thrice(0xD1)).Bytes);
        Assert.Equal("AP3008", Refusal(Thrice(0xD2)).Code);
    }

    [Fact]
    public void A_Jpeg_in_a_Tiff_keeps_straight_alpha() =>
        AssertClose(Magick.Scene(), Read(Magick.Save("tiff -depth 8 -compress JPEG -quality 100")), 4);

    [Fact]
    public void A_Bmp_with_runs_of_four_bits_is_read()
    {
        byte[] info = [40, 0, 0, 0, 6, 0, 0, 0, 1, 0, 0, 0, 1, 0, 4, 0, 2, .. new byte[15], 3, .. new byte[7]];
        byte[] file =
        [
            .. "BM"u8, 76, .. new byte[7], 66, 0, 0, 0, .. info, 0, 0, 10, 0, 0, 0,
            11, 0, 0, 0, 12, 0, 3, 0x12, 0, 3, 0x02, 0x10, 0, 0, 0, 1,
        ];

        Assert.Equal([11, 12, 11, 10, 12, 11], Read(file).Texels.ToArray().Select(texel => (int)(byte)texel));
    }

    [Fact]
    public void Malformed_Exif_data_leaves_the_picture_as_stored()
    {
        byte[] file = Magick.Save("jpg -quality 95");

        Assert.Equal(Read(file).Bytes, Read([.. file[..2], 0xFF, 0xE1, 0, 16, .. "Exif\0\0II*\0zzzz"u8, .. file[2..]]).Bytes);
    }
}
