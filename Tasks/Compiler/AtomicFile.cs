namespace AssetPipeline.Compiler;

/// <summary>Writes a file so that a reader, or a kill at any moment, finds either the old content or the new.</summary>
internal static class AtomicFile
{
    /// <summary>What the name of an unfinished file ends with.</summary>
    public const string Suffix = ".aptmp";

    /// <exception cref="AssetException">The file cannot be written.</exception>
    public static void Write(string path, ReadOnlySpan<byte> bytes)
    {
        string? temporary = null;
        try
        {
            string folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? throw new IOException("It is a folder.");
            Directory.CreateDirectory(folder);
            temporary = Path.Combine(folder, Path.GetRandomFileName() + Suffix);
            File.WriteAllBytes(temporary, bytes);
            File.Move(temporary, path, overwrite: true);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }

            string cause = Directory.Exists(path) ? "It is a folder." : e.Message.Replace(temporary ?? "\0", path, StringComparison.Ordinal);
            throw new AssetException(OptionCodes.CannotWrite, $"The file cannot be written. {cause}") { File = path };
        }
    }
}
