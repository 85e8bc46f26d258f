using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware.Bc7;

/// <summary>One way to encode the block in each lane. All but the error are integers.</summary>
internal struct Bc7Candidate<T>
    where T : unmanaged, ILanes<T>
{
    private const int Fields = 13;

    public T Error;

    /// <summary>The mode's number, and what goes in the field after it.</summary>
    public T Mode, Variant;

    /// <summary>Four bits a texel. The second pair is for the channel that modes 4 and 5 keep apart.</summary>
    public T LowIndices, HighIndices, LowAlphaIndices, HighAlphaIndices;

    /// <summary>Two for each subset: RGBA8, as they decode.</summary>
    public Six Endpoints;

    [MethodImpl(Compile.Hot)]
    public void TakeIfBetter(T lanes, in Bc7Candidate<T> other)
    {
        T better = lanes & T.Less(other.Error, Error);
        for (int i = 0; i < Fields; i++)
        {
            ref T field = ref Unsafe.Add(ref Error, i);
            field = T.Select(better, Unsafe.Add(ref Unsafe.AsRef(in other.Error), i), field);
        }
    }

    [InlineArray(6)]
    public struct Six
    {
        private T first;
    }
}
