namespace AssetPipeline.Encoders;

/// <summary>What an encoder is asked for, beside the texels.</summary>
internal sealed record EncodeSettings
{
    public Quality Quality { get; init; }

    /// <summary>Null leaves the size and the error to the codec.</summary>
    public Target? Target { get; init; }

    /// <summary>The most colours in a Runs palette: 0 for no palette, and null to choose by the image.</summary>
    public int? Palette { get; init; }

    /// <summary>The most threads to use. It never changes the bytes.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The vectors that kernels run on. It never changes the bytes.</summary>
    public Vectors.VectorWidth VectorWidth { get; init; } = Vectors.Lanes.Widest;

    public CancellationToken Cancellation { get; init; }

    /// <summary>Runs <paramref name="body"/> for each index from 0, on this request's threads, until it is cancelled.</summary>
    public void For(int count, Action<int> body)
    {
        if (Threads > 1 && count > 1)
        {
            try
            {
                Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation }, body);
            }
            catch (AggregateException e)
            {
                System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(e.InnerExceptions[0]);
            }

            return;
        }

        for (int i = 0; i < count; i++)
        {
            Cancellation.ThrowIfCancellationRequested();
            body(i);
        }
    }
}

internal enum Quality { Normal, Fast, Best }
