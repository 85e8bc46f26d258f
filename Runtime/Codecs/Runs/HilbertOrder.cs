namespace AssetPipeline.Codecs.Runs;

/// <summary>The order of the texels in an 8×8 block: from the top left corner to the top right one, each beside the last.</summary>
internal static class HilbertOrder
{
    /// <summary>For each position on the curve, its texel as y × 8 + x.</summary>
    public static ReadOnlySpan<byte> Texels =>
    [
        0, 8, 9, 1, 2, 3, 11, 10, 18, 19, 27, 26, 25, 17, 16, 24,
        32, 33, 41, 40, 48, 56, 57, 49, 50, 58, 59, 51, 43, 42, 34, 35,
        36, 37, 45, 44, 52, 60, 61, 53, 54, 62, 63, 55, 47, 46, 38, 39,
        31, 23, 22, 30, 29, 28, 20, 21, 13, 12, 4, 5, 6, 14, 15, 7,
    ];
}
