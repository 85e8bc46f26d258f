using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Images.Png;
using AssetPipeline.Container;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Compiler.Images;

/// <summary>What only shows in a process with other runtime settings.</summary>
public sealed class ProcessTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("png32")]
    [InlineData("png64 -interlace PNG")]
    [InlineData("jpg -sampling-factor 2x2")]
    [InlineData("jpg -alpha off -colorspace CMYK -interlace JPEG")]
    [InlineData("bmp3 -alpha off")]
    [InlineData("tga -depth 5 -alpha off")]
    [InlineData("gif")]
    [InlineData("webp -quality 60")]
    [InlineData("webp -define webp:lossless=true")]
    [InlineData("tiff -depth 8 -alpha off -compress JPEG")]
    [InlineData("tiff -depth 10 -alpha off")]
    public void Pixels_are_the_same_with_CPU_features_off(string recipe)
    {
        byte[] file = Magick.Save(recipe);
        Encode(file, "DOTNET_EnableHWIntrinsic", "0").Succeeded();

        Reading.AssertClose(Reading.Read(file), TextureFile.Read(File.ReadAllBytes(folder.PathOf("out.atex"))).Decode(0), 0);
    }

    [Theory]
    [InlineData("png")]
    [InlineData("jpg")]
    [InlineData("bmp")]
    [InlineData("tga")]
    [InlineData("gif")]
    [InlineData("webp")]
    [InlineData("tiff")]
    public void A_lying_header_is_refused_under_a_memory_cap(string format)
    {
        const byte high = 0x3C;
        byte[] file = Magick.Save($"{format} -depth 8 -quality 80 -alpha off");
        int After(params byte[] bytes) => file.AsSpan().IndexOf(bytes) + bytes.Length;
        byte[] lying = format switch
        {
            "png" => PngFile.Assemble(high << 8, high << 8, 8, PngColor.Rgba, new byte[100], [], []),
            "jpg" => file.With(After(0xFF, 0xC0) + 3, high, 0, high, 0),
            "bmp" => file.With(19, high).With(23, high),
            "tga" => file.With(12, 0, high, 0, high),
            "gif" => file.With(6, 0, high, 0, high),
            "webp" => file.With(26, 0, high, 0, high),
            _ => file.With(After(0, 1, 3, 0, 1, 0, 0, 0, 67), high).With(After(1, 1, 3, 0, 1, 0, 0, 0, 45), high),
        };

        AssertFailsUnderCap(lying, "AP3011");
    }

    [Theory]
    [InlineData(5000, 16)]
    [InlineData(12000, 8)]
    public void An_honest_image_that_does_not_fit_in_memory_gets_a_coded_error(int height, int bitDepth) =>
        AssertFailsUnderCap(PngFile.Write(new Raster(3000, height, bitDepth)), "AP3012");

    private void AssertFailsUnderCap(byte[] file, string code)
    {
        CommandResult result = Encode(file, "DOTNET_GCHeapHardLimit", "0x8000000");

        Assert.NotEqual(0, result.ExitCode);
        Assert.Contains($"error {code}", result.Output + result.Error);
    }

    private CommandResult Encode(byte[] file, string variable, string value)
    {
        Command encode = Command.AssetPipe("encode", folder.Write("in", file), "-o", folder.PathOf("out.atex"), "--compression", "None", "--usage", "Data", "--alpha", "Data");
        encode.Environment[variable] = value;
        return encode.Run();
    }
}
