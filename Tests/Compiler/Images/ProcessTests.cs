using System.IO.Compression;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Images.Png;
using AssetPipeline.Container;

namespace AssetPipeline.Tests.Compiler.Images;

/// <summary>What only shows in a process with other runtime settings.</summary>
public sealed class ProcessTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Pixels_are_the_same_with_CPU_features_off()
    {
        string[] recipes =
        [
            "png32",
            "png64 -interlace PNG",
            "jpg -sampling-factor 2x2",
            "jpg -alpha off -colorspace CMYK -interlace JPEG",
            "bmp3 -alpha off",
            "tga -depth 5 -alpha off",
            "gif",
            "webp -quality 60",
            "webp -define webp:lossless=true",
            "tiff -depth 8 -alpha off -compress JPEG",
            "tiff -depth 10 -alpha off",
        ];
        Encode([.. recipes.Select(Magick.Save)], "DOTNET_EnableHWIntrinsic", "0").Succeeded();

        Assert.All(recipes, (recipe, i) =>
            Reading.AssertClose(
                Reading.Read(Magick.Save(recipe)), TextureFile.Read(File.ReadAllBytes(folder.PathOf($"{i}.atex"))).Decode(0), 0, recipe));
    }

    [Fact]
    public void A_lying_header_is_refused_under_a_memory_cap() =>
        AssertFailUnderCap([.. "png jpg bmp tga gif webp tiff".Split(' ').Select(WithHugeSize)], "AP3011");

    // The first raster fits under the cap, but not along with what its decoder needs. The second does not fit at all.
    [Fact]
    public void An_honest_image_that_does_not_fit_in_memory_gets_a_coded_error() =>
        AssertFailUnderCap([BlankPng(3000, 5000, 16), BlankPng(3000, 12000, 8)], "AP3012");

    private static byte[] WithHugeSize(string format)
    {
        const byte high = 0x3C;
        byte[] file = Magick.Save($"{format} -depth 8 -quality 80 -alpha off");
        int After(params byte[] bytes) => file.AsSpan().IndexOf(bytes) + bytes.Length;
        return format switch
        {
            "png" => PngFile.Assemble(high << 8, high << 8, 8, PngColor.Rgba, new byte[100], [], []),
            "jpg" => file.With(After(0xFF, 0xC0) + 3, high, 0, high, 0),
            "bmp" => file.With(19, high).With(23, high),
            "tga" => file.With(12, 0, high, 0, high),
            "gif" => file.With(6, 0, high, 0, high),
            "webp" => file.With(26, 0, high, 0, high),
            _ => file.With(After(0, 1, 3, 0, 1, 0, 0, 0, 67), high).With(After(1, 1, 3, 0, 1, 0, 0, 0, 45), high),
        };
    }

    private static byte[] BlankPng(int width, int height, int bitDepth)
    {
        using var rows = new MemoryStream();
        using (var zlib = new ZLibStream(rows, CompressionLevel.Fastest))
        {
            byte[] row = new byte[1 + (width * bitDepth / 2)];
            for (int y = 0; y < height; y++)
            {
                zlib.Write(row);
            }
        }

        return PngFile.Assemble(width, height, bitDepth, PngColor.Rgba, rows.ToArray(), [], []);
    }

    private void AssertFailUnderCap(byte[][] files, string code)
    {
        CommandResult result = Encode(files, "DOTNET_GCHeapHardLimit", "0x8000000");

        Assert.Equal(1, result.ExitCode);
        Assert.All(files, (_, i) => Assert.Contains($"{i}.image: error {code}", result.Error));
    }

    // One process for all, since starting it costs more than reading them.
    private CommandResult Encode(byte[][] files, string variable, string value)
    {
        string[] paths = [.. files.Select((file, i) => folder.Write($"{i}.image", file))];
        Command encode = Command.AssetPipe(
            ["encode", .. paths, "--compression", "None", "--usage", "Data", "--alpha", "Data", "--threads", "1"]);
        encode.Environment[variable] = value;
        return encode.Run();
    }
}
