using System.Text;
using AssetPipeline.Compiler;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Images.Png;
using static AssetPipeline.Tests.Compiler.Images.Reading;

namespace AssetPipeline.Tests.Compiler.Images;

public sealed class RefusalTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_path_that_is_no_image_file_is_refused_and_has_no_measure()
    {
        (string Path, string Code)[] cases =
        [
            (folder.PathOf("absent.png"), "AP3001"),
            (folder.PathOf("absent/absent.png"), "AP3001"),
            (folder.Root, "AP3002"),
            ("", "AP3002"),
            (folder.Write("empty.png", ""), "AP3003"),
            (folder.Write("cut.png", PngFile.Write(Pictures.Noise(9, 9))[..^20]), "AP3007"),
        ];

        Assert.All(cases, item =>
        {
            Assert.Equal(item.Code, Assert.Throws<AssetException>(() => ImageReader.Read(item.Path, false, default)).Code);
            Assert.Null(ImageReader.Measure(item.Path));
        });
    }

    [SkippableFact]
    public void A_link_is_followed_and_a_pipe_is_not_waited_for()
    {
        Skip.If(OperatingSystem.IsWindows());
        new Command("mkfifo", folder.PathOf("pipe")).Run().Succeeded();
        folder.Write("image", PngFile.Write(Pictures.Noise(3, 2)));
        string LinkTo(string name) => File.CreateSymbolicLink(folder.PathOf($"{name}.png"), name).FullName;

        Assert.Equal(3, ImageReader.Read(LinkTo("image"), false, default).Width);
        Assert.Equal("AP3003", Assert.Throws<AssetException>(() => ImageReader.Read(LinkTo("pipe"), false, default)).Code);
        Assert.Equal("AP3001", Assert.Throws<AssetException>(() => ImageReader.Read(LinkTo("absent"), false, default)).Code);
    }

    [Theory]
    [InlineData("version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n", "AP3004", "git lfs pull")]
    [InlineData("<?xml version=\"1.0\"?>\n<svg></svg>", "AP3005", "SVG")]
    [InlineData("<!DOCTYPE html><title>Not found</title>", "AP3005", "web page")]
    [InlineData("\0\0\0\u001cftypavif", "AP3005", "AVIF")]
    [InlineData("Remember to draw the grass.", "AP3005", "no known image format")]
    public void Another_kind_of_file_is_named(string content, string code, string words) =>
        AssertRefused(Encoding.UTF8.GetBytes(content), code, words);

    [Theory]
    [InlineData("psd", "AP3005", "Photoshop")]
    [InlineData("hdr", "AP3005", "Radiance")]
    [InlineData("ico", "AP3005", "icon")]
    [InlineData("ppm", "AP3005", "Netpbm")]
    [InlineData("tiff64", "AP3005", "BigTIFF")]
    [InlineData("tiff -define quantum:format=floating-point -depth 32", "AP3006", "floating-point")]
    [InlineData("tiff -alpha off -colorspace Lab", "AP3006", "Lab")]
    public void An_image_that_cannot_be_read_is_named(string recipe, string code, string words) =>
        AssertRefused(Magick.Save(recipe), code, words);

    [Fact]
    public void A_side_over_the_limit_needs_MaxSize()
    {
        byte[] file = PngFile.Write(Pictures.Noise(16385, 1));

        AssertRefused(file, "AP3009", "MaxSize");
        Assert.Equal(16385, ImageReader.Read(file, allowOversize: true, default).Width);
        Assert.Equal(16384, Read(PngFile.Write(Pictures.Noise(1, 16384))).Height);
    }

    [Theory]
    [InlineData(30000, 30000, 8, "500,000,000")]
    [InlineData(16000, 16000, 16, "250,000,000")]
    [InlineData(int.MaxValue, int.MaxValue, 16, "250,000,000")]
    public void Too_many_texels_are_refused_with_the_limit(int width, int height, int bitDepth, string limit) =>
        AssertRefused(PngFile.Assemble(width, height, bitDepth, PngColor.Rgba, new byte[9], [], []), "AP3010", limit);

    [Fact]
    public void A_cancelled_read_ends_as_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            ImageReader.Read(PngFile.Write(Pictures.Noise(2, 2)), false, new CancellationToken(canceled: true)));

    private static void AssertRefused(byte[] file, string code, string words)
    {
        AssetException fault = Refusal(file);
        Assert.Equal(code, fault.Code);
        Assert.Contains(words, fault.Message);
    }
}
