using System.Globalization;
using System.Text;

namespace AssetPipeline.MSBuild;

/// <summary>
/// Writes the lines of a job file, which asks for the stale assets, and of the record, which lists them all. JobFile reads both.
/// </summary>
internal sealed class JobWriter
{
    private readonly StringBuilder text = new();
    private readonly ProjectFolder project;
    private readonly WorkFolder work;

    public JobWriter(ProjectFolder project, WorkFolder work, CompilerSettings compiler)
    {
        (this.project, this.work) = (project, work);
        text.AppendFields("project", Path.GetDirectoryName(project.ProjectFile)).AppendFields("work", Path.GetDirectoryName(work.Root));
        if (compiler.Timeout is int seconds)
        {
            text.AppendFields("timeout", Number(seconds));
        }

        foreach (KeyValuePair<string, string> property in compiler.Properties)
        {
            text.AppendFields("property", property.Key, property.Value);
        }
    }

    public void AskForOneAtATime() => text.AppendFields("one at a time");

    public void AskForReport(string page, string fingerprint) => text.AppendFields("report", page, fingerprint);

    public void AddJob(Asset asset, string keyOfOutput = "")
    {
        text.AppendFields("job", asset.Path, asset.Kind, asset.Name, work.OutputOf(asset.Path), keyOfOutput);
        foreach (Source source in asset.Sources)
        {
            text.AppendFields("source", source.Role, source.File);
        }

        foreach (KeyValuePair<string, string> pair in asset.Metadata)
        {
            text.AppendFields("metadata", pair.Key, pair.Value);
        }
    }

    /// <summary>Adds an asset with all that is known of its last build.</summary>
    /// <param name="asset">The asset as the project lists it now.</param>
    /// <param name="receipt">Its last good build, if it had one.</param>
    /// <param name="failed">Whether it is out of date, so that the receipt tells only which files it may need.</param>
    public void AddOutcome(Asset asset, Receipt? receipt, bool failed)
    {
        AddJob(asset);
        foreach (Input input in receipt?.Inputs ?? [])
        {
            text.AppendFields("input", project.FullPath(input.File), input.Hash);
        }

        if (failed || receipt is null)
        {
            foreach (string file in asset.Inputs)
            {
                text.AppendFields("input", file, "");
            }
        }
        else
        {
            text.AppendFields("built", receipt.Output, Number(receipt.GpuBytes), Number(receipt.EncodeTime.Ticks));
        }
    }

    public byte[] ToBytes() => Fields.Utf8.GetBytes(text.ToString());

    private static string Number(long value) => value.ToString(CultureInfo.InvariantCulture);
}
