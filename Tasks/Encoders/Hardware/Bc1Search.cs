using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>
/// The moves of the search for endpoints. Each is scored as it is decoded, and kept only in the lanes where it is better.
/// </summary>
internal struct Bc1Search<T>
    where T : unmanaged, ILanes<T>
{
    public ColorBlock<T> Block;

    public Bc1Candidate<T> Best;

    private Bc1Candidate<T> trial;

    private Bc1Groups<T> groups;

    /// <summary>Starts from one even span, but from the closest match to the mean colour in the flat lanes.</summary>
    /// <returns>The mask of the lanes, flat ones aside, whose texels all lie at the two ends of the span.</returns>
    [MethodImpl(Compile.Hot)]
    public T Start(T steps, float inset, T flat)
    {
        T twoTones = default;
        Best.Steps = steps;
        if (T.Any(~flat))
        {
            groups.Spread(Block, steps, inset, inset);
            Bc1Endpoints.Fit(Block.Count, Block.Sum, groups, ref Best);
            twoTones = ~(flat | T.Less(groups.StepSquares, steps * groups.StepSum));
        }

        if (T.Any(flat))
        {
            Bc1Endpoints.MatchMean(Block.Count, Block.Sum, flat, ref Best);
        }

        Bc1Indices<T>.Assign(Block, ref Best);
        return twoTones;
    }

    /// <summary>Tries the closest match to the mean colour, in the lanes of a mask.</summary>
    [MethodImpl(Compile.Hot)]
    public void TryMean(T steps, T allowed)
    {
        trial.Steps = steps;
        Bc1Endpoints.MatchMean(Block.Count, Block.Sum, T.Bits(-1), ref trial);
        Score(allowed);
    }

    /// <summary>Groups the texels evenly along the principal axis, and tries the endpoints that fit those groups.</summary>
    [MethodImpl(Compile.Hot)]
    public void TrySpan(T steps, float lowInset, float highInset, T allowed)
    {
        groups.Spread(Block, steps, lowInset, highInset);
        Bc1Endpoints.Fit(Block.Count, Block.Sum, groups, ref trial);
        Score(allowed);
    }

    /// <summary>Tries the span of every pair of insets.</summary>
    [MethodImpl(Compile.Hot)]
    public void TrySpans(T steps, ReadOnlySpan<float> insets)
    {
        foreach (float low in insets)
        {
            foreach (float high in insets)
            {
                TrySpan(steps, low, high, T.Bits(-1));
            }
        }
    }

    /// <summary>Tries the endpoints that fit the best indices so far.</summary>
    [MethodImpl(Compile.Hot)]
    public void Refit()
    {
        groups.Tally(Block, Best);
        Bc1Endpoints.Fit(Block.Count, Block.Sum, groups, ref trial);
        Score(T.Bits(-1));
    }

    /// <summary>Moves the best endpoints by one code, in each channel alone and in all three together.</summary>
    [MethodImpl(Compile.Hot)]
    public void TryNeighbors()
    {
        for (int move = 0; move < Bc1Candidate<T>.Moves; move++)
        {
            trial.Move(Best, move);
            Score(T.Bits(-1));
        }
    }

    [MethodImpl(Compile.Inline)]
    private void Score(T allowed)
    {
        Bc1Indices<T>.Assign(Block, ref trial);
        Best.Take(T.Less(trial.Error, Best.Error) & allowed, trial);
    }
}
