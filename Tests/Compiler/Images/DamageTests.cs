using AssetPipeline.Textures;
using static AssetPipeline.Tests.Compiler.Images.Reading;

namespace AssetPipeline.Tests.Compiler.Images;

public sealed class DamageTests
{
    private const string Small = " -resize 21x18! -strip";

    // Headers and directories lie within this many bytes of a file's ends.
    private const int Margin = 160;

    public static TheoryData<string> Recipes =>
    [
        "png32",
        "png8",
        "png48 -interlace PNG",
        "jpg -sampling-factor 2x2",
        "jpg -interlace JPEG",
        "bmp",
        "bmp3 -alpha off",
        "bmp3 -alpha off -colors 20 -compress RLE",
        "tga -depth 8",
        "tga -depth 8 -alpha off -colors 20 -compress RLE",
        "gif -colors 20",
        "webp -quality 80",
        "webp -define webp:lossless=true",
        "tiff -depth 8 -alpha off -compress LZW",
        "tiff -depth 8 -alpha off -colors 9 -type Palette -compress RLE",
        "tiff -depth 8 -compress Zip -define tiff:tile-geometry=16x16",
        "tiff -depth 8 -alpha off -compress JPEG",
        "tiff -alpha off -monochrome -compress Group4",
        "tiff -alpha off -monochrome -compress Fax",
    ];

    [Theory]
    [MemberData(nameof(Recipes))]
    public void A_truncated_file_is_refused_or_gives_the_whole_picture(string recipe)
    {
        byte[] file = Magick.Save(recipe + Small);
        Raster whole = Read(file);

        foreach (int length in Cuts(0, file.Length))
        {
            Assert.True(
                TryRead(file[..length]) is not { } raster || raster.Bytes.AsSpan().SequenceEqual(whole.Bytes),
                $"{length} of {file.Length} bytes");
        }
    }

    [Theory]
    [MemberData(nameof(Recipes))]
    public void A_mutated_file_gives_a_picture_or_a_coded_error_and_a_Png_never_another_picture(string recipe)
    {
        byte[] file = Magick.Save(recipe + Small);
        Raster whole = Read(file);
        var random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 150; round++)
        {
            int distance = random.Next(round % 3 == 0 ? file.Length : Math.Min(file.Length, Margin));
            int at = round % 3 == 1 ? file.Length - 1 - distance : distance;
            Raster raster = TryRead(file.With(at, (byte)(round % 2 == 0 ? random.Next(256) : file[at] ^ (1 << random.Next(8)))));
            refused += raster is null ? 1 : 0;
            Assert.True(raster is null || !recipe.StartsWith("png", StringComparison.Ordinal)
                || raster.Bytes.AsSpan().SequenceEqual(whole.Bytes));
        }

        Assert.NotEqual(0, refused);
    }

    [Theory]
    [InlineData("jpg -quality 95")]
    [InlineData("jpg -sampling-factor 2x2 -interlace JPEG")]
    public void A_Jpeg_that_is_cut_within_a_scan_is_refused_even_with_an_end_marker(string recipe)
    {
        byte[] file = Magick.Save(recipe);
        int data = file.AsSpan().LastIndexOf([(byte)0xFF, (byte)0xDA]) + 14;

        Assert.All(Cuts(data, file.Length - 4), length => Assert.Equal("AP3008", Refusal([.. file[..length], 0xFF, 0xD9]).Code));
    }

    [Theory]
    [InlineData("jpg -quality 95")]
    [InlineData("gif -alpha off")]
    [InlineData("webp -define webp:lossless=true")]
    [InlineData("webp -quality 95 -alpha off")]
    [InlineData("tiff -depth 8 -alpha off -compress LZW")]
    public void A_file_with_fewer_rows_than_its_header_gives_is_refused(string recipe)
    {
        byte[] file = Magick.Save(recipe);
        byte[] taller = recipe[..3] switch
        {
            "jpg" => file.With(file.AsSpan().IndexOf([(byte)0xFF, (byte)0xC0]) + 6, 90),
            "gif" => file.With(8, 90).With(file.AsSpan().IndexOf(",\0\0\0\0C\0-"u8) + 7, 90),
            "web" => file[15] == 'L' ? file.With(23, (byte)(file[23] + 10)) : file.With(28, 90),
            _ => file.With(file.AsSpan().IndexOf<byte>([1, 1, 3, 0, 1, 0, 0, 0, 45]) + 8, 90),
        };

        Assert.Equal("AP3008", Refusal(taller).Code);
    }

    // Between the margins lies pixel data, where one cut is much like the next.
    private static IEnumerable<int> Cuts(int start, int end) =>
        Enumerable.Range(start, end - start).Where(length => length < start + Margin || length >= end - Margin || length % 13 == 0);
}
