namespace AssetPipeline;

/// <summary>Names a built model.</summary>
/// <param name="name">The name that messages show.</param>
/// <param name="path">The <c>.amodel</c> file, relative to the game's folder.</param>
public sealed class ModelHandle(string name, string path) : AssetHandle(name, path);
