namespace AssetPipeline.Compiler;

/// <summary>How a file is named in what leaves the machine, such as a built shader or a report.</summary>
internal static class ProjectPath
{
    /// <summary>The path from the project's folder, with forward slashes.</summary>
    public static string Of(string file, string projectFolder)
    {
        string relative = Path.GetRelativePath(projectFolder, file);

        // A way that climbs to the root would give away the whole of the path.
        return relative.EndsWith(Path.GetFullPath(file)[(Path.GetPathRoot(file)!.Length - 1)..], StringComparison.Ordinal)
            ? Path.GetFileName(relative)
            : relative.Replace('\\', '/');
    }
}
