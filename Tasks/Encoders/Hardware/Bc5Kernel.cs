using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>Two channels, each on its own as in BC4.</summary>
internal readonly struct Bc5Kernel(Bc4Kernel first, Bc4Kernel second) : IBlockKernel
{
    public static int BlockBytes => 16;

    [MethodImpl(Compile.Inline)]
    public void Encode<T>(in Sixteen<T> texels, Span<T> words)
        where T : unmanaged, ILanes<T>
    {
        first.Encode(texels, words);
        second.Encode(texels, words[2..]);
    }
}
