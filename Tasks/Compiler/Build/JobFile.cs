using System.Globalization;
using AssetPipeline.MSBuild;

namespace AssetPipeline.Compiler.Build;

/// <summary>
/// The project's settings, then each job with its sources and metadata, as JobWriter writes them. A job file asks for the stale
/// assets. The build's record lists every asset, and adds what each one read and what became of it.
/// </summary>
internal sealed class JobFile
{
    public string ProjectFolder { get; private set; } = "";

    /// <summary>The folder under <c>obj</c> that holds the outputs and the record.</summary>
    public string WorkFolder { get; private set; } = "";

    /// <summary>The time that each job gets, if the project sets one.</summary>
    public TimeSpan? Timeout { get; private set; }

    /// <summary>Set to find out which job ended an earlier run.</summary>
    public bool OneAtATime { get; private set; }

    /// <summary>Set if the run is to write the report of the record in <see cref="WorkFolder"/>, and build nothing.</summary>
    public (string Page, string Fingerprint)? Report { get; private set; }

    /// <summary>
    /// The project's cache properties, <c>Configuration</c> and <c>MSBuildProjectFile</c> as written,
    /// and <c>AssetMemoryBudget</c> in bytes.
    /// </summary>
    public Dictionary<string, string> Properties { get; } = [];

    public List<BuildJob> Jobs { get; } = [];

    /// <exception cref="InvalidDataException">The lines are not from this version's task.</exception>
    public static JobFile Parse(IEnumerable<string> lines)
    {
        var file = new JobFile();
        foreach (string line in lines)
        {
            file.Read(Fields.Split(line));
        }

        return file.Jobs.TrueForAll(job => job.Sources.Count > 0) ? file : throw new InvalidDataException("A job has no source.");
    }

    private void Read(string[] fields)
    {
        switch (fields)
        {
            case ["project", string folder]:
                ProjectFolder = folder;
                break;
            case ["work", string folder]:
                WorkFolder = folder;
                break;
            case ["timeout", string text] when int.TryParse(text, CultureInfo.InvariantCulture, out int seconds):
                Timeout = TimeSpan.FromSeconds(seconds);
                break;
            case ["property", string name, string value]:
                Properties[name] = value;
                break;
            case ["one at a time"]:
                OneAtATime = true;
                break;
            case ["report", string page, string fingerprint]:
                Report = (page, fingerprint);
                break;
            case ["job", string id, string kind, string name, string output, string key]:
                Jobs.Add(new(id, kind, name, output, key));
                break;
            case ["source", string role, string source] when Jobs.Count > 0:
                Jobs[^1].Sources.Add((role, source));
                break;
            case ["metadata", string name, string value] when Jobs.Count > 0:
                Jobs[^1].Metadata[name] = value;
                break;
            case ["input", string input, string hash] when Jobs.Count > 0:
                Jobs[^1].Inputs[input] = hash;
                break;
            case ["built", string hash, string bytes, string time] when Jobs.Count > 0
                && long.TryParse(bytes, CultureInfo.InvariantCulture, out long gpuBytes)
                && long.TryParse(time, CultureInfo.InvariantCulture, out long ticks):
                Jobs[^1].Outcome = new(hash, gpuBytes, new(ticks));
                break;
            default:
                throw new InvalidDataException("This is not a job file. Only dotnet build runs this command.");
        }
    }
}
