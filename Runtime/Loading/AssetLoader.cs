using System.Collections.Concurrent;
using AssetPipeline.Container;
using AssetPipeline.Loading;
using AssetPipeline.Reloading;
using AssetPipeline.Textures;

namespace AssetPipeline;

/// <summary>
/// Loads built assets into a GL context and owns them. Only <c>Preload</c> may be called off the context's thread. Nothing is
/// freed by a finalizer: dispose the loader while its context is current.
/// </summary>
public sealed partial class AssetLoader : IDisposable
{
    private readonly GraphicsBackend graphics;
    private readonly AssetFiles files;
    private readonly ConcurrentDictionary<string, LoadedAsset> loaded = new();
    private readonly ConcurrentDictionary<string, object> preloaded = new();
    private volatile bool disposed;

    /// <summary>Creates a loader that finds files from <see cref="AppContext.BaseDirectory"/>.</summary>
    public AssetLoader(GraphicsBackend graphics)
        : this(graphics, AppContext.BaseDirectory, line => Console.Error.WriteLine(line))
    {
    }

    /// <summary>Creates a loader that gets files from the game, for example out of an archive. It never reloads.</summary>
    /// <param name="graphics">The GL binding.</param>
    /// <param name="open">
    /// Opens a handle's <see cref="AssetHandle.Path"/>, or returns null if there is no such file. The loader disposes the stream. It
    /// is called again when a texture is expanded, and by <c>Preload</c> on the caller's thread.
    /// </param>
    public AssetLoader(GraphicsBackend graphics, Func<string, Stream?> open)
    {
        ArgumentNullException.ThrowIfNull(graphics);
        ArgumentNullException.ThrowIfNull(open);
        this.graphics = graphics;
        files = new AssetFiles(open);
    }

    /// <param name="graphics">The GL binding.</param>
    /// <param name="folder">The game's folder.</param>
    /// <param name="log">Takes each new line of <see cref="ReloadErrors"/>.</param>
    internal AssetLoader(GraphicsBackend graphics, string folder, Action<string> log)
        : this(graphics, path => AssetFiles.Open(Path.Combine(folder, path))) => HotReload = new(folder, loaded, log);

    /// <summary>Uploads a texture, or returns the one already loaded. GL's bindings stay as they were.</summary>
    /// <exception cref="AssetLoadException">The file is missing, damaged or too new, or too large for the driver.</exception>
    public GpuTexture Load(TextureHandle texture) => Loaded<GpuTexture>(texture) ?? Load(
        texture,
        TextureFile.Read,
        (stored, isEdited) => new GpuTexture(graphics, stored, isEdited ? Constant(stored) : ReadAgain(texture)),
        (uploaded, stored) => uploaded.Replace(stored),
        uploaded => uploaded.Unload());

    /// <summary>
    /// Reads and checks a texture's file on the calling thread, which may be any, so that <c>Load</c> only has to upload it.
    /// </summary>
    /// <exception cref="AssetLoadException">The file is missing, damaged or too new.</exception>
    public void Preload(TextureHandle texture) => Preload<StoredTexture>(texture, TextureFile.Read);

    /// <summary>Frees one asset. It does nothing if the asset is not loaded.</summary>
    public void Unload(AssetHandle asset)
    {
        ArgumentNullException.ThrowIfNull(asset);
        Unload(asset.Path);
    }

    /// <summary>Frees one texture. It does nothing if this loader does not hold it.</summary>
    public void Unload(GpuTexture texture) => UnloadValue(texture);

    /// <summary>Frees everything that was loaded, and ends the process that <see cref="Reload"/> started.</summary>
    public void Dispose()
    {
        disposed = true;
        HotReload?.Dispose();
        preloaded.Clear();
        foreach (string path in loaded.Keys)
        {
            Unload(path);
        }
    }

    private static Func<StoredTexture> Constant(StoredTexture stored) => () => stored;

    private Func<StoredTexture> ReadAgain(TextureHandle texture) => () => files.Read(texture, TextureFile.Read);

    private T? Loaded<T>(AssetHandle asset)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(asset);
        ObjectDisposedException.ThrowIf(disposed, this);
        return loaded.TryGetValue(asset.Path, out var entry) ? (T)entry.Value : null;
    }

    // Upload is told whether the content is an edit, which no file holds.
    private T Load<TStored, T>(
        AssetHandle asset,
        Func<ReadOnlyMemory<byte>, TStored> parse,
        Func<TStored, bool, T> upload,
        Action<T, TStored> replace,
        Action<T> unload)
        where T : class
    {
        preloaded.TryRemove(asset.Path, out object? ready);
        try
        {
            T value = HotReload?.LoadEdit(asset, file => upload(parse(file), true))
                ?? upload(ready is null ? files.Read(asset, parse) : (TStored)ready, false);
            loaded[asset.Path] = new(asset, value, file => replace(value, parse(file)), () => unload(value));
            HotReload?.Adopt(value);
            return value;
        }
        catch (InvalidDataException e)
        {
            throw new AssetLoadException(asset, e.Message, e);
        }
    }

    private void Preload<TStored>(AssetHandle asset, Func<ReadOnlyMemory<byte>, TStored> parse)
        where TStored : class
    {
        if (Loaded<object>(asset) is null && !preloaded.ContainsKey(asset.Path))
        {
            preloaded[asset.Path] = files.Read(asset, parse);
        }
    }

    private void UnloadValue(object value)
    {
        ArgumentNullException.ThrowIfNull(value);
        if (loaded.FirstOrDefault(entry => entry.Value.Value == value).Key is string path)
        {
            Unload(path);
        }
    }

    private void Unload(string path)
    {
        preloaded.TryRemove(path, out _);
        if (loaded.TryRemove(path, out var entry))
        {
            entry.Unload();
        }
    }
}
