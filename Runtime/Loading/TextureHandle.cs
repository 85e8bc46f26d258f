namespace AssetPipeline;

/// <summary>Names a built texture.</summary>
/// <param name="name">The name that messages show.</param>
/// <param name="path">The <c>.atex</c> file, relative to the game's folder.</param>
public sealed class TextureHandle(string name, string path) : AssetHandle(name, path);
