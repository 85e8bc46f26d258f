using System.Runtime.InteropServices;
using AssetPipeline.Compiler.Build;
using AssetPipeline.Compiler.Cache;
using AssetPipeline.Compiler.Commands;
using AssetPipeline.Compiler.Interchange;
using AssetPipeline.Container;
using AssetPipeline.Encoders;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Batch;

/// <summary>
/// Takes files through the cache and the compiler to the disk. A signal ends the process only between two writes. Any thread may call it.
/// </summary>
/// <param name="memory">Null if there is only one file.</param>
internal sealed class FileEncoder(TextureOptions options, EncodeSettings settings, AssetCache cache, RamAllowance? memory) : IDisposable
{
    private readonly Lock writing = new();
    private readonly List<PosixSignalRegistration> signals = [];
    private bool stopped;

    /// <summary>Runs when a signal is about to end the process.</summary>
    public Action? Interrupted { get; set; }

    /// <summary>Until this is called, or a file is written, a signal ends the process at once.</summary>
    public void WatchSignals()
    {
        foreach (PosixSignal signal in (ReadOnlySpan<PosixSignal>)[PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP])
        {
            signals.Add(PosixSignalRegistration.Create(signal, Stop));
        }
    }

    /// <returns>The lines that tell of the output, and its GPU bytes.</returns>
    /// <exception cref="AssetException">The image cannot be read, the target cannot be met, or the output cannot be written.</exception>
    /// <exception cref="OperationCanceledException">The process is ending.</exception>
    public (List<string> Lines, long GpuBytes) Encode(string source, string output)
    {
        var step = BuildStep.Texture(source, options);
        BuildProduct product = cache.Get(
            step.ListIngredients?.Invoke(),
            () => memory is null ? step.Encode(settings) : memory.Spend(step.EstimateMemory(), () => step.Encode(settings)),
            settings.Cancellation);
        StoredTexture texture = TextureFile.Read(product.Bytes);
        List<string> lines = [$"{output}: {InfoCommand.Summary(texture)}{(product.CacheName is string name ? $" (from {name})" : "")}"];
        lines.AddRange(product.Notes);
        lines.AddRange(TrialTable.Lines(texture));
        Write(output, options.Container == ContainerFormat.Atex ? product.Bytes : Export(texture, lines));
        return (lines, texture.GpuBytes);
    }

    public void Dispose() => signals.ForEach(signal => signal.Dispose());

    private byte[] Export(StoredTexture texture, List<string> lines)
    {
        lines.AddRange(ContainerFormats.Caveats(texture, options.Container));
        return ContainerFormats.Write(texture, options);
    }

    private void Write(string path, byte[] bytes)
    {
        lock (writing)
        {
            if (signals.Count == 0)
            {
                WatchSignals();
            }

            AtomicFile.Write(stopped ? throw new OperationCanceledException() : path, bytes);
        }
    }

    // The signal's default action follows, so a shell sees that the process was interrupted.
    private void Stop(PosixSignalContext context)
    {
        lock (writing)
        {
            stopped = true;
        }

        Interrupted?.Invoke();
    }
}
