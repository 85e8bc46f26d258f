using AssetPipeline.MSBuild;

namespace AssetPipeline.Compiler.Cache;

/// <summary>Where the caches are. The token is not held here, so that nothing can print it along with these.</summary>
/// <param name="Folder">A full path, or null for no cache on this machine.</param>
/// <param name="Size">In bytes.</param>
/// <param name="Url">Null for no team cache.</param>
/// <param name="ReadOnly">Whether the team cache gets no uploads.</param>
internal sealed record CacheSettings(string? Folder, long Size = CacheSettings.DefaultSize, Uri? Url = null, bool ReadOnly = false)
{
    public const string TokenVariable = "ASSETPIPE_CACHE_TOKEN";
    public const long DefaultSize = 4L << 30;

    public static readonly CacheSettings Off = new(Folder: null);

    /// <param name="given">The value of a setting's property or flag, if there is one.</param>
    /// <param name="nameOf">What the user calls the setting there.</param>
    /// <param name="code">The code of the error.</param>
    /// <exception cref="AssetException">A value is wrong.</exception>
    public static CacheSettings Parse(Func<CacheSetting, string?> given, Func<CacheSetting, string> nameOf, string code)
    {
        return Switch(CacheSetting.Enabled) == false ? Off : new(
            Text(CacheSetting.Folder) is string folder ? FullPath(folder) : UserFolder(),
            Text(CacheSetting.Size) is string size
                ? ByteSize.Parse(size) ?? throw Wrong(CacheSetting.Size, size, ByteSize.Valid)
                : DefaultSize,
            Text(CacheSetting.Url) is string url ? Address(url) : null,
            Switch(CacheSetting.ReadOnly) == true);

        string? Text(CacheSetting setting) => Trimmed(given(setting)) ?? Trimmed(Environment.GetEnvironmentVariable(setting.Variable));

        bool? Switch(CacheSetting setting) =>
            Text(setting) is not string text ? null
            : bool.TryParse(text, out bool value) ? value
            : throw Wrong(setting, text, "true, false");

        // A wrong address is not repeated, since it may hold a password.
        Uri Address(string text) => Uri.TryCreate(text, UriKind.Absolute, out Uri? address)
            && address is { Scheme: "http" or "https", UserInfo: "" }
            ? address
            : throw Wrong(
                CacheSetting.Url, null, $"an http or https URL without a user name or password. A token belongs in {TokenVariable}");

        AssetException Wrong(CacheSetting setting, string? text, string valid) => new(
            code,
            $"{(text is null ? "This" : $"'{text}'")} is not a valid "
                + $"{(Trimmed(given(setting)) is null ? setting.Variable : nameOf(setting))}. Valid values: {valid}.");
    }

    private static string? Trimmed(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();

    // No shell expands the tilde in a project file, after an equals sign or in a CI variable.
    private static string FullPath(string folder) =>
        Path.GetFullPath(folder is ['~', '/', ..] ? Special(Environment.SpecialFolder.UserProfile) + folder[1..] : folder);

    private static string Special(Environment.SpecialFolder folder) =>
        Environment.GetFolderPath(folder, Environment.SpecialFolderOption.DoNotVerify);

    private static string? UserFolder()
    {
        string folder = OperatingSystem.IsWindows() ? Special(Environment.SpecialFolder.LocalApplicationData)
            : Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is ['/', ..] and string chosen ? chosen
            : Path.Combine(Special(Environment.SpecialFolder.UserProfile), OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache");
        return Path.IsPathRooted(folder) ? Path.GetFullPath(Path.Combine(folder, "assetpipe")) : null;
    }
}
