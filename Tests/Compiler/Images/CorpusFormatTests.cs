using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Images.Png;
using AssetPipeline.Textures;
using static AssetPipeline.Tests.Compiler.Images.Reading;

namespace AssetPipeline.Tests.Compiler.Images;

public sealed class CorpusFormatTests
{
    [SkippableFact]
    public void Every_valid_file_of_PngSuite_is_read_exactly() => Assert.All(Corpus.Names("formats/png"), name =>
    {
        byte[] file = BytesOf(name);
        bool deep = name.EndsWith("16.png", StringComparison.Ordinal);
        Raster raster = Read(file);

        Assert.Equal(deep ? 16 : 8, raster.BitDepth);
        AssertClose(deep ? Magick.Read(file, "png") : Corpus.Read(name), raster, 0, name);
    });

    [SkippableFact]
    public void The_fast_path_for_Png_agrees_with_ImageSharp()
    {
        string[] plain = [.. Corpus.Names("formats/png").Concat(Corpus.Names("art")).Append("photos/kodim23.png").Where(name =>
            Open(name) is { SampleBits: 8, Interlaced: false })];

        Assert.True(plain.Length > 50);
        Assert.All(plain, name =>
        {
            PngImage png = Open(name);
            using PngRows fast = png.OpenRows(), main = png.OpenRows();
            Assert.True(PlainPng.Decode(png, fast, default).Bytes.AsSpan().SequenceEqual(PngPasses.Decode(png, main, default).Bytes));
        });

        static PngImage Open(string name) => new(new ImageBytes(BytesOf(name)));
    }

    [SkippableFact]
    public void Every_damaged_file_of_PngSuite_is_called_damaged() =>
        Assert.All(Corpus.Names("formats/png-damaged"), name => Assert.Equal("AP3008", Refusal(BytesOf(name)).Code));

    [SkippableTheory]
    [InlineData("gif", 0)]
    [InlineData("jpeg", 4)]
    [InlineData("tga", 0)]
    [InlineData("tiff", 0.51)]
    [InlineData("webp", 0)]
    public void Other_formats_read_as_ImageMagick_reads_them(
        string format, double tolerance) => Assert.All(Corpus.Names($"formats/{format}"), name =>
        AssertClose(Magick.Read(BytesOf(name), format, name.Contains("cmyk")), Read(BytesOf(name)), tolerance, name));

    /// <summary>ImageMagick 6 is no judge of narrow masks: it makes 240 of a full four bits, and 128 of a full bit of alpha.</summary>
    [SkippableFact]
    public void Bitmaps_are_read_with_each_mask_scaled_to_the_full_range() => Assert.All(Corpus.Names("formats/bmp"), name =>
    {
        byte[] file = BytesOf(name);
        Raster raster = Read(file);
        if (name.Contains("4_R4") || name.Contains("_A1_"))
        {
            Raster shifted = Magick.Read(file, "bmp").To8Bit();
            int step = name.Contains("4_R4") ? 17 : 8;
            Assert.All(raster.Bytes.Zip(shifted.Bytes).Distinct(), pair => Assert.True(
                step == 17 ? pair.First == (pair.Second >> 4) * step : Math.Abs(pair.First - pair.Second) < step || pair == (255, 128)));
        }
        else
        {
            AssertClose(Magick.Read(file.With(2, BitConverter.GetBytes(file.Length)), "bmp"), raster, 1, name);
        }
    });

    [SkippableFact]
    public void Jpeg_pixels_are_those_of_StbImageSharp() => Assert.All(
        Corpus.Names("materials")
            .Where(name => name.EndsWith(".jpg", StringComparison.Ordinal))
            .Concat(["formats/jpeg/cmyk.jpg", "formats/jpeg/progressive_cat.jpg", "formats/jpeg/progressive_3.jpg"]),
        name => Assert.True(Corpus.Read(name).Bytes.AsSpan().SequenceEqual(Read(BytesOf(name)).Bytes)));

    private static byte[] BytesOf(string name) => File.ReadAllBytes(Corpus.PathOf(name));
}
