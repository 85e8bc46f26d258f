namespace AssetPipeline;

/// <summary>
/// Names a built texture. The build generates one for each item; make your own only for a file from <c>assetpipe encode</c>.
/// </summary>
/// <param name="name">The name that messages show.</param>
/// <param name="path">The <c>.atex</c> file, relative to the game's folder.</param>
public sealed class TextureHandle(string name, string path) : AssetHandle(name, path);
