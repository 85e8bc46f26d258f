using System.Collections.Concurrent;

namespace AssetPipeline.MSBuild;

/// <summary>The hashes of files' content. A file is read only when its stamp is not the one that it was last read under.</summary>
internal sealed class ContentHashes
{
    private readonly ConcurrentDictionary<string, Entry> entries = new();

    public bool Changed { get; private set; }

    /// <exception cref="UnreadableFileException">The file is there, but cannot be read.</exception>
    public string Of(string file)
    {
        if (FileStamp.Of(file) is not FileStamp stamp)
        {
            return ContentHash.Absent;
        }

        if (!entries.TryGetValue(file, out Entry? entry) || entry.Stamp != stamp)
        {
            bool settled = stamp.IsSettled(DateTime.UtcNow);
            entries[file] = entry = new Entry(settled ? stamp : default, Read(file));
            Changed = true;
        }

        entry.Used = true;
        return entry.Hash;
    }

    public void Load(BinaryReader reader)
    {
        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            entries[reader.ReadString()] = new Entry(
                new FileStamp(reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt64()), reader.ReadString());
        }
    }

    public void Save(BinaryWriter writer)
    {
        KeyValuePair<string, Entry>[] used = [.. entries.Where(pair => pair.Value.Used)];
        writer.Write(used.Length);
        foreach (KeyValuePair<string, Entry> pair in used)
        {
            writer.Write(pair.Key);
            writer.Write(pair.Value.Stamp.Length);
            writer.Write(pair.Value.Stamp.Written);
            writer.Write(pair.Value.Stamp.Changed);
            writer.Write(pair.Value.Hash);
        }

        Changed = false;
    }

    private static string Read(string file)
    {
        try
        {
            return ContentHash.OfFile(file);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new UnreadableFileException(file, e);
        }
    }

    private sealed record Entry(FileStamp Stamp, string Hash)
    {
        public bool Used { get; set; }
    }
}

internal sealed class UnreadableFileException(string file, Exception cause) : IOException(cause.Message, cause)
{
    public BuildError Error => BuildError.Unreadable(file, Message);
}
