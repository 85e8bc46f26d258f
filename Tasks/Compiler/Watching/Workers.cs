using System.Collections.Concurrent;

namespace AssetPipeline.Compiler.Watching;

/// <summary>Runs compiles, the newest first. Slow encodes step aside, so that a save never waits behind one.</summary>
internal sealed class Workers : IDisposable
{
    [ThreadStatic]
    private static bool isReplaced;

    private readonly BlockingCollection<Action> waiting = new(new ConcurrentStack<Action>());
    private readonly SemaphoreSlim slowTurns = new(2);

    public Workers()
    {
        for (int i = Math.Clamp(Environment.ProcessorCount / 2, 2, 4); i > 0; i--)
        {
            Start();
        }
    }

    public void Post(Action work) => waiting.Add(work);

    /// <summary>For posted work: hands the queue to another thread, and waits for a turn.</summary>
    public T RunSlowly<T>(Func<T> encode, CancellationToken cancellation)
    {
        isReplaced = true;
        Start();
        slowTurns.Wait(cancellation);
        try
        {
            return encode();
        }
        finally
        {
            slowTurns.Release();
        }
    }

    public void Dispose()
    {
        waiting.Dispose();
        slowTurns.Dispose();
    }

    private void Start() => new Thread(Work) { IsBackground = true }.Start();

    private void Work()
    {
        while (!isReplaced)
        {
            waiting.Take()();
        }
    }
}
