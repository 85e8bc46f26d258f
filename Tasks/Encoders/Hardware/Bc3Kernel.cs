using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>Alpha as in BC4, then colour as in BC1.</summary>
/// <param name="quality">The effort.</param>
/// <param name="cutoff">The value that the game tests alpha against, if it does.</param>
/// <param name="weighted">Whether a texel's colour shows only as much as its alpha lets it.</param>
internal readonly struct Bc3Kernel(Quality quality, double? cutoff, bool weighted) : IBlockKernel
{
    private readonly Bc4Kernel alpha = new(quality, Bc4Channel.Alpha(24, cutoff));

    public static int BlockBytes => 16;

    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    public void Encode<T>(in Sixteen<T> texels, Span<T> words)
        where T : unmanaged, ILanes<T>
    {
        alpha.Encode(texels, words);
        Unsafe.SkipInit(out Bc1Search<T> search);
        new Bc1Kernel(quality, fourColors: true).Search(texels, ref search);
        if (weighted)
        {
            Unsafe.SkipInit(out AlphaWeighting<T> weighting);
            weighting.Improve(texels, search.Block, quality, ref search.Best);
        }

        search.Best.Pack(default, words[2..]);
    }
}
