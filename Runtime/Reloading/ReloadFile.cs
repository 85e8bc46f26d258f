namespace AssetPipeline.Reloading;

/// <summary>The three lines that a Debug build leaves beside a project's built assets.</summary>
/// <param name="Host">The path of <c>dotnet</c>, or only its name.</param>
/// <param name="Compiler">The path of <c>assetpipe.dll</c>.</param>
/// <param name="Record">The path of the build's record.</param>
internal sealed record ReloadFile(string Host, string Compiler, string Record)
{
    public const string Extension = ".assetreload";

    /// <summary>Those in a game's folder whose paths still lead somewhere. The game's own comes before its libraries'.</summary>
    public static List<ReloadFile> FindAll(string folder)
    {
        try
        {
            return [.. Directory.GetFiles(folder, "*" + Extension)
                .OrderBy(file => Path.GetFileNameWithoutExtension(file) != AppDomain.CurrentDomain.FriendlyName)
                .Select(Read)
                .OfType<ReloadFile>()];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return [];
        }
    }

    private static ReloadFile? Read(string file) =>
        File.ReadAllLines(file) is [string host, string compiler, string record, ..]
        && (File.Exists(host) || !Path.IsPathRooted(host)) && File.Exists(compiler) && File.Exists(record)
            ? new(host, compiler, record)
            : null;
}
