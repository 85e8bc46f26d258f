using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware;

internal enum Bc1Mode
{
    /// <summary>Three or four colours. Black is never taken from the fourth index, so the blocks mean the same to any reader.</summary>
    Opaque,

    CutOut,

    /// <summary>The colour half of BC3, which has no three-colour blocks.</summary>
    FourColors,
}

/// <summary>Decides which endpoints are tried at each quality. <see cref="Bc1Search{T}"/> keeps the best of them.</summary>
internal readonly struct Bc1Kernel(Quality quality, Bc1Mode mode) : IBlockKernel
{
    // Variance in a block, summed over the channels, under which 5:6:5 rounding outweighs the block's own detail.
    private const float NearlyFlat = 12;

    public static int BlockBytes => 8;

    // How far each end of the palette starts inside the block's extremes, as a share of their distance.
    private static ReadOnlySpan<float> Insets => [0.06f, -0.08f, 0.18f, -0.3f, -0.55f];

    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    public void Encode<T>(in Sixteen<T> texels, Span<T> words)
        where T : unmanaged, ILanes<T>
    {
        Unsafe.SkipInit(out Bc1Search<T> search);
        search.Start(texels, mode == Bc1Mode.CutOut);
        T variance = search.Block.Variance, constant = T.Less(variance, 1e-3f);
        T mostSteps = T.Select(T.Less(search.Block.Count, 16), 2, 3);
        T flat = quality == Quality.Fast ? constant : T.Less(variance, NearlyFlat);
        if (T.Any(flat))
        {
            search.TryMean(mostSteps, flat);
        }

        if (mode != Bc1Mode.FourColors && T.Any(constant))
        {
            search.TryMean(2, constant);
        }

        // Nothing beats the tables on a constant block.
        if (T.Any(~constant))
        {
            search.Block.Project();
            Search(ref search, mostSteps);
        }

        search.Best.Pack(search.Block.HiddenIndices, words);
    }

    [MethodImpl(Compile.Hot)]
    private void Search<T>(ref Bc1Search<T> search, T mostSteps)
        where T : unmanaged, ILanes<T>
    {
        if (quality == Quality.Fast)
        {
            search.TrySpan(mostSteps, 0.03f, 0.03f, reach: 1);
        }
        else if (quality == Quality.Normal)
        {
            search.TrySpan(mostSteps, 0.08f, 0.08f, reach: 1);
            search.TrySpan(mostSteps, -0.12f, 0.03f, reach: 1);
            search.TrySpan(mostSteps, 0.03f, -0.12f, reach: 1);
            search.Refit(reach: 1);
        }
        else
        {
            SearchWidely(ref search, mostSteps);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void SearchWidely<T>(ref Bc1Search<T> search, T mostSteps)
        where T : unmanaged, ILanes<T>
    {
        for (int low = 0; low < Insets.Length; low++)
        {
            for (int high = 0; high < Insets.Length; high++)
            {
                search.TrySpan(mostSteps, Insets[low], Insets[high], reach: 2);
                search.RefitLast(reach: 2);
                if (mode != Bc1Mode.FourColors && low < 3 && high < 3)
                {
                    search.TrySpan(2, Insets[low], Insets[high], reach: 2);
                }
            }
        }

        search.Refit(reach: 2);
        for (int round = 0; round < 2; round++)
        {
            search.TryNeighbors();
            search.Refit(reach: 2);
        }
    }
}
