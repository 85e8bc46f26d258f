using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>
/// Decides which endpoints are tried. Each quality goes on from where the one below stops, so no block is worse for more effort.
/// The fourth index of a three-colour block is never used for black, so opaque blocks mean the same to any reader.
/// </summary>
/// <param name="quality">The effort.</param>
/// <param name="cutOut">Which texels are shown, or null to ignore alpha.</param>
/// <param name="fourColors">For the colour half of BC3, which has no three-colour blocks and so no cut-out.</param>
internal readonly struct Bc1Kernel(Quality quality, AlphaTest? cutOut = null, bool fourColors = false) : IBlockKernel
{
    // Variances of a block, summed over the channels. Under the first, its texels are all equal. Under the others, 5:6:5 rounding
    // usually or sometimes outweighs its own detail, as in a slow gradient.
    private const float Constant = 1e-3f, Flat = 6, NearlyFlat = 20;

    public static int BlockBytes => 8;

    /// <summary>How far an end of the palette starts inside the block's extremes, as a share of their distance.</summary>
    public static ReadOnlySpan<float> FourColorInsets => [0.16f, 0.04f, -0.12f, -0.4f];

    private static ReadOnlySpan<float> ThreeColorInsets => [0.08f, -0.15f];

    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    public void Encode<T>(in Sixteen<T> texels, Span<T> words)
        where T : unmanaged, ILanes<T>
    {
        Unsafe.SkipInit(out Bc1Search<T> search);
        Search(texels, ref search);
        search.Best.Pack(search.Block.HiddenIndices, words);
    }

    /// <summary>Leaves the block and its best candidate in <paramref name="search"/>.</summary>
    [MethodImpl(Compile.Hot)]
    public void Search<T>(in Sixteen<T> texels, ref Bc1Search<T> search)
        where T : unmanaged, ILanes<T>
    {
        if (cutOut is { } test)
        {
            search.Block.Load(texels, test);
        }
        else
        {
            search.Block.Load(texels);
        }

        T variance = search.Block.Variance, constant = T.Less(variance, Constant), flat = T.Less(variance, Flat);
        T mostSteps = T.Select(T.Less(search.Block.Count, 16), 2, 3);

        // Nothing beats the tables on a constant block, so searching on changes no such lane.
        bool varied = T.Any(~constant);
        if (varied)
        {
            search.Block.Project();
        }

        T twoTones = search.Start(mostSteps, inset: 0.075f, flat);
        if (!fourColors && T.Any(constant))
        {
            search.TryMean(2, constant);
        }

        if (varied && quality != Quality.Fast)
        {
            search.TrySpan(mostSteps, -0.08f, 0.12f, T.Bits(-1));
            search.TrySpan(mostSteps, 0.12f, -0.08f, T.Bits(-1));
            if (T.Any(twoTones))
            {
                PutTonesOnBlends(ref search, mostSteps, twoTones);
            }

            if (quality == Quality.Best)
            {
                SearchWidely(ref search, mostSteps, T.Less(variance, NearlyFlat));
            }
        }
    }

    // An edge between two flat colours leaves the blends unused, yet a blend can hit a colour that no endpoint can.
    [MethodImpl(Compile.Hot)]
    private void PutTonesOnBlends<T>(ref Bc1Search<T> search, T mostSteps, T allowed)
        where T : unmanaged, ILanes<T>
    {
        search.TrySpan(mostSteps, -0.5f, 0, allowed);
        search.TrySpan(mostSteps, 0, -0.5f, allowed);
        search.TrySpan(mostSteps, -1, -1, allowed);
        if (!fourColors)
        {
            search.TrySpan(2, -1, 0, allowed);
            search.TrySpan(2, 0, -1, allowed);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void SearchWidely<T>(ref Bc1Search<T> search, T mostSteps, T nearlyFlat)
        where T : unmanaged, ILanes<T>
    {
        search.TryMean(mostSteps, nearlyFlat);
        search.TrySpans(mostSteps, FourColorInsets);
        if (!fourColors)
        {
            search.TryMean(2, nearlyFlat);
            search.TrySpans(2, ThreeColorInsets);
        }

        search.Refit();
        search.TryNeighbors();
        search.Refit();
    }
}
