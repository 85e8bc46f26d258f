using System.Buffers.Binary;
using System.Text.RegularExpressions;
using static AssetPipeline.Compiler.Cache.CacheFiles;

namespace AssetPipeline.Compiler.Cache;

/// <summary>
/// Entries in a folder, one file each, whose write time is its last use. There is no index and no lock between processes: a
/// file appears by a rename, and one that vanishes is a miss.
/// </summary>
internal sealed partial class LocalCache(string folder, long limit, Action<CacheNotice> notify)
{
    // What the smallest file takes on a usual disk.
    private const int ClusterLength = 4096;

    // A trim comes about 64 times while the limit's worth is written, and leaves an eighth free. So the chance that the
    // eighth fills before the next trim is e^-8.
    private const int TrimsPerLimit = 64;

    private readonly long trimmedSize = limit - (limit / 8);
    private readonly Lock trimming = new();
    private int unwritable;

    /// <summary>The bytes under a key, unchecked, or null.</summary>
    public byte[]? Get(CacheKey key)
    {
        string path = PathOf(key);
        byte[]? entry = null;
        if (new FileInfo(path) is { Exists: true, Length: > 0 and <= CacheEntry.MaxLength } && Try(() => entry = File.ReadAllBytes(path)))
        {
            Try(() => File.SetLastWriteTimeUtc(path, DateTime.UtcNow));
        }

        return entry;
    }

    public void Put(CacheKey key, byte[] entry)
    {
        long size = OnDisk(entry.Length);
        if (size > trimmedSize || Volatile.Read(ref unwritable) != 0)
        {
            return;
        }

        string path = PathOf(key), shard = Path.GetDirectoryName(path)!, temporary = TemporaryIn(shard);
        try
        {
            Directory.CreateDirectory(shard);
            File.WriteAllBytes(temporary, entry);

            // On Windows this fails while another build reads the same entry.
            Try(() => File.Move(temporary, path, overwrite: true));
        }
        catch (Exception e) when (IsFault(e))
        {
            if (Interlocked.Exchange(ref unwritable, 1) == 0)
            {
                notify(new(CacheNotice.Folder, $"Nothing is added to the cache in '{folder}', which cannot be written. {e.Message}"));
            }
        }
        finally
        {
            Try(() => File.Delete(temporary));
        }

        // The key is the dice, so no count of bytes has to be shared between processes or survive a kill.
        double dice = BinaryPrimitives.ReadUInt32LittleEndian(key.ToBytes()) / (double)uint.MaxValue;
        if (dice * limit <= (double)size * TrimsPerLimit)
        {
            lock (trimming)
            {
                Try(Trim);
            }
        }
    }

    private static long OnDisk(long length) => (length + ClusterLength - 1) / ClusterLength * ClusterLength;

    [GeneratedRegex(@"^([0-9a-f]{64}\.apcache|[0-9a-f]{16}\.apcache\.aptmp)\z")]
    private static partial Regex OurFile();

    private string PathOf(CacheKey key) => Path.Combine(folder, "entries", key.Hex[..2], key.Hex + Extension);

    private void Trim()
    {
        var search = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = 2,
            AttributesToSkip = FileAttributes.ReparsePoint,
        };
        List<FileInfo> entries = [];
        long total = 0;
        foreach (FileInfo file in new DirectoryInfo(folder).EnumerateFiles($"*{Extension}*", search))
        {
            if (!OurFile().IsMatch(file.Name) || !file.Exists)
            {
                continue;
            }

            if (file.Extension == AtomicFile.Suffix)
            {
                // A younger one may belong to a build that is still running.
                if (file.LastWriteTimeUtc < DateTime.UtcNow.AddDays(-1))
                {
                    Try(file.Delete);
                }
            }
            else if (file.FullName == PathOf(new(Path.GetFileNameWithoutExtension(file.Name))))
            {
                entries.Add(file);
                total += OnDisk(file.Length);
            }
        }

        entries.Sort((first, second) => first.LastWriteTimeUtc.CompareTo(second.LastWriteTimeUtc));
        for (int i = 0; i < entries.Count && total > trimmedSize; i++)
        {
            long size = OnDisk(entries[i].Length);
            total -= Try(entries[i].Delete) ? size : 0;
        }
    }
}
