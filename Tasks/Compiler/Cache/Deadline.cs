using System.Diagnostics;

namespace AssetPipeline.Compiler.Cache;

/// <summary>The time that one request has left. Bytes that move earn more, but a fast start saves up no more than the patience.</summary>
internal sealed class Deadline : IDisposable
{
    // The slowest link that is still worth using.
    private const double BytesPerSecond = 250_000;

    private readonly CancellationTokenSource source;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly TimeSpan patience;
    private TimeSpan due;

    public Deadline(TimeSpan patience, params ReadOnlySpan<CancellationToken> others)
    {
        (this.patience, due, source) = (patience, patience, CancellationTokenSource.CreateLinkedTokenSource(others));
        source.CancelAfter(patience);
    }

    public CancellationToken Token => source.Token;

    public TimeSpan Elapsed => clock.Elapsed;

    public static TimeSpan EarnedBy(long bytes) => TimeSpan.FromSeconds(bytes / BytesPerSecond);

    public void Extend(int bytes)
    {
        TimeSpan now = clock.Elapsed;
        var left = TimeSpan.FromTicks(Math.Clamp((due + EarnedBy(bytes) - now).Ticks, 0, patience.Ticks));
        due = now + left;
        source.CancelAfter(left);
    }

    public void Dispose() => source.Dispose();
}
