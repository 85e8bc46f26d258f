using System.ComponentModel;
using System.Diagnostics;
using System.IO.Enumeration;
using System.Text.Json;

namespace AssetPipeline.Compiler.Report;

/// <summary>Finds the newest build of the project that a folder or a project file stands for.</summary>
internal static class BuildSearch
{
    private static readonly TimeSpan EvaluationTime = TimeSpan.FromSeconds(60);

    /// <summary>Null for a folder with neither a project nor a build in it.</summary>
    /// <exception cref="AssetException">There is no such path, or not one build to choose.</exception>
    public static RecordedBuild? Find(string path)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        bool isProject = File.Exists(path) && IsProject(path);
        if (!isProject && !Directory.Exists(path))
        {
            throw new AssetException(
                ReportCodes.NoFolder,
                $"{(File.Exists(path) ? "This is not a project file" : "There is no such folder")}. "
                    + "Name a project's folder or its .csproj.");
        }

        string folder = isProject ? Path.GetDirectoryName(path)! : path;
        string[] projects = isProject ? [path] : [.. Directory.EnumerateFiles(folder).Where(IsProject)];
        var faults = new List<AssetException>();
        List<RecordedBuild> found = Read([folder, .. projects.SelectMany(ArtifactsFolders)], faults);
        List<RecordedBuild> builds = projects.Length == 0 ? found : Own(found, projects);
        if (builds.Count == 0 && projects.Length > 0)
        {
            builds = Own(Read(projects.SelectMany(EvaluatedFolders), faults), projects);
        }

        if (builds.Count > 0)
        {
            return Newest(builds);
        }

        return faults.Count > 0 ? throw faults[0]
            : projects.Length == 0 ? null
            : found.Find(build => !File.Exists(build.ProjectFile)) is RecordedBuild lost ? throw Moved(lost)
            : throw new AssetException(
                ReportCodes.NotBuilt,
                "No build of this project's assets was found. Run 'dotnet build' first, or name the obj folder that it was given.");
    }

    private static bool IsProject(string file) => Path.GetExtension(file).ToUpperInvariant() is ".CSPROJ" or ".FSPROJ" or ".VBPROJ";

    private static AssetException Moved(RecordedBuild build) => new(
        ReportCodes.Moved,
        $"The build that was found is of '{Path.Combine(build.Record.ProjectFolder, build.ProjectName)}', "
            + "which has moved or been renamed. Run 'dotnet build' again.");

    private static RecordedBuild Newest(List<RecordedBuild> builds)
    {
        List<RecordedBuild> latest = [.. builds.OrderByDescending(build => build.Time).DistinctBy(build => build.ProjectFile)];

        // A game whose assets are all in a library has a record too.
        List<RecordedBuild> withAssets = latest.FindAll(build => build.Record.Jobs.Count > 0);
        if (withAssets.Count > 1)
        {
            IEnumerable<string> projects = withAssets.Select(build => build.ProjectFile).Order(StringComparer.Ordinal);
            throw new AssetException(
                ReportCodes.SeveralProjects, $"Several projects have assets here. Name one: {string.Join(", ", projects)}.");
        }

        RecordedBuild newest = withAssets.FirstOrDefault(latest[0]);
        RecordedBuild unmoved = newest with { ProjectFolder = newest.Record.ProjectFolder };
        return File.Exists(newest.ProjectFile) ? newest : File.Exists(unmoved.ProjectFile) ? unmoved : throw Moved(newest);
    }

    // A build whose project is gone is that of a project of the same name, which moved and left its obj folder behind.
    private static List<RecordedBuild> Own(List<RecordedBuild> builds, string[] projects) =>
    [
        .. from build in builds
           from project in projects
           let here = build with { ProjectFolder = Path.GetDirectoryName(project)! }
           where SamePath(here.ProjectFile, project) && (SamePath(build.ProjectFile, project) || !File.Exists(build.ProjectFile))
           select here,
    ];

    private static bool SamePath(string first, string second) =>
        string.Equals(first, second, OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    private static List<RecordedBuild> Read(IEnumerable<string> folders, List<AssetException> faults)
    {
        var builds = new List<RecordedBuild>();
        foreach (string work in folders.Where(Directory.Exists).SelectMany(WorkFolders).Distinct())
        {
            try
            {
                builds.Add(RecordedBuild.Read(work));
            }
            catch (AssetException fault)
            {
                faults.Add(fault);
            }
        }

        return builds;
    }

    private static FileSystemEnumerable<string> WorkFolders(string folder) =>
        new(
            folder,
            (ref entry) => entry.Directory.ToString(),
            new() { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.None })
        {
            ShouldIncludePredicate = (ref entry) =>
                entry.FileName is RecordedBuild.FileName && !entry.IsDirectory && Path.GetFileName(entry.Directory) is "assetpipe",
            ShouldRecursePredicate = (ref entry) =>
                entry.FileName is not (".git" or "node_modules") && !entry.FileName.EndsWith(".assets")
                    && !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        };

    private static IEnumerable<string> ArtifactsFolders(string project)
    {
        for (string? folder = Path.GetDirectoryName(project); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            yield return Path.Combine(folder, "artifacts", "obj", Path.GetFileNameWithoutExtension(project));
        }
    }

    // Only MSBuild knows where else a project keeps its obj folder. It takes a second to say, so it is asked last.
    private static string[] EvaluatedFolders(string project)
    {
        string folder = Path.GetDirectoryName(project)!;
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") is { Length: > 0 } known ? known : "dotnet";
        try
        {
            using Process process = Process.Start(new ProcessStartInfo(
                host, ["msbuild", project, "-nologo", "-getProperty:BaseIntermediateOutputPath,IntermediateOutputPath"])
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
            process.BeginErrorReadLine();
            Task<string> answer = process.StandardOutput.ReadToEndAsync();
            if (!answer.Wait(EvaluationTime))
            {
                process.Kill(entireProcessTree: true);
                return [];
            }

            using var json = JsonDocument.Parse(answer.Result);
            return [.. json.RootElement.GetProperty("Properties").EnumerateObject().Select(property =>
                Path.GetFullPath(property.Value.GetString()!.Replace('\\', '/'), folder))];
        }
        catch (Exception e) when (e is Win32Exception or JsonException)
        {
            return [];
        }
    }
}
