using System.Diagnostics;
using AssetPipeline.Tests.Build;

namespace AssetPipeline.Benchmarks;

internal static class BuildBenchmark
{
    private const int Rounds = 5;

    /// <summary>Times <c>dotnet build</c> with nothing to do. Every project has the package, and all but the first have textures.</summary>
    public static void NothingToDo()
    {
        int[] counts = [0, 1000, 10_000];
        using var workspace = new Workspace();
        UserProject[] projects = [.. counts.Select(count => WithTextures(workspace, count))];
        double[] first = [.. projects.Select(Seconds)];
        double[] best = [.. counts.Select(_ => double.MaxValue)];

        // The projects take turns, so that a busy moment does not fall on one of them alone.
        for (int round = 0; round < Rounds; round++)
        {
            best = [.. projects.Select((project, i) => Math.Min(best[i], Seconds(project)))];
        }

        Console.WriteLine("| Textures of 16×16 | First build, s | Nothing to do, s | × none | Added for each, µs |");
        Console.WriteLine("| --- | --- | --- | --- | --- |");
        for (int i = 0; i < counts.Length; i++)
        {
            string each = counts[i] > 0 ? $"{(best[i] - best[0]) * 1e6 / counts[i]:0}" : "";
            Console.WriteLine($"| {counts[i]:N0} | {first[i]:0.0} | {best[i]:0.00} | {best[i] / best[0]:0.00} | {each} |");
        }
    }

    private static UserProject WithTextures(Workspace workspace, int count)
    {
        UserProject project = workspace.Project(
            $"Game{count}", UserProject.Package + """<Texture Include="Assets/**/*.png" />""", "<OutputType>Exe</OutputType>");
        project.Write("Program.cs", $"Console.WriteLine({project.Name}.Assets.AllTextures);");
        for (int i = 0; i < count; i++)
        {
            project.Write($"Assets/Set{i / 100}/tile{i}.png", Pictures.Noise(16, 16, seed: i));
        }

        return project;
    }

    private static double Seconds(UserProject project)
    {
        long start = Stopwatch.GetTimestamp();
        (project.Dotnet("build") with { Arguments = ["build"] }).Run().Succeeded();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
