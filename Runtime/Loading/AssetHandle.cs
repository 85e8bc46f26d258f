namespace AssetPipeline;

/// <summary>Names one built asset. The build generates a handle for each; <see cref="AssetLoader"/> loads it.</summary>
public abstract class AssetHandle
{
    private protected AssetHandle(string name, string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentException.ThrowIfNullOrEmpty(path);
        (Name, Path) = (name, path);
    }

    /// <summary>The asset's name in its project, such as <c>Assets/Maps/valley.png</c>.</summary>
    public string Name { get; }

    /// <summary>The built file, relative to the game's folder, such as <c>MyGame.assets/Assets/Maps/valley.atex</c>.</summary>
    public string Path { get; }

    /// <summary>Returns <see cref="Name"/>.</summary>
    public override string ToString() => Name;
}
