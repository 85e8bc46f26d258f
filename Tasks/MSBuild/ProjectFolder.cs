using Microsoft.Build.Framework;

namespace AssetPipeline.MSBuild;

/// <summary>Turns items into full paths and asset names, whatever the current directory is.</summary>
internal sealed class ProjectFolder(string projectFile)
{
    private static readonly StringComparison PathComparison =
        Path.DirectorySeparatorChar == '\\' ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    public string ProjectFile => projectFile;

    /// <summary>Ends with a separator.</summary>
    public string Root { get; } = AsFolder(Path.GetDirectoryName(projectFile));

    public static string AsFolder(string path) => path.TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar;

    public static bool IsUnder(string folder, string path) => path.StartsWith(folder, PathComparison);

    public static string WithoutExtension(string name) =>
        name.LastIndexOf('.') is int dot && dot > name.LastIndexOf('/') + 1 ? name.Substring(0, dot) : name;

    /// <summary>The name in its one spelling, or null if an output of that name would leave its folder.</summary>
    public static string? Canonical(string name)
    {
        name = name.Replace('\\', '/');
        string[] parts = Array.FindAll(name.Split('/'), part => part is not ("" or "."));
        bool rooted = name.StartsWith("/", StringComparison.Ordinal) || name.IndexOf(":/", StringComparison.Ordinal) == 1;
        return rooted || parts.Length == 0 || name[name.Length - 1] == '/' || Array.IndexOf(parts, "..") >= 0
            ? null
            : string.Join("/", parts);
    }

    public string FullPath(string path) => Path.GetFullPath(Path.Combine(Root, path.Replace('\\', '/')));

    /// <summary>Relative where the file is in the project's folder, so that moving the project changes nothing.</summary>
    public string Shorten(string file) => IsUnder(Root, file) ? file.Substring(Root.Length).Replace('\\', '/') : file;

    /// <summary>
    /// Follows the SDK's rule for linked files: Link, or the path in the project, or what the wildcard matched under LinkBase.
    /// </summary>
    public string NameOf(ITaskItem item, string file)
    {
        if (item.GetMetadata("Link") is { Length: > 0 } link)
        {
            return link;
        }

        return IsUnder(Root, file)
            ? Shorten(file)
            : (item.GetMetadata("LinkBase") is { Length: > 0 } folder ? folder + "/" : "")
                + item.GetMetadata("RecursiveDir") + Path.GetFileName(file);
    }
}
