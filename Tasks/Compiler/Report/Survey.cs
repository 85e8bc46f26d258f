using System.Collections.Concurrent;
using AssetPipeline.Compiler.Build;
using AssetPipeline.Compiler.Report.Pictures;
using AssetPipeline.Encoders;
using AssetPipeline.MSBuild;

namespace AssetPipeline.Compiler.Report;

/// <summary>
/// Gathers the facts of all assets, on all processors. An asset that cannot be looked into gets a warning, and stops no other.
/// </summary>
internal sealed class Survey
{
    private readonly string folder;
    private readonly BuildJob[] jobs;
    private readonly Dictionary<string, int> allowances;
    private readonly Inspector inspector;
    private int done, measured;

    private Survey(string folder, IEnumerable<BuildJob> jobs)
    {
        (this.folder, this.jobs) = (folder, [.. jobs.OrderBy(job => job.Name, StringComparer.Ordinal)]);
        allowances = this.jobs.Select(job => job.Id).Zip(PictureBudget.Share(Array.ConvertAll(this.jobs, NeedOf))).ToDictionary();
        inspector = new(folder, RamAllowance.OfMachine(), new EncodeSettings());
    }

    /// <param name="build">The build.</param>
    /// <param name="justBuilt">Whether the build has only now found its files to be as the record says.</param>
    /// <param name="progress">Told how many assets are done, and how many there are.</param>
    /// <returns>The facts, and the count of assets whose findings were not kept from the last run.</returns>
    public static (ProjectFacts Facts, int Measured) Of(RecordedBuild build, bool justBuilt = false, Action<int, int>? progress = null)
    {
        var survey = new Survey(build.ProjectFolder, build.Jobs());
        var store = new FindingsStore(Path.Combine(build.WorkFolder, "report"));
        AssetFacts[] assets = survey.Gather(job => survey.Recall(job, store, justBuilt), progress);
        store.KeepOnly(survey.jobs.Select(job => FindingsStore.KeyOf(job, survey.allowances[job.Id])));
        return (new(Path.GetFileNameWithoutExtension(build.ProjectName), build.Configuration, build.Budget, assets), survey.measured);
    }

    /// <summary>The built files under a folder, which know nothing of their sources.</summary>
    public static (ProjectFacts Facts, int Measured) OfBuiltFiles(string folder)
    {
        folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        var survey = new Survey(
            folder,
            from file in Directory.EnumerateFiles(
                folder, "*.a*", new EnumerationOptions { RecurseSubdirectories = true, MatchCasing = MatchCasing.CaseInsensitive })
            let kind = Path.GetExtension(file).ToUpperInvariant() switch
            {
                ".ATEX" => "texture",
                ".AMODEL" => "model",
                ".ASHADER" => "program",
                _ => null,
            }
            where kind is not null
            select new BuildJob(file, kind, ProjectPath.Of(file, folder), file, ""));
        return (
            new(Path.GetFileName(folder), null, null, survey.Gather(job => survey.Inspect(job, withSource: false), null)), survey.measured);
    }

    // Pipes and devices have no length, and to open one could block for good.
    private static bool HasContent(string file) =>
        new FileInfo(file) is { Exists: true } info && (info.ResolveLinkTarget(true) as FileInfo ?? info) is { Exists: true, Length: > 0 };

    private static byte[] ReadOutput(BuildJob job) =>
        HasContent(job.Output) ? File.ReadAllBytes(job.Output) : throw new InvalidDataException("it is missing or empty");

    private static bool IsUnreadable(Exception e) =>
        e is IOException or InvalidDataException or UnauthorizedAccessException or OutOfMemoryException;

    private static int NeedOf(BuildJob job)
    {
        // A longer file needs about the most, and is not worth reading twice.
        const int LongFile = 1 << 20;

        try
        {
            return job.Kind == "program" ? 0
                : new FileInfo(job.Output).Length > LongFile ? PictureBudget.MostPerAsset
                : PictureBudget.NeedOf(Inspector.Open(job, ReadOutput(job)).Textures);
        }
        catch (Exception e) when (IsUnreadable(e))
        {
            return 0;
        }
    }

