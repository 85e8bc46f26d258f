using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using AssetPipeline.Codecs;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Sample;

public sealed class SampleTests : IDisposable
{
    // One publish gives the trimmed game, which the tests run, and the build that it was trimmed from.
    private static readonly Lazy<(string Trimmed, string Whole)> Published = new(() =>
    {
        string output = new Command(
            "dotnet", "publish", Checkout.PathOf("SampleGame/SampleGame.csproj"), "-c",
            "Release", "--use-current-runtime", "--self-contained", "-p:PublishTrimmed=true",
            "-warnaserror", "--disable-build-servers", "-getProperty:PublishDir,TargetDir").Run().Succeeded().Output;
        JsonNode folders = JsonNode.Parse(output)["Properties"];
        string program = OperatingSystem.IsWindows() ? "SampleGame.exe" : "SampleGame";
        return (Path.Combine((string)folders["PublishDir"], program), Path.Combine((string)folders["TargetDir"], program));
    });

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Every_scene_has_a_picture_of_its_own_with_no_display()
    {
        string[] scenes = Regex.Match(Sample("--help").Run().Succeeded().Output, "first scene: (.*)").Groups[1].Value.Trim().Split(", ");
        Assert.Equal("glade", scenes[0]);

        uint[][] stages = [.. scenes.Select(scene => Screenshot(640, 360, "--scene", scene).Texels[(640 * 40)..(640 * 330)].ToArray())];

        // Panels and text alone come to a few hundred colours.
        Assert.All(stages, stage => Assert.InRange(stage.Distinct().Count(), 5000, int.MaxValue));
        Assert.Equal(scenes.Length, stages.Distinct(EqualityComparer<uint[]>.Create((a, b) => a.SequenceEqual(b), _ => 0)).Count());
    }

    [Fact]
    public void The_game_uses_every_codec_and_expands_none()
    {
        string output = Sample("--screenshot", folder.PathOf("shot.png"), "--size", "320x180", "--set", "textures=on", "--list-textures")
            .Run()
            .Succeeded().Output;

        var textures = Regex.Matches(output, @"^(\w+) +(\w+) +(\d+)\r?$", RegexOptions.Multiline)
            .Select(row => (Codec: Enum.Parse<Compression>(row.Groups[2].Value), Bytes: long.Parse(row.Groups[3].Value, null))).ToArray();
        Assert.Equal(Enum.GetValues<Compression>(), textures.Select(texture => texture.Codec).Distinct().Order());

        // Expanded, the hills would take 1.8 MiB and a quilt 85 MiB.
        Assert.All(textures, texture => Assert.InRange(texture.Bytes, 1, 1 << 20));
    }

    [Fact]
    public void The_game_plays_itself_and_looks_the_same_trimmed()
    {
        string[] later = ["--frames", "600", "--set", "resolution=1"];
        Raster start = Screenshot(640, 360), trimmed = Screenshot(640, 360, later);
        byte[] trimmedFile = File.ReadAllBytes(folder.PathOf("shot.png"));
        (Sample(["--screenshot", "whole.png", "--size", "640x360", .. later]) with { Program = Published.Value.Whole }).Run().Succeeded();

        Assert.Equal(trimmedFile, File.ReadAllBytes(folder.PathOf("whole.png")));

        // The first firefly of the score is an empty slot, and later its tail is yellow.
        int slot = ((36 * 640) + 57) * 4;
        Assert.InRange(start.Bytes[slot + 1], 0, 150);
        Assert.InRange(trimmed.Bytes[slot + 1], 190, 255);
    }

    [Fact]
    public void The_map_scene_shows_the_source_in_runs_and_only_something_near_it_in_bc1()
    {
        Raster map = ImageReader.Read(Checkout.PathOf("SampleGame/Assets/Maps/valley.png"), allowOversize: false, CancellationToken.None);

        Assert.InRange(Errors("Runs").Max(), 0, 2);
        int[] bc1 = Errors("BC1");
        Assert.InRange(bc1.Max(), 20, 255);
        Assert.InRange(bc1.Average(), 0, 3);

        int[] Errors(string codec)
        {
            // One texel a pixel: the stage is 624 pixels tall, with its middle at (640, 372), and the map is 4096 texels a side.
            Raster screen = Screenshot(
                1280, 720, "--scene", "map", "--set", $"codec={codec}", "--set", "zoom=6.5641026", "--set", "x=0.5", "--set", "y=0.25");
            return [.. Enumerable.Range(-200, 400).SelectMany(y => Enumerable.Range(-1600, 3200).Select(
                i => Math.Abs(screen.Bytes[((((372 + y) * 1280) + 640) * 4) + i] - map.Bytes[((((1024 + y) * 4096) + 2048) * 4) + i])))];
        }
    }

