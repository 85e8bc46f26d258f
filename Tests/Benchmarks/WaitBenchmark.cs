using System.Diagnostics;
using AssetPipeline.Tests.Build;

namespace AssetPipeline.Benchmarks;

/// <summary>What a developer waits for, from the start of a process to its end, beside <c>nvcompress</c> on the same files.</summary>
internal static class WaitBenchmark
{
    private const int Rounds = 3;

    public static void Run()
    {
        using var workspace = new Workspace();
        string[] photos = [.. Corpus.Names("photos").Select(Corpus.PathOf)];
        string[] large = [Corpus.PathOf("models/avocado/Avocado_baseColor.png"), Corpus.PathOf("models/avocado/Avocado_normal.png")];
        UserProject game = workspace.Project(
            "Game", UserProject.Package + """<Texture Include="Assets/*.png" Compression="BC1" />""", "<OutputType>Exe</OutputType>");
        game.Write("Program.cs", "Console.WriteLine(Game.Assets.AllTextures);");
        Array.ForEach(photos, photo => game.Write("Assets/" + Path.GetFileName(photo), File.ReadAllBytes(photo)));
        string cache = workspace.PathOf("cache");
        Command build = game.Dotnet("build").WithCache(cache) with { Arguments = ["build"] };
        string output = workspace.PathOf("out");

        Console.WriteLine(
            "| Seconds, BC1 with mip levels | `dotnet build` | Of that, "
                + "with nothing to do | `assetpipe encode` | `nvcompress` | `nvcompress -fast` |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- |");
        Row($"A clean build of {photos.Length} photos", photos, () => game.Run("clean"));
        Row("One changed texture of 2048²", large[..1], () =>
        {
            game.Write("Assets/large.png", File.ReadAllBytes(large[1]));
            build.Run().Succeeded();
            game.Write("Assets/large.png", File.ReadAllBytes(large[0]));
        });

        void Row(string name, string[] files, Action prepare)
        {
            Command[][] columns =
            [
                [build],
                [build],
                [.. files.Select(file => Command.AssetPipe("encode", file, "-o", output, "--compression", "BC1").WithCache(cache))],
                [.. files.Select(file => new Command("nvcompress", "-bc1", file, output))],
                [.. files.Select(file => new Command("nvcompress", "-fast", "-bc1", file, output))],
            ];
            double[] best = [.. columns.Select(_ => double.MaxValue)];
            for (int round = 0; round < Rounds; round++)
            {
                prepare();
                best = [.. columns.Select((commands, i) => Math.Min(best[i], Seconds(commands, cache)))];
            }

            Console.WriteLine($"| {name} | {string.Join(" | ", best.Select(seconds => $"{seconds:0.00}"))} |");
        }
    }

    // The cache is on, as it is for users, and has its JIT profiles but never the texture.
    private static double Seconds(Command[] commands, string cache)
    {
        Directory.CreateDirectory(Path.Combine(cache, "entries")).Delete(recursive: true);
        long start = Stopwatch.GetTimestamp();
        Array.ForEach(commands, command => command.Run().Succeeded());
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
