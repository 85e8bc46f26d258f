using AssetPipeline.MSBuild;

namespace AssetPipeline.Compiler.Watching;

/// <summary>An asset's inputs as they were before a compile read them, so that a save during it is never missed.</summary>
internal sealed class Snapshot
{
    private const string NoHash = "unreadable";

    private readonly HashSet<string> unneeded = [];

    public Dictionary<string, FileMark?> Marks { get; } = [];

    public Dictionary<string, string> Hashes { get; } = [];

    /// <summary>The files that were there and could not be read.</summary>
    public IEnumerable<string> Locked => Hashes.Where(input => input.Value == NoHash).Select(input => input.Key);

    /// <summary>Null if the file is there and cannot be read.</summary>
    public static string? HashOf(string file)
    {
        try
        {
            return FileMark.Of(file) is null ? ContentHash.Absent : ContentHash.OfFile(file);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Add(string file)
    {
        unneeded.Remove(file);
        if (Marks.TryAdd(file, FileMark.Of(file)))
        {
            Hashes[file] = HashOf(file) ?? NoHash;
        }
    }

    public void AddAll(IEnumerable<string> files)
    {
        foreach (string file in files)
        {
            Add(file);
        }
    }

    /// <summary>Adds the inputs of an earlier compile, which this one may not need.</summary>
    public void AddEarlier(string[] files)
    {
        AddAll(files);
        unneeded.UnionWith(files);
    }

    /// <summary>Drops the earlier inputs that have not been added again, such as an include that was mistyped.</summary>
    public void DropUnneeded()
    {
        foreach (string file in unneeded)
        {
            Marks.Remove(file);
            Hashes.Remove(file);
        }
    }
}
