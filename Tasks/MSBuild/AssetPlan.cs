using System.Collections;
using Microsoft.Build.Framework;

namespace AssetPipeline.MSBuild;

/// <summary>The assets that a project's items ask for. A bad item becomes an error, and the others carry on.</summary>
internal sealed class AssetPlan(ProjectFolder project, string assemblyName)
{
    private readonly Dictionary<string, Asset> byOutput = new(StringComparer.OrdinalIgnoreCase);

    public ProjectFolder Project => project;

    public List<Asset> Assets { get; } = [];

    public List<BuildError> Errors { get; } = [];

    public void AddTexture(ITaskItem item) => AddFile(item, Asset.Texture, "image", ".atex");

    public void AddModel(ITaskItem item) => AddFile(item, Asset.Model, "model", ".amodel");

    public string OutputOf(string name, string extension) => $"{assemblyName}.assets/{name}{extension}";

    public string? CheckName(string name, string file)
    {
        string? canonical = ProjectFolder.Canonical(name);
        if (canonical is null)
        {
            Errors.Add(BuildError.BadName(file, name));
        }

        return canonical;
    }

    public void Add(Asset asset)
    {
        string key = Composed(asset.Path);
        if (!byOutput.TryGetValue(key, out Asset? other))
        {
            byOutput.Add(key, asset);
            Assets.Add(asset);
            return;
        }

        string file = asset.Sources[0].File;
        if (other.Path != asset.Path)
        {
            Errors.Add(BuildError.DiffersByCase(file, Describe(other), Describe(asset)));
        }
        else if (!other.Sources.SequenceEqual(asset.Sources))
        {
            Errors.Add(BuildError.SameOutput(file, Describe(other), Describe(asset), asset.Path));
        }
        else if (other.Options != asset.Options)
        {
            Errors.Add(BuildError.ListedTwice(file, asset.Name));
        }
    }

    private static List<KeyValuePair<string, string>> MetadataOf(ITaskItem item)
    {
        var metadata = new List<KeyValuePair<string, string>>();
        IDictionaryEnumerator entries = item.CloneCustomMetadata().GetEnumerator();
        while (entries.MoveNext())
        {
            // The copy holds an item definition's %(references) unexpanded; the item expands them.
            string name = (string)entries.Key;
            if (item.GetMetadata(name) is { Length: > 0 } value)
            {
                metadata.Add(new(name, value));
            }
        }

        metadata.Sort((first, second) => string.Compare(first.Key, second.Key, StringComparison.OrdinalIgnoreCase));
        return metadata;
    }

    private static string Composed(string path)
    {
        try
        {
            return path.Normalize();
        }
        catch (ArgumentException)
        {
            // A file name need not be valid Unicode.
            return path;
        }
    }

    private void AddFile(ITaskItem item, string kind, string role, string extension)
    {
        string file = project.FullPath(item.ItemSpec);
        if (CheckName(project.NameOf(item, file), file) is string name)
        {
            Add(new Asset(kind, name, OutputOf(ProjectFolder.WithoutExtension(name), extension), [new(role, file)], MetadataOf(item)));
        }
    }

    private string Describe(Asset asset) =>
        (asset.Kind == Asset.Program ? $"{asset.Name}: " : "")
        + string.Join(" + ", asset.Sources.Select(source => project.Shorten(source.File)));
}
