using System.Text.Json;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Compiler.Commands;

public sealed class CommandLineTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly Raster picture = Pictures.Noise(20, 12);

    public CommandLineTests() => folder.Write("@tile é.png", PngFile.Write(picture));

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_lossless_texture_decodes_to_its_source()
    {
        Run("encode", "@tile é.png", "--compression", "runs", "--mipmaps", "false").Succeeded();
        Run("decode", "@tile é.atex", "-o", "out/back.png").Succeeded();

        Assert.Equal(picture.Bytes, ImageReader.Read(folder.PathOf("out/back.png"), false, default).Bytes);
        Assert.Equal(JsonValueKind.Null, Info("@tile é.atex").GetProperty("psnr").ValueKind);
    }

    [Fact]
    public void Info_gives_the_figures_and_decode_any_level()
    {
        Run("encode", "--srgb", "@tile é.png", "-o", "a.atex", "--threads", "1").Succeeded();
        Run("decode", "a.atex", "-o", "2.png", "--level", "2").Succeeded();

        JsonElement info = Info("a.atex");
        Assert.Equal(
            "20 12 5 BC1 200 True",
            string.Join(' ', "width height levels compression gpuBytes srgb".Split(' ').Select(name => info.GetProperty(name).ToString())));
        Assert.Equal(200 * 8.0 / (240 + 60 + 15 + 2 + 1), info.GetProperty("bitsPerTexel").GetDouble(), 9);
        Assert.InRange(info.GetProperty("psnr").GetDouble(), 12, 16);
        Assert.Equal((5, 3, 8), ImageReader.Measure(folder.PathOf("2.png")));
        Assert.Equal(2, Run("decode", "a.atex", "-o", "5.png", "--level", "5").ExitCode);
    }

    [Theory]
    [InlineData(2, "assetpipe: error AP2101")]
    [InlineData(2, "assetpipe: error AP2101", "encode", "@tile é.png", "-q")]
    [InlineData(2, "assetpipe: error AP2101", "decode", "a.atex", "-o", "")]
    [InlineData(2, "@tile é.png: error AP2001", "encode", "@tile é.png", "--quality", "high")]
    [InlineData(2, "@tile é.png: error AP2101", "encode", "@tile é.png", "-o", "./@tile é.png")]
    [InlineData(1, "@tile é.png: error AP2004", "encode", "@tile é.png", "--compression", "BC1", "--min-psnr", "50")]
    [InlineData(2, "@tile é.png: error AP2001", "encode", "@tile é.png", "--threads", "-1")]
    [InlineData(2, "@tile é.png: error AP2001", "encode", "@tile é.png", "--mipmaps", "no")]
    [InlineData(1, "@tile é.png/a.atex: error AP2102", "encode", "@tile é.png", "-o", "@tile é.png/a.atex")]
    [InlineData(1, "none.png: error AP3", "encode", "none.png")]
    [InlineData(1, "@tile é.png: error AP2103", "info", "@tile é.png")]
    [InlineData(1, "none.atex: error AP2103", "decode", "none.atex", "-o", "a.png")]
    public void A_fault_is_one_coded_line_and_leaves_no_file(int status, string start, params string[] arguments)
    {
        CommandResult result = Run(arguments);

        Assert.Equal((status, ""), (result.ExitCode, result.Output));
        Assert.StartsWith(start, Assert.Single(result.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
        Assert.Equal(PngFile.Write(picture), File.ReadAllBytes(Assert.Single(Directory.GetFileSystemEntries(folder.Root))));
    }

    private JsonElement Info(string file) => JsonElement.Parse(Run("info", file, "--json").Succeeded().Output);

    private CommandResult Run(params string[] arguments) => (Command.AssetPipe(arguments) with { Folder = folder.Root }).Run();
}
