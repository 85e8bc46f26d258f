using System.Runtime.CompilerServices;

namespace AssetPipeline.Encoders.Vectors;

/// <summary>How the JIT is to treat a kernel's methods.</summary>
internal static class Compile
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Optimised at its first call, since the process may end before tiering would get to it, and compiled only once.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
