using AssetPipeline.Reloading;

namespace AssetPipeline;

public sealed partial class AssetLoader
{
    /// <summary>
    /// What is wrong with the sources that were saved while the game ran, one line each, as in
    /// <c>Shaders/lit.frag(12,5): error AP4030: ...</c>. A line leaves the list when its cause is mended. Only <see cref="Reload"/>
    /// changes it, and also writes each new line to standard error.
    /// </summary>
    public IReadOnlyList<string> ReloadErrors => HotReload?.Errors ?? Array.Empty<string>();

    /// <summary>Null where the game supplies the files, which then need not be the build's.</summary>
    internal HotReload? HotReload { get; }

    /// <summary>
    /// Brings in the images, shaders and models that were saved since the build. Call it once a frame. Loaded objects stay valid, and
    /// keep what was set on them. It never waits for an encode and never throws, and it does nothing in a Release or published game.
    /// </summary>
    public void Reload()
    {
        if (!disposed)
        {
            HotReload?.Update();
        }
    }
}
