using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>The moves of the search for endpoints. Each is scored as it is decoded, and kept only in the lanes where it is better.</summary>
internal struct Bc1Search<T>
    where T : unmanaged, ILanes<T>
{
    public ColorBlock<T> Block;

    public Bc1Candidate<T> Best;

    private Bc1Candidate<T> trial;

    [MethodImpl(Compile.Inline)]
    public void Start(in Sixteen<T> texels, bool cutOut)
    {
        Block.Load(texels, cutOut);
        Best.Error = float.MaxValue;
    }

    /// <summary>Tries the closest match to the mean colour, in the lanes of a mask.</summary>
    [MethodImpl(Compile.Inline)]
    public void TryMean(T steps, T allowed)
    {
        trial.Steps = steps;
        Bc1Endpoints.MatchMean(Block, ref trial);
        Score(allowed);
    }

    /// <summary>Groups the texels evenly along the principal axis, and tries the endpoints that fit those groups.</summary>
    [MethodImpl(Compile.Hot)]
    public void TrySpan(T steps, float lowInset, float highInset, int reach)
    {
        trial.Steps = steps;
        Bc1Indices<T>.Spread(Block, lowInset, highInset, ref trial);
        RefitLast(reach);
    }

    /// <summary>Tries the endpoints that fit the last trial's indices.</summary>
    [MethodImpl(Compile.Inline)]
    public void RefitLast(int reach)
    {
        Bc1Endpoints.Fit(Block, trial, reach, ref trial);
        Score(T.Bits(-1));
    }

    /// <summary>Tries the endpoints that fit the best indices so far.</summary>
    [MethodImpl(Compile.Inline)]
    public void Refit(int reach)
    {
        Bc1Endpoints.Fit(Block, Best, reach, ref trial);
        Score(T.Bits(-1));
    }

    /// <summary>Moves the best endpoints by one code, in each channel alone and in all three together.</summary>
    [MethodImpl(Compile.Hot)]
    public void TryNeighbors()
    {
        const int AllChannels = 3, Standstill = 4;
        for (int moved = 0; moved <= AllChannels; moved++)
        {
            for (int move = 0; move < 9; move++)
            {
                if (move == Standstill)
                {
                    continue;
                }

                trial.Steps = Best.Steps;
                for (int channel = 0; channel < 3; channel++)
                {
                    int amount = moved == channel || moved == AllChannels ? 1 : 0;
                    T last = channel == 1 ? 63 : 31;
                    trial.From.Channel(channel) = Lanes.Clamp(Best.From.Channel(channel) + (amount * ((move / 3) - 1)), default, last);
                    trial.To.Channel(channel) = Lanes.Clamp(Best.To.Channel(channel) + (amount * ((move % 3) - 1)), default, last);
                }

                Score(T.Bits(-1));
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private void Score(T allowed)
    {
        Bc1Indices<T>.Assign(Block, ref trial);
        Best.TakeIfBetter(trial, allowed);
    }
}
