namespace AssetPipeline.Tests.Build;

/// <summary>A user's folder of projects, outside the checkout.</summary>
internal sealed class Workspace : IDisposable
{
    private readonly ScratchFolder folder = new();

    public Workspace(bool withPackage = true)
    {
        if (withPackage)
        {
            folder.Write("nuget.config", PackedPackage.NuGetConfig);
        }
    }

    public string Root => folder.Root;

    public string PathOf(string relative) => folder.PathOf(relative);

    public string Write(string relative, string text) => folder.Write(relative, text);

    /// <param name="path">The project's folder, whose last part is also its name.</param>
    /// <param name="items">XML for the project's item group.</param>
    /// <param name="properties">XML for its property group.</param>
    public UserProject Project(string path, string items, string properties = "") =>
        new UserProject(PathOf(path)) { Items = items, Properties = properties }.Save();

    public void Dispose() => folder.Dispose();
}
