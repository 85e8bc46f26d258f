using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>Encodes one 4×4 block in each lane. A lane's result must not depend on the other lanes.</summary>
internal interface IBlockKernel
{
    static abstract int BlockBytes { get; }

    /// <param name="texels">RGBA8 as integers, with red in the lowest byte.</param>
    /// <param name="words">Receives the block's 32-bit words in order.</param>
    void Encode<T>(in Sixteen<T> texels, Span<T> words)
        where T : unmanaged, ILanes<T>;
}
