namespace AssetPipeline.MSBuild;

/// <summary>One output file, and all that the project says about it.</summary>
/// <param name="Kind">What the manifest and the compiler call it.</param>
/// <param name="Name">Project-relative, with forward slashes.</param>
/// <param name="Path">The output, relative to the game's folder.</param>
/// <param name="Sources">The files that the compiler is handed.</param>
/// <param name="Metadata">Sorted by name and without empty values. Only the compiler knows what it means.</param>
internal sealed record Asset(
    string Kind, string Name, string Path, IReadOnlyList<Source> Sources, IReadOnlyList<KeyValuePair<string, string>> Metadata)
{
    public const string Texture = "texture";
    public const string Program = "program";
    public const string Model = "model";

    /// <summary>Files that the sources include, or would if they were there.</summary>
    public IReadOnlyList<string> Includes { get; init; } = [];

    public IEnumerable<string> Inputs => Sources.Select(source => source.File).Concat(Includes);

    public string Options => string.Join("\n", Metadata.Select(pair => Fields.Join(pair.Key, pair.Value)));
}

/// <param name="Role">A shader's stage, <c>image</c> or <c>model</c>.</param>
/// <param name="File">A full path.</param>
internal sealed record Source(string Role, string File);
