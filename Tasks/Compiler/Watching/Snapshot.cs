using AssetPipeline.MSBuild;

namespace AssetPipeline.Compiler.Watching;

/// <summary>An asset's inputs as they were before a compile read them, so that a save during it is never missed.</summary>
internal sealed class Snapshot
{
    public Dictionary<string, FileMark?> Marks { get; } = [];

    public Dictionary<string, string> Hashes { get; } = [];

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
        if (Marks.TryAdd(file, FileMark.Of(file)))
        {
            Hashes[file] = HashOf(file) ?? "unreadable";
        }
    }

    public void AddAll(IEnumerable<string> files)
    {
        foreach (string file in files)
        {
            Add(file);
        }
    }
}
