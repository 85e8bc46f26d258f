using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware.Bc7;

/// <summary>Searches BC7's modes for the block in each lane.</summary>
internal readonly struct Bc7Kernel(Quality quality, AlphaRule alpha) : IBlockKernel
{
    private readonly Bc7Plan plan = Bc7Plan.For(quality);

    public static int BlockBytes => 16;

    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    public unsafe void Encode<T>(in Sixteen<T> texels, Span<T> words)
        where T : unmanaged, ILanes<T>
    {
        // On the stack a vector could straddle two cache lines.
        const int CacheLine = 64;
        byte* memory = stackalloc byte[sizeof(Bc7Search<T>) + CacheLine];
        ref Bc7Search<T> search = ref *(Bc7Search<T>*)(((nint)memory + CacheLine - 1) & -CacheLine);
        search.Run(texels, plan, alpha);
        Bc7Packer.Pack(search.Best, words);
    }
}
