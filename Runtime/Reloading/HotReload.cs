using System.Diagnostics;
using AssetPipeline.Loading;

namespace AssetPipeline.Reloading;

/// <summary>Gives a loader's assets what the watcher has compiled. It lives on the context's thread, and writes no file.</summary>
/// <param name="folder">The game's folder.</param>
/// <param name="loaded">The loader's assets, by path.</param>
/// <param name="log">Takes each new error.</param>
internal sealed class HotReload(string folder, IReadOnlyDictionary<string, LoadedAsset> loaded, Action<string> log) : IDisposable
{
    // Enough for the programs that share an include to change together. A change of branch takes the next frames too.
    private static readonly TimeSpan FrameShare = TimeSpan.FromMilliseconds(100);

    private readonly DateTime created = DateTime.UtcNow;
    private readonly Dictionary<string, Edit> edits = [];
    private readonly Queue<string> waiting = [];
    private bool hasContent, hasNews;

    public IReadOnlyList<string> Errors { get; private set; } = [];

    /// <summary>Null until the first <see cref="Update"/>.</summary>
    public WatcherProcess? Watcher { get; private set; }

    /// <inheritdoc cref="ReloadKind.Ready"/>
    public bool IsReady { get; private set; }

    public void Update()
    {
        Watcher ??= new(folder, created);
        Receive();
        if (hasNews)
        {
            TakeEdits();
            Publish();
        }
    }

    /// <summary>Uploads the newest good edit of an asset that is not loaded. Null if the build's own file is the one to load.</summary>
    public T? LoadEdit<T>(AssetHandle asset, Func<byte[], T> upload)
        where T : class
    {
        Receive();
        if (!edits.TryGetValue(asset.Path, out Edit? edit))
        {
            return null;
        }

        hasNews = true;
        if (edit.Untried is byte[] file && Try(asset, () => upload(file)) is T newest)
        {
            return newest;
        }

        // A model that is loaded anew has all of its edit.
        return edit.LastGood is not byte[] good ? null : asset is ModelHandle ? Try(asset, () => upload(good)) : upload(good);
    }

    /// <summary>Is told of each asset that is loaded.</summary>
    public void Adopt(object value)
    {
        if (hasContent && value is ShaderProgram shader)
        {
            shader.State.ReportRefusal = ReportRefusal;
        }
    }

    public void Dispose()
    {
        Watcher?.Dispose();
        edits.Clear();
    }

    private Edit EditOf(string path) => edits.TryGetValue(path, out Edit? edit) ? edit : edits[path] = new();

    private void Receive()
    {
        while (Watcher is not null && Watcher.Messages.TryDequeue(out ReloadMessage? message))
        {
            if (message.Kind == ReloadKind.Ready)
            {
                IsReady = true;
                continue;
            }

            EditOf(message.Path).Receive(message);
            waiting.Enqueue(message.Path);
            hasNews = true;
            if (message.Kind == ReloadKind.Content && !hasContent)
            {
                hasContent = true;
                foreach (LoadedAsset asset in loaded.Values)
                {
                    Adopt(asset.Value);
                }
            }
        }
    }

    private void TakeEdits()
    {
        long start = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(start) < FrameShare && waiting.TryDequeue(out string? path))
        {
            if (edits[path].Untried is byte[] file && loaded.TryGetValue(path, out LoadedAsset? asset))
            {
                Try(asset.Handle, () =>
                {
                    asset.Replace(file);
                    return asset.Value;
                });
            }
        }

        hasNews = waiting.Count > 0;
    }

    private T? Try<T>(AssetHandle asset, Func<T> take)
        where T : class
    {
        try
        {
            T value = take();
            edits[asset.Path].Accept(Refusals.Warning(asset, value));
            return value;
        }
        catch (Exception fault)
        {
            // Whatever a saved file causes, the frame loop goes on.
            edits[asset.Path].Refuse(Refusals.Of(asset, fault));
            return null;
        }
    }

    private void ReportRefusal(AssetHandle asset, Exception fault)
    {
        EditOf(asset.Path).Report(Refusals.Of(asset, fault));
        hasNews = true;
    }

    // Programs that share a broken include have one line between them.
    private void Publish()
    {
        string[] lines = [.. edits.Values.SelectMany(edit => edit.Lines).Distinct()];
        if (lines.SequenceEqual(Errors))
        {
            return;
        }

        IEnumerable<string> added = lines.Except(Errors);
        Errors = Array.AsReadOnly(lines);
        try
        {
            added.ToList().ForEach(log);
        }
        catch (Exception e) when (e is IOException or ObjectDisposedException)
        {
            // Standard error is closed, and the list still has the lines.
        }
    }
}
