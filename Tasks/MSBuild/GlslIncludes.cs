using System.Text.RegularExpressions;

namespace AssetPipeline.MSBuild;

/// <summary>
/// Finds the files that GLSL may include. It reads no conditions or comments: an extra input is harmless, a missed one is not.
/// </summary>
internal sealed class GlslIncludes
{
    private static readonly Regex Continuation = new(@"\\\r?\n");
    private static readonly Regex Directive = new(
        """#(?:[ \t]|/\*[^*]*\*/)*include(?:[ \t]|/\*[^*]*\*/)*(?:"(?<file>[^"\r\n]+)"|<(?<file>[^>\r\n]+)>)""");

    private readonly Dictionary<string, List<string>> direct = [];

    /// <summary>All that the files include, directly or not, whether or not it exists.</summary>
    public List<string> Of(IEnumerable<string> files)
    {
        List<string> found = [.. files.Distinct()];
        int roots = found.Count;
        var seen = new HashSet<string>(found);
        for (int i = 0; i < found.Count; i++)
        {
            if (!direct.TryGetValue(found[i], out List<string>? included))
            {
                direct[found[i]] = included = Scan(found[i]);
            }

            found.AddRange(included.Where(seen.Add));
        }

        return found.GetRange(roots, found.Count - roots);
    }

    private static List<string> Scan(string file)
    {
        var included = new List<string>();
        try
        {
            // Dropping NULs lets UTF-16 without a byte-order mark through.
            string text = FileStamp.Of(file) is { Length: > 0 } ? File.ReadAllText(file).Replace("\0", "") : "";
            foreach (Match match in Directive.Matches(Continuation.Replace(text, "")))
            {
                if (Resolve(file, match.Groups["file"].Value) is string path)
                {
                    included.Add(path);
                }
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Hashing the file fails in the same way, and reports it.
        }

        return included;
    }

    private static string? Resolve(string from, string path)
    {
        try
        {
            return Path.GetFullPath(Path.Combine(Path.GetDirectoryName(from), path.Replace('\\', '/')));
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException or PathTooLongException)
        {
            return null;
        }
    }
}
