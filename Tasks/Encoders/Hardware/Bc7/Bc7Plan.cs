namespace AssetPipeline.Encoders.Hardware.Bc7;

/// <summary>What the search tries at one quality.</summary>
internal sealed record Bc7Plan
{
    private static readonly Bc7Plan Fast = new()
    {
        Whole = new(1, 1, false),
        Split = new(1, 1, false),
        Partitions = 16,
        Tries = [0, 1, 0, 0, 0, 0, 0, 1],
    };

    private static readonly Bc7Plan Normal = new()
    {
        Whole = new(1, 2, false),
        Split = new(1, 2, false),
        Partitions = 64,
        Tries = [0, 2, 0, 1, 1, 4, 0, 2],
    };

    private static readonly Bc7Plan Best = new()
    {
        Whole = new(3, 2, true),
        Split = new(1, 2, true),
        Partitions = 64,
        Tries = [2, 5, 2, 4, 8, 4, 0, 6],
    };

    /// <summary>For a line through a whole block, and for one through a subset.</summary>
    public required LineEffort Whole { get; init; }

    /// <inheritdoc cref="Whole"/>
    public required LineEffort Split { get; init; }

    /// <summary>How many partitions are ranked. The format lists the most useful first.</summary>
    public required int Partitions { get; init; }

    /// <summary>For each mode, how many of its best partitions are fitted, or how many of its variants. Mode 6 has one, and is always tried.</summary>
    public required int[] Tries { get; init; }

    public static Bc7Plan For(Quality quality) => quality switch { Quality.Fast => Fast, Quality.Best => Best, _ => Normal };
}
