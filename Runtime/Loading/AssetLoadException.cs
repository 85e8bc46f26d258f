namespace AssetPipeline;

/// <summary>An asset's file is missing, damaged or too new, or the driver refused its content.</summary>
public sealed class AssetLoadException : Exception
{
    internal AssetLoadException(AssetHandle asset, string cause, Exception? inner = null)
        : base($"Cannot load '{asset.Name}' from '{asset.Path}': {cause.TrimEnd('.')}.", inner) => Asset = asset;

    /// <summary>The asset that could not be loaded.</summary>
    public AssetHandle Asset { get; }
}
