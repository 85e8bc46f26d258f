using System.Globalization;
using AssetPipeline.Compiler.Build;

namespace AssetPipeline.Compiler.Report;

/// <summary>A build's record, and where its files are now.</summary>
/// <param name="Record">With the paths as they were in the build.</param>
/// <param name="WorkFolder">The folder that the record lies in.</param>
/// <param name="ProjectFolder">Where the project is now.</param>
internal sealed record RecordedBuild(JobFile Record, string WorkFolder, string ProjectFolder)
{
    public const string FileName = "record";

    public string ProjectName => Record.Properties.GetValueOrDefault("MSBuildProjectFile", "");

    public string ProjectFile => Path.Combine(ProjectFolder, ProjectName);

    public string Configuration => Record.Properties.GetValueOrDefault("Configuration", "");

    public long? Budget =>
        long.TryParse(Record.Properties.GetValueOrDefault("AssetMemoryBudget"), CultureInfo.InvariantCulture, out long bytes)
            ? bytes
            : null;

    /// <summary>A build with nothing to do writes only the stamp, and one that fails only the record.</summary>
    public DateTime Time => new[] { FileName, "stamp" }.Max(name => File.GetLastWriteTimeUtc(Path.Combine(WorkFolder, name)));

    /// <summary>Reads a work folder's record. If the folder has moved, the project is taken to have moved with it.</summary>
    /// <exception cref="AssetException">The record cannot be read.</exception>
    public static RecordedBuild Read(string workFolder)
    {
        string file = Path.Combine(workFolder, FileName);
        try
        {
            var record = JobFile.Parse(File.ReadLines(file));
            return new(record, workFolder, Follow(record.ProjectFolder, record.WorkFolder, workFolder));
        }
        catch (Exception e) when (e is IOException or InvalidDataException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = e is InvalidDataException or ArgumentException
                ? "It is damaged, or from another version of AssetPipeline."
                : e.Message;
            throw new AssetException(ReportCodes.BadRecord, $"The build's record cannot be read. {cause} Run 'dotnet build' again.")
            {
                File = file,
            };
        }
    }

    /// <summary>The jobs, with their paths as they are now.</summary>
    public IEnumerable<BuildJob> Jobs() => Record.Jobs.Select(recorded =>
    {
        var job = new BuildJob(recorded.Id, recorded.Kind, recorded.Name, Path.Combine(WorkFolder, recorded.Id), "")
        {
            Outcome = recorded.Outcome,
        };
        job.Sources.AddRange(recorded.Sources.Select(source => (source.Role, Locate(source.File))));
        foreach ((string name, string value) in recorded.Metadata)
        {
            job.Metadata[name] = value;
        }

        foreach ((string file, string hash) in recorded.Inputs)
        {
            job.Inputs[Locate(file)] = hash;
        }

        return job;
    });

    // A record may have been written on a system with the other separator.
    private static string Follow(string path, string oldFolder, string newFolder) => oldFolder == newFolder ? path
        : Path.TrimEndingDirectorySeparator(
            Path.GetFullPath(Path.GetRelativePath(oldFolder.Replace('\\', '/'), path.Replace('\\', '/')), newFolder));

    // A file outside the project's folder may have moved with it, or stayed.
    private string Locate(string file)
    {
        string moved = Follow(file, Record.ProjectFolder, ProjectFolder);
        return moved == file || moved.StartsWith(ProjectFolder + Path.DirectorySeparatorChar, StringComparison.Ordinal)
            || File.Exists(moved) ? moved : file;
    }
}
