using Microsoft.Build.Framework;

namespace AssetPipeline.MSBuild;

/// <summary>Deletes what we wrote under <c>obj</c>. MSBuild's own list lacks the files of a build that failed or was stopped.</summary>
public sealed class CleanAssets : Microsoft.Build.Utilities.Task
{
    [Required]
    public string ProjectFile { get; set; } = "";

    /// <summary>Our folder under <c>obj</c>.</summary>
    [Required]
    public string WorkFolder { get; set; } = "";

    public override bool Execute()
    {
        var work = new WorkFolder(new ProjectFolder(ProjectFile).FullPath(WorkFolder));
        try
        {
            work.SweepAfterKilledBuild();
            foreach (string path in BuildState.Load(work.State).Receipts.Keys)
            {
                MSBuild.WorkFolder.Delete(work.Root, path);
            }

            Array.ForEach([work.State, work.Manifest, work.Stamp], File.Delete);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            BuildError.CannotWrite(work.Root, e.Message).Report(Log);
        }

        return !Log.HasLoggedErrors;
    }
}
