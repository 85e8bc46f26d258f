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
            var file = new FileInfo(path);
            bool isLink = file.LinkTarget is not null;
            string target = isLink ? RealPath.Of(path) : file.FullName;
            if ((isLink ? new FileInfo(target) : file) is { Exists: true, Length: 0 } && TryWriteToDevice(target, bytes))
            {
                return;
            }

            string folder = Path.GetDirectoryName(target) ?? throw new IOException("It is a folder.");
            Directory.CreateDirectory(folder);
            temporary = Path.Combine(folder, Path.GetRandomFileName() + Suffix);
            File.WriteAllBytes(temporary, bytes);
            File.Move(temporary, target, overwrite: true);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }

            string cause = Directory.Exists(path)
                ? "It is a folder."
                : e.Message.Replace(temporary ?? "\0", path, StringComparison.Ordinal);
            throw new AssetException(OptionCodes.CannotWrite, $"The file cannot be written. {cause}") { File = path };
        }
    }

    // A rename would put a plain file in the place of /dev/null. A device has no length, and unlike an empty file it cannot be truncated.
    private static bool TryWriteToDevice(string path, ReadOnlySpan<byte> bytes)
    {
        // To open a pipe for writing alone would wait for a reader.
        using var stream = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        if (!stream.CanSeek)
        {
            throw new IOException("It is a pipe or a terminal.");
        }

        if (CanTruncate(stream))
        {
            return false;
        }

        stream.Write(bytes);
        return true;
    }

    private static bool CanTruncate(FileStream empty)
    {
        try
        {
            empty.SetLength(0);
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
