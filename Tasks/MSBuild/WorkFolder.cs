namespace AssetPipeline.MSBuild;

/// <summary>Our folder under <c>obj</c>. There is one for each configuration, framework and runtime.</summary>
internal sealed class WorkFolder(string root)
{
    public string Root { get; } = ProjectFolder.AsFolder(root);

    public string Manifest => Root + "project.assetmanifest";

    public string State => Root + "state";

    public string Jobs => Root + "jobs";

    /// <summary>Every asset of the last build, in the job file's format.</summary>
    public string Record => Root + "record";

    /// <summary>Its time tells Visual Studio when the last good build began.</summary>
    public string Stamp => Root + "stamp";

    /// <summary>Deletes a file that we wrote under <paramref name="folder"/>, and the folders that this leaves empty.</summary>
    public static void Delete(string folder, string path)
    {
        if (File.Exists(folder + path))
        {
            File.Delete(folder + path);
        }

        for (string parent = Path.GetDirectoryName(path); parent.Length > 0; parent = Path.GetDirectoryName(parent))
        {
            if (Directory.Exists(folder + parent) && !Directory.EnumerateFileSystemEntries(folder + parent).Any())
            {
                Directory.Delete(folder + parent);
            }
        }
    }

    public string OutputOf(string path) => Root + path.Replace('/', Path.DirectorySeparatorChar);

    /// <summary>Waits until no other build works here. The system frees the lock of a build that is killed.</summary>
    public IDisposable Lock(Action waiting, CancellationToken cancellation)
    {
        Directory.CreateDirectory(Root);
        for (int attempt = 0; ; attempt++)
        {
            try
            {
                return new FileStream(Root + "lock", FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException e) when (IsHeld(e))
            {
                if (attempt == 20)
                {
                    waiting();
                }

                cancellation.WaitHandle.WaitOne(50);
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    /// <summary>A job file outlasts only a build that was killed, which may have been in the middle of a write. Hold the lock.</summary>
    public void SweepAfterKilledBuild()
    {
        if (File.Exists(Jobs))
        {
            // The manifest is written without the lock.
            IEnumerable<string> temporary = Directory.GetFiles(Root, "*.aptmp", SearchOption.AllDirectories);
            Array.ForEach([.. temporary.Where(file => !file.StartsWith(Manifest, StringComparison.Ordinal)), Jobs], File.Delete);
        }
    }

    /// <summary>
    /// For when there is no record of which outputs are here. Their copies under <paramref name="game"/> go too. Hold the lock.
    /// </summary>
    public void DeleteOutputs(string game)
    {
        foreach (string folder in Directory.GetDirectories(Root, "*.assets"))
        {
            Array.ForEach(Directory.GetFiles(folder, "*", SearchOption.AllDirectories), file => Delete(game, file.Substring(Root.Length)));
            Directory.Delete(folder, recursive: true);
        }
    }

    public void WriteIfChanged(string file, byte[] bytes)
    {
        if (!Holds(file, bytes))
        {
            Write(file, bytes);
        }
    }

    /// <summary>A reader sees the old file or the new one, never a part.</summary>
    public void Write(string file, byte[] bytes)
    {
        Directory.CreateDirectory(Root);
        string temporary = $"{file}.{Guid.NewGuid():N}.aptmp";
        try
        {
            File.WriteAllBytes(temporary, bytes);
            if (File.Exists(file))
            {
                File.Replace(temporary, file, null);
            }
            else
            {
                File.Move(temporary, file);
            }
        }
        catch (IOException) when (Holds(file, bytes))
        {
            // Another build wrote the same bytes first.
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    // A sharing violation on Windows; EWOULDBLOCK on Linux and on macOS.
    private static bool IsHeld(IOException e) => e.HResult is unchecked((int)0x80070020) or 11 or 35;

    private static bool Holds(string file, byte[] bytes) => File.Exists(file) && File.ReadAllBytes(file).SequenceEqual(bytes);
}