    [Fact]
    public void The_window_runs_for_a_few_frames()
    {
        string[] arguments = ["--frames", "3", "--size", "640x360"];
        Command window = OperatingSystem.IsLinux()
            ? new("xvfb-run", ["-a", Published.Value.Trimmed, .. arguments])
            : new(Published.Value.Trimmed, arguments);

        CommandResult result = window.Run();

        Assert.True(result.ExitCode == 0, result.Output + result.Error);
    }

    [SkippableFact]
    public void The_window_shows_what_the_screenshot_shows()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "It reads the screen of Xvfb.");
        const string WaitForMatch = """
            "$1" --scene viewer --size 640x360 & game=$!
            trap 'kill $game' EXIT
            while kill -0 $game && [ $SECONDS -lt 120 ]; do
              import -window root "PNG24:$3" && compare -metric AE -fuzz 2% "$2" "$3" null: && exit 0
              sleep 0.5
            done
            exit 1
            """;
        Screenshot(640, 360, "--scene", "viewer");

        CommandResult result = new Command(
            "xvfb-run", "-a", "-s", "-screen 0 640x360x24", "bash", "-c", WaitForMatch, "bash",
            Published.Value.Trimmed, folder.PathOf("shot.png"), folder.PathOf("window.png")).Run();

        Assert.True(result.ExitCode == 0, $"Pixels that differ at each look: {result.Output}{result.Error}");
    }

    [Fact]
    public void The_runtime_and_the_assets_hold_no_path_of_the_checkout()
    {
        string game = Path.GetDirectoryName(Published.Value.Whole);
        string[] files =
        [
            Path.Combine(game, "AssetPipeline.Runtime.dll"),
            .. Directory.GetFiles(Path.Combine(game, "SampleGame.assets"), "*", SearchOption.AllDirectories),
        ];

        Assert.All(["artifacts", "SampleGame"], part =>
            Assert.DoesNotContain(
                files, file => File.ReadAllBytes(file).AsSpan().IndexOf(Encoding.UTF8.GetBytes(Checkout.PathOf(part))) >= 0));
    }

    [Theory]
    [InlineData("--scene", "attic", "no scene 'attic'")]
    [InlineData("--size", "640", "not a size")]
    [InlineData("--set", "zoom=2", "no setting 'zoom'. It has: resolution, seed, textures")]
    public void A_wrong_call_says_what_is_wrong_and_writes_nothing(string flag, string value, string message)
    {
        CommandResult result = Sample("--screenshot", folder.PathOf("shot.png"), flag, value).Run();

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Error);
        Assert.False(File.Exists(folder.PathOf("shot.png")));
    }

    [SkippableFact]
    public void A_display_that_does_not_answer_is_an_error_and_no_crash()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only X has a DISPLAY.");
        Command game = Sample();
        (game.Environment["DISPLAY"], game.Environment["WAYLAND_DISPLAY"], game.Environment["XDG_RUNTIME_DIR"]) =
            ("no display", null, null);

        CommandResult result = game.Run();

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("The display gave no window", result.Error);
    }

    private Command Sample(params string[] arguments) =>
        new(Published.Value.Trimmed, arguments) { Folder = folder.PathOf(""), Environment = { ["DISPLAY"] = null } };

    private Raster Screenshot(int width, int height, params string[] arguments)
    {
        string file = folder.PathOf("shot.png");
        Sample(["--screenshot", file, "--size", $"{width}x{height}", .. arguments]).Run().Succeeded();
        Raster picture = ImageReader.Read(file, allowOversize: false, CancellationToken.None);
        Assert.Equal((width, height), (picture.Width, picture.Height));
        return picture;
    }
}
