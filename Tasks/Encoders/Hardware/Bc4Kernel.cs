using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>One channel in eight bytes.</summary>
internal readonly struct Bc4Kernel(Quality quality, Bc4Channel channel) : IBlockKernel
{
    public static int BlockBytes => 8;

    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    public void Encode<T>(in Sixteen<T> texels, Span<T> words)
        where T : unmanaged, ILanes<T>
    {
        Unsafe.SkipInit(out Bc4Search<T> search);
        search.Load(texels, channel);
        search.Encode(quality, words);
    }
}
