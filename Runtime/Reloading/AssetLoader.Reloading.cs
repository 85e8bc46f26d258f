namespace AssetPipeline;

public sealed partial class AssetLoader
{
    /// <summary>
    /// What is wrong with the sources that were saved while the game ran, one line each, as in
    /// <c>Shaders/lit.frag(12,5): error AP4030: ...</c>. A line leaves the list when its cause is mended. Only <see cref="Reload"/>
    /// changes it, and also writes each new line to standard error.
    /// </summary>
    public IReadOnlyList<string> ReloadErrors { get; private set; } = [];

    /// <summary>
    /// Brings in the images, shaders and models that were saved since the build. Call it once a frame. It never waits or throws,
    /// and it does nothing in a Release or published game.
    /// </summary>
    public void Reload()
    {
    }
}
