namespace AssetPipeline.Encoders.Hardware.Bc7;

/// <summary>What the search tries at one quality.</summary>
internal sealed record Bc7Plan
{
    private static readonly Bc7Plan Fast = new()
    {
        Whole = new(Starts: 1, Rounds: 1, Thorough: false),
        Partitions = 16,
        Tries = [0, 1, 0, 0, 1, 0, 0, 1],
        TwoSubsetsAbove = 100,
        RotationsAbove = 1500,
    };

    private static readonly Bc7Plan Normal = new()
    {
        Whole = new(Starts: 3, Rounds: 1, Thorough: false),
        Polish = new(Starts: 3, Rounds: 1, Thorough: false),
        PolishWithin = 1.1f,
        Partitions = 64,
        Tries = [1, 2, 1, 1, 1, 1, 0, 2],
        RotationsAbove = 40,
        ThreeSubsetsAbove = 250,
    };

    private static readonly Bc7Plan Best = new()
    {
        Whole = new(Starts: 9, Rounds: 2, Thorough: true),
        Sketch = new(Starts: 3, Rounds: 1, Thorough: false),
        Polish = new(Starts: 9, Rounds: 1, Thorough: true),
        PolishWithin = 1.2f,
        Optimism = 0.4f,
        Partitions = 64,
        Tries = [2, 4, 2, 3, 2, 2, 0, 6],
        ThreeSubsetsAbove = 30,
    };

    /// <summary>For a mode that is tried in one variant only.</summary>
    public required LineEffort Whole { get; init; }

    /// <summary>For each of the variants that a ranking offers.</summary>
    public LineEffort Sketch { get; init; } = new(1, 1, false);

    /// <summary>For the best of a mode's sketches. Without starts, the sketch stands.</summary>
    public LineEffort Polish { get; init; }

    /// <summary>A variant is sketched only if this share of the error that the ranking foresees would beat the best so far.</summary>
    public float Optimism { get; init; } = 0.8f;

    /// <summary>How many times the best error so far a sketch may have, and still be polished.</summary>
    public float PolishWithin { get; init; } = 1;

    /// <summary>The squared error of a block above which a colour channel is tried on a line of its own.</summary>
    public float RotationsAbove { get; init; }

    /// <summary>The squared error of an opaque block above which anything but one line is tried.</summary>
    public float TwoSubsetsAbove { get; init; }

    /// <summary>
    /// The squared error of an opaque block above which modes 0 and 2 are tried. Their endpoints are too coarse to improve a small one.
    /// </summary>
    public float ThreeSubsetsAbove { get; init; } = float.MaxValue;

    /// <summary>How many partitions are ranked. The format lists the most useful first.</summary>
    public required int Partitions { get; init; }

    /// <summary>
    /// For each mode, how many of its best partitions or rotations are sketched. Mode 6 has neither, and is always tried.
    /// </summary>
    public required int[] Tries { get; init; }

    public static Bc7Plan For(Quality quality) => quality switch { Quality.Fast => Fast, Quality.Best => Best, _ => Normal };
}
