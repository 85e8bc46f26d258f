namespace AssetPipeline.Codecs.Hardware;

/// <summary>One of BC7's eight block layouts. The widths are in bits, and those of endpoints leave out the p-bit.</summary>
/// <param name="Number">The count of zero bits that start the block.</param>
/// <param name="Subsets">The groups of texels, each with its own two endpoints.</param>
/// <param name="PartitionBits">Chooses which texel is in which subset.</param>
/// <param name="ColorBits">Of an endpoint's red, green and blue.</param>
/// <param name="AlphaBits">Of an endpoint's alpha. With none, the block is opaque.</param>
/// <param name="PBits">The low bits that a subset's channels share: none, one for both endpoints, or one for each.</param>
/// <param name="IndexBits">Of a texel's index.</param>
/// <param name="SecondIndexBits">Of its second index, where one channel is interpolated apart from the others.</param>
internal sealed record Bc7Mode(
    int Number, int Subsets, int PartitionBits, int ColorBits, int AlphaBits, int PBits, int IndexBits, int SecondIndexBits)
{
    public static readonly Bc7Mode[] All =
    [
        new(0, 3, 4, 4, 0, 2, 3, 0),
        new(1, 2, 6, 6, 0, 1, 3, 0),
        new(2, 3, 6, 5, 0, 0, 2, 0),
        new(3, 2, 6, 7, 0, 2, 2, 0),
        new(4, 1, 0, 5, 6, 0, 2, 3),
        new(5, 1, 0, 7, 8, 0, 2, 2),
        new(6, 1, 0, 7, 7, 2, 4, 0),
        new(7, 2, 6, 5, 5, 2, 2, 0),
    ];

    /// <summary>
    /// The field after the mode. It is the partition, or else the channel that trades places with alpha (two bits) and, in mode 4,
    /// a bit that gives colour the second indices.
    /// </summary>
    public int VariantBits { get; } = Number switch { 4 => 3, 5 => 2, _ => PartitionBits };
}
