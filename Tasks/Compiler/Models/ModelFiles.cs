using System.Text.RegularExpressions;

namespace AssetPipeline.Compiler.Models;

/// <summary>Finds and reads the files that a model refers to. They are local: nothing here reaches for a network.</summary>
internal static partial class ModelFiles
{
    /// <summary>The file that a reference means, or where it should have been.</summary>
    /// <param name="isUri">Whether it may have percent escapes. Exporters also leave spaces and percent signs as they are.</param>
    /// <exception cref="AssetException">It names another machine.</exception>
    public static string Locate(string reference, string folder, bool isUri)
    {
        string written = reference.Replace('\\', '/');
        bool isFileUri = written.StartsWith("file:///", StringComparison.OrdinalIgnoreCase);
        written = !isFileUri ? written : written.ElementAtOrDefault(9) == ':' ? written[8..] : written[7..];
        string meant = isUri || isFileUri ? Uri.UnescapeDataString(written).Replace('\\', '/') : written;
        if (Remote().IsMatch(meant) || meant.Contains('\0'))
        {
            throw ModelFault.NotLocal(reference.Replace('\0', ' '));
        }

        // A path on the artist's machine stands for the file of that name beside the model.
        bool isAbsolute = meant.StartsWith('/') || meant.ElementAtOrDefault(1) == ':';
        string[] spellings = isAbsolute ? [meant, Path.GetFileName(meant), "textures/" + Path.GetFileName(meant)] : [meant, written];
        return spellings.Select(spelling => Path.GetFullPath(spelling, folder)).FirstOrDefault(File.Exists)
            ?? InAnyCase(folder, isAbsolute ? spellings[1] : meant)
            ?? Path.GetFullPath(isAbsolute ? spellings[1] : meant, folder);
    }

    /// <param name="what">Such as "The buffer 'a.bin'", to start an error with.</param>
    public static byte[] Read(string path, string what)
    {
        try
        {
            byte[] bytes = HasContent(path)
                ? File.ReadAllBytes(path)
                : throw ModelFault.Unreadable(what, Directory.Exists(path) ? "it is a folder" : "it is empty");
            return bytes.AsSpan().StartsWith("version https://git-lfs"u8)
                ? throw ModelFault.Unreadable(what, "it is a Git LFS pointer. Install Git LFS and run 'git lfs pull'")
                : bytes;
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException)
        {
            throw ModelFault.Missing(what);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw ModelFault.Unreadable(what, fault.Message);
        }
    }

    /// <summary>Pipes and devices have no length, and to open one could block for good.</summary>
    public static bool HasContent(string path) =>
        !Directory.Exists(path) && (File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new FileInfo(path)).Length > 0;

    /// <summary>A model made on Windows may spell its files in another case.</summary>
    private static string? InAnyCase(string folder, string relative)
    {
        string? path = folder;
        foreach (string part in relative.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            path = !Directory.Exists(path) ? null
                : part is "." or ".." ? Path.GetFullPath(part, path)
                : Directory.EnumerateFileSystemEntries(path, "*", new EnumerationOptions())
                    .Where(entry => Path.GetFileName(entry).Equals(part, StringComparison.OrdinalIgnoreCase)).Min(StringComparer.Ordinal);
        }

        return path;
    }

    /// <summary>A scheme, which is longer than a drive letter, or a Windows share or device.</summary>
    [GeneratedRegex(@"^\s*([A-Za-z][A-Za-z0-9+.-]+:|//|/\?\?/)")]
    private static partial Regex Remote();
}