    private static string HashOf(string file)
    {
        try
        {
            return HasContent(file) ? ContentHash.OfFile(file) : File.Exists(file) ? ContentHash.Of([]) : ContentHash.Absent;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return ContentHash.Absent;
        }
    }

    private AssetFacts[] Gather(Func<BuildJob, Findings> findingsOf, Action<int, int>? progress)
    {
        var assets = new AssetFacts[jobs.Length];
        OrderablePartitioner<int> oneByOne = Partitioner.Create(Enumerable.Range(0, jobs.Length), EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(oneByOne, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, i =>
        {
            BuildJob job = jobs[i];
            Findings findings = findingsOf(job);
            assets[i] = new(
                job.Name,
                job.Kind,
                [.. job.Inputs.Where(input => input.Value != ContentHash.Absent).Select(input => ProjectPath.Of(input.Key, folder))],
                job.Metadata.ToDictionary(
                    pair => pair.Key, pair => Path.IsPathFullyQualified(pair.Value) ? ProjectPath.Of(pair.Value, folder) : pair.Value),
                job.Outcome?.GpuBytes ?? findings.Textures.Sum(texture => texture.GpuBytes) + (findings.Geometry?.GpuBytes ?? 0),
                job.Outcome?.EncodeTime.TotalSeconds,
                findings);
            progress?.Invoke(Interlocked.Increment(ref done), jobs.Length);
        });
        return assets;
    }

    private Findings Recall(BuildJob job, FindingsStore store, bool justBuilt)
    {
        if (job.Outcome is null)
        {
            return new([])
            {
                Warning = new("not built", "The last build failed on this asset, and its log says why. It is not counted in the total."),
            };
        }

        string key = FindingsStore.KeyOf(job, allowances[job.Id]);
        Findings? kept = store.Get(key);
        if ((kept is null || !justBuilt) && FindChange(job) is Warning change)
        {
            Findings alone = Inspect(job, withSource: false);
            return alone with { Warning = alone.Warning ?? change };
        }

        Findings findings = kept ?? Inspect(job, withSource: true);
        if (kept is null && findings is { Warning: null, Textures.Count: > 0 })
        {
            store.Put(key, findings);
        }

        return findings;
    }

    private Warning? FindChange(BuildJob job)
    {
        foreach ((string file, string then) in job.Inputs)
        {
            if (HashOf(file) is string now && now != then)
            {
                return now == ContentHash.Absent
                    ? new("source missing", $"{ProjectPath.Of(file, folder)} is gone or cannot be read, so only the result is shown.")
                    : new(
                        "source changed",
                        $"{ProjectPath.Of(file, folder)} has changed since the build, "
                            + "so only the result is shown. Build again to compare them.");
            }
        }

        return HashOf(job.Output) == job.Outcome?.Hash
            ? null
            : new("output changed", "The built file is not the one that the build wrote. Build again to compare it with its source.");
    }

    private Findings Inspect(BuildJob job, bool withSource)
    {
        if (job.Kind == "program")
        {
            return new([]);
        }

        try
        {
            Findings findings = inspector.Inspect(job, ReadOutput(job), allowances[job.Id], withSource);
            Interlocked.Increment(ref measured);
            return findings;
        }
        catch (Exception e) when (withSource)
        {
            Findings alone = Inspect(job, withSource: false);
            return alone with { Warning = alone.Warning ?? new("no source", $"The source cannot be compared. {Cause(e)}") };
        }
        catch (Exception e) when (IsUnreadable(e))
        {
            return new([]) { Warning = new("unreadable", $"The built file cannot be shown: {Cause(e).TrimEnd('.')}.") };
        }

        string Cause(Exception e) => e.Message.Replace(folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
    }
}
