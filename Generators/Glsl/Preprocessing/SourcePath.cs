namespace AssetPipeline.Generators.Glsl.Preprocessing;

/// <summary>Paths as text, so that the IDE, which may not touch the disk, resolves includes as the build does.</summary>
internal static class SourcePath
{
    public static string Normalize(string path)
    {
        var parts = new List<string>();
        foreach (string part in path.Split('/', '\\'))
        {
            if (part == ".." && parts.Count > 0 && parts[parts.Count - 1] is not (".." or ""))
            {
                parts.RemoveAt(parts.Count - 1);
            }
            else if (part != "." && (part.Length > 0 || parts.TrueForAll(earlier => earlier.Length == 0)))
            {
                parts.Add(part);
            }
        }

        return string.Join("/", parts);
    }

    public static string Resolve(string includer, string path)
    {
        bool rooted = path.Length > 1 && (path[0] is '/' or '\\' || path[1] == ':');
        return Normalize(rooted ? path : includer.Substring(0, includer.LastIndexOf('/') + 1) + path);
    }

    public static string FileName(string path) => path.Substring(path.LastIndexOf('/') + 1);
}
