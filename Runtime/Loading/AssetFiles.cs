namespace AssetPipeline.Loading;

/// <summary>Reads and parses built files, on any thread, and turns every way that can fail into one exception.</summary>
internal sealed class AssetFiles(Func<string, Stream?> open)
{
    public static Stream Open(string file) =>
        new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    /// <exception cref="AssetLoadException">The file is missing or unreadable, or <paramref name="parse"/> refused it.</exception>
    public T Read<T>(AssetHandle asset, Func<ReadOnlyMemory<byte>, T> parse)
    {
        try
        {
            using Stream stream = open(asset.Path) ?? throw new FileNotFoundException();
            return parse(ReadToEnd(stream));
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or KeyNotFoundException)
        {
            throw new AssetLoadException(asset, "the file is missing", e);
        }
        catch (Exception e) when (e is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            throw new AssetLoadException(asset, e.Message, e);
        }
    }

    // Memory follows the bytes that arrive, never a length that the file claims.
    private static ReadOnlyMemory<byte> ReadToEnd(Stream stream)
    {
        long length = stream.CanSeek ? stream.Length - stream.Position : 0;
        Require.That(length <= Array.MaxLength, "it is larger than any asset file");
        using var copy = new MemoryStream((int)length);
        stream.CopyTo(copy);
        return copy.GetBuffer().AsMemory(0, (int)copy.Length);
    }
}
