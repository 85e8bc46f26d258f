using AssetPipeline.Compiler.Build;
using AssetPipeline.Compiler.Cache;
using AssetPipeline.Reloading;

namespace AssetPipeline.Compiler.Watching;

/// <summary>The assets of one record. A build under the running game rewrites it, and so brings changes of metadata.</summary>
internal sealed class WatchedProject(string record, RunningGame game, Workers workers, ChangeNotices? notices)
{
    private readonly Dictionary<string, WatchedAsset> assets = [];

    // Kept for an asset that leaves the project, since another branch may bring it back to the same game.
    private readonly Dictionary<string, ShownAsset> shown = [];
    private FileMark? mark;

    public IEnumerable<WatchedAsset> Assets => assets.Values;

    /// <summary>Reads the record if it is new, and returns the assets that this gives work to. After a clean, the last one holds.</summary>
    public List<WatchedAsset> FollowRecord()
    {
        if (FileMark.Of(record) is not FileMark now || now == mark)
        {
            return [];
        }

        try
        {
            var project = JobFile.Parse(File.ReadAllLines(record));
            CacheSettings settings = CacheSettings.Parse(
                setting => project.Properties.GetValueOrDefault(setting.Property), setting => setting.Property, "AP1016");
            mark = now;
            game.Tell(new(ReloadKind.Settled, record));

            // Work in progress is not for the team's cache, and a save should not wait for a server.
            return Follow(project, new AssetCache(settings with { Url = null }, _ => { }));
        }
        catch (Exception e)
            when (e is IOException or InvalidDataException or UnauthorizedAccessException or ArgumentException or AssetException)
        {
            // A build may be replacing the file, so that is tried again.
            mark = e is IOException ? mark : now;
            string cause = e is InvalidDataException ? "It is damaged, or from another version of AssetPipeline." : e.Message;
            game.Tell(new(
                ReloadKind.Failed,
                record,
                $"{record}: error {ReloadCodes.BadRecord}: Hot reload cannot use the build's record. {cause} Build again."));
            return [];
        }
    }

    private List<WatchedAsset> Follow(JobFile project, AssetCache cache)
    {
        foreach (string removed in assets.Keys.Except(project.Jobs.Select(job => job.Id)).ToList())
        {
            assets[removed].Drop();
            assets.Remove(removed);
        }

        notices?.Cover(project.ProjectFolder);
        bool isFirst = shown.Count == 0;
        List<WatchedAsset> due = [];
        foreach (BuildJob job in project.Jobs)
        {
            foreach (string file in job.Inputs.Keys)
            {
                notices?.Cover(Path.GetDirectoryName(file)!);
            }

            var recipe = new AssetRecipe(job, project, cache);
            if (!assets.TryGetValue(job.Id, out WatchedAsset? asset))
            {
                ShownAsset had = shown.GetValueOrDefault(job.Id) ?? (shown[job.Id] = new(recipe, game, isKnown: isFirst));
                due.Add(assets[job.Id] = new(recipe, had, game, workers));
            }
            else if (asset.Follow(recipe))
            {
                due.Add(asset);
            }
        }

        // The workers take the last first, and the files that changed last are the likeliest to differ from the build.
        return [.. due.OrderBy(asset => asset.LastChange)];
    }
}
