namespace AssetPipeline.Encoders.Hardware;

/// <summary>Where a channel lies in a 32-bit texel, and what its BC4 blocks must keep.</summary>
/// <param name="Shift">The channel's lowest bit.</param>
internal readonly record struct Bc4Channel(int Shift)
{
    /// <summary>Whether it has 16 bits. Blends are then judged unrounded, as GPUs give them.</summary>
    public bool Wide { get; init; }

    /// <summary>Whether 0 and 255 stay exact, as in alpha and masks, where they mean "none" and "all".</summary>
    public bool KeepsExtremes { get; init; }

    /// <summary>The lowest value that passes an alpha test, or 0 if there is none. Each texel stays on its side.</summary>
    public int LeastPassing { get; init; }

    public static Bc4Channel Alpha(int shift, double? cutoff) =>
        new(shift) { KeepsExtremes = true, LeastPassing = cutoff is double value ? AlphaTest.At(value).LeastAlpha : 0 };
}
