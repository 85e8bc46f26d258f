using System.Runtime.CompilerServices;

namespace AssetPipeline.Encoders.Vectors;

/// <summary>One value for each texel of a 4×4 block, row by row.</summary>
[InlineArray(16)]
internal struct Sixteen<T>
{
    private T first;
}
