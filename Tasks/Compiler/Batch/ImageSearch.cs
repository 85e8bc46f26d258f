using System.IO.Enumeration;
using AssetPipeline.Compiler.Images;

namespace AssetPipeline.Compiler.Batch;

/// <summary>
/// Finds the images under a folder or a wildcard, by their extensions. Hidden entries and links that lead back up are passed over.
/// </summary>
/// <param name="outputFolder">A real path, which is not entered from above.</param>
/// <param name="fail">Hears of each folder that cannot be listed.</param>
internal sealed class ImageSearch(string? outputFolder, Action<string, AssetException> fail)
{
    private const string AnyFolders = "**";

    private static readonly EnumerationOptions Visible = new() { AttributesToSkip = FileAttributes.Hidden, IgnoreInaccessible = false };

    /// <summary>Whether an argument stands for any number of files. A file that has a wildcard in its own name is just that file.</summary>
    public static bool IsSearch(string argument) => Directory.Exists(argument) || (FirstWildcard(argument) >= 0 && !File.Exists(argument));

    /// <returns>The folder that the search starts in, and the images' paths from there, in order.</returns>
    public (string Root, IEnumerable<string> Paths) Find(string argument)
    {
        char[] separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];
        string root = Directory.Exists(argument)
            ? argument
            : argument[..(argument.LastIndexOfAny(separators, FirstWildcard(argument)) + 1)];
        SortedSet<string> found = new(StringComparer.Ordinal);
        if (root.Length == 0 || Directory.Exists(root))
        {
            Walk(
                root,
                "",
                argument[root.Length..].Split(separators, StringSplitOptions.RemoveEmptyEntries),
                [RealPath.Of(root.Length == 0 ? "." : root)],
                found);
        }

        return (root, found);
    }

    // The prefix of a long path on Windows is no wildcard.
    private static int FirstWildcard(string argument) =>
        argument.IndexOfAny(['*', '?'], argument.StartsWith(@"\\?\", StringComparison.Ordinal) ? 4 : 0);

    /// <param name="pattern">What is left to match, a name at a time. With nothing left, everything matches.</param>
    /// <param name="entered">The real paths of this folder and of those on the way to it.</param>
    private void Walk(string root, string folder, string[] pattern, string[] entered, SortedSet<string> found)
    {
        if (pattern is [AnyFolders, ..])
        {
            Walk(root, folder, pattern[1..], entered, found);
        }

        foreach (FileSystemInfo entry in List(Path.Join(root, folder)))
        {
            if (pattern is [string name, ..] && !FileSystemName.MatchesSimpleExpression(name, entry.Name, RealPath.IgnoresCase))
            {
                continue;
            }

            string path = Path.Join(folder, entry.Name);
            string[] rest = pattern is [] or [AnyFolders, ..] ? pattern : pattern[1..];
            if (entry is FileInfo && rest is [] && ImageFormats.HasImageExtension(path))
            {
                found.Add(path);
            }
            else if (entry is DirectoryInfo && RealPath.Of(entry.FullName) is var real
                && !RealPath.Comparer.Equals(real, outputFolder) && !Array.Exists(entered, above => RealPath.IsWithin(above, real)))
            {
                Walk(root, path, rest, [.. entered, real], found);
            }
        }
    }

    private FileSystemInfo[] List(string folder)
    {
        try
        {
            return Array.FindAll(
                new DirectoryInfo(folder.Length == 0 ? "." : folder).GetFileSystemInfos("*", Visible),
                entry => !entry.Name.StartsWith('.'));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            fail(folder, new(OptionCodes.NoImages, $"The folder cannot be listed. {e.Message}"));
            return [];
        }
    }
}
