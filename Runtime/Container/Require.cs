using System.Diagnostics.CodeAnalysis;

namespace AssetPipeline;

/// <summary>The check that readers and decoders make of bytes that they did not write.</summary>
internal static class Require
{
    /// <exception cref="InvalidDataException">The condition does not hold.</exception>
    public static void That([DoesNotReturnIf(false)] bool condition, string fault)
    {
        if (!condition)
        {
            throw new InvalidDataException(fault);
        }
    }
}
