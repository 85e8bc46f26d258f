using System.Diagnostics;
using System.Text.Json;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Interchange;
using AssetPipeline.Tests.Build;
using AssetPipeline.Tests.Compiler.Images;
using AssetPipeline.Tests.Compiler.Interchange;

namespace AssetPipeline.Tests.Compiler.Commands;

public sealed class EncodeCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly byte[] picture = PngFile.Write(Pictures.Noise(20, 12));

    public EncodeCommandTests() => Array.ForEach(["art/a.png", "art/sub/b.png"], path => folder.Write(path, picture));

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_extension_chooses_the_container_which_info_and_decode_read()
    {
        Assert.StartsWith(
            "x.KTX2: BC7, 20x12, 5 levels",
            Run("encode art/a.png -o x.KTX2 --compression BC7 --srgb").Succeeded().Output,
            StringComparison.Ordinal);
        Run("encode x.KTX2 --format DDS -o art").Succeeded();
        Run("decode art/x.dds -o 1.png --level 1").Succeeded();
        var info = JsonElement.Parse(Run("info art/x.dds --json").Succeeded().Output);

        Assert.Equal(
            "20 12 5 BC7 400 DDS True",
            string.Join(
                ' ',
                "width height levels compression gpuBytes container srgb".Split(' ').Select(name => info.GetProperty(name).ToString())));
        Assert.Equal(
            Containers.Import(picture, "Compression=BC7 Srgb=true").Texture.Decode(1).Bytes,
            Reading.Read(File.ReadAllBytes(folder.PathOf("1.png"))).Bytes);
    }

    [Fact]
    public void A_bad_file_stops_no_other_and_each_has_the_bytes_that_it_would_alone()
    {
        folder.Write("art/bad.png", picture[..50]);
        CommandResult result = Run("encode art gone.png -o art/out --format dds");

        Assert.Equal(1, result.ExitCode);
        Assert.Matches(@"\n2 files encoded, 2 failed, 400 GPU bytes, [\d.]+ s\r?\n$", result.Output);
        Assert.Equal(2, result.Error.Split("error AP3").Length - 1);
        Assert.DoesNotContain((result.Output + result.Error).ReplaceLineEndings(""), char.IsControl);
        Assert.All(
            ["art/out/a.dds", "art/out/sub/b.dds"],
            path => Assert.Equal(Containers.Export(picture, "", ContainerFormat.Dds).File, File.ReadAllBytes(folder.PathOf(path))));
    }

    [Fact]
    public void One_image_goes_into_a_folder_that_exists() =>
        Assert.StartsWith(Path.Join("art", "b.atex: BC1"), Run("encode art/sub/b.png -o art").Succeeded().Output, StringComparison.Ordinal);

    [Theory]
    [InlineData("AP2130", "missing.png -o x.dds --compression Runs")]
    [InlineData("AP2130", "art --format ktx2 --compression Quilt --size 64")]
    [InlineData("AP2131", "art/a.png -o x.ktx2 --compression BC4 --srgb")]
    [InlineData("AP2132", "art art/sub/b.png art/sub/../a.tga")]
    [InlineData("AP2101", "art -o x.dds")]
    [InlineData("AP2101", "art/a.png -o x.dds --format ktx2")]
    [InlineData("AP2001", "art --format png")]
    public void A_wrong_call_is_refused_before_any_work(string code, string arguments)
    {
        CommandResult result = Run("encode " + arguments);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains($"error {code}", Assert.Single(result.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
        Assert.Equal(2, Directory.GetFiles(folder.Root, "*", SearchOption.AllDirectories).Length);
    }

    [UnixFact]
    public void A_terminal_shows_a_bar_that_leaves_no_trace()
    {
        string[] words = ["dotnet", .. Command.AssetPipe("encode", "art").Arguments];
        var script = OperatingSystem.IsLinux()
            ? new Command("script", "-qec", string.Join(' ', words.Select(word => $"'{word}'")), "/dev/null")
            : new("script", ["-q", "/dev/null", .. words]);
        string screen = (script with { Folder = folder.Root, Environment = new() { ["TERM"] = "vt100" } }).Run().Succeeded().Output;

        Assert.Matches(@"\[-{24}\] +0% +0:\d\d +0/2 +[ab]\.png", screen);
        Assert.All(screen.Split("\r\n")[..3], line => Assert.Matches(@"\r +\r(art/|2 files encoded)[^\r]*$", line));
    }

    [UnixFact]
    public void A_signal_leaves_only_whole_files()
    {
        byte[] large = PngFile.Write(Pictures.Noise(512, 512));
        string first = folder.Write("many/0.png", large);
        Enumerable.Range(1, 2000).ToList().ForEach(i => File.CreateSymbolicLink(folder.PathOf($"many/{i}.png"), first));
        using Process process = (Command.AssetPipe("encode many -o out --format dds --compression None --mipmaps false".Split(' ')) with
        {
            Folder = folder.Root,
        }).Start();
        Assert.Contains(".dds: None", process.StandardOutput.ReadLine(), StringComparison.Ordinal);

        // A test host may have been started with SIGINT ignored, which its children inherit. Both signals take one path.
        new Command("sh", "-c", $"kill -TERM {process.Id}").Run().Succeeded();
        Assert.DoesNotContain("files encoded", process.StandardOutput.ReadToEnd(), StringComparison.Ordinal);
        process.WaitForExit();

        Assert.NotEqual(0, process.ExitCode);
        Assert.All(
            new DirectoryInfo(folder.PathOf("out")).GetFiles(),
            file => Assert.Equal((".dds", 128 + (4 * 512 * 512)), (file.Extension, file.Length)));
    }

    private CommandResult Run(string arguments) => (Command.AssetPipe(arguments.Split(' ')) with { Folder = folder.Root }).Run();
}
