namespace AssetPipeline.Encoders.Hardware.Bc7;

/// <summary>The channels that share a line's indices. As a type argument it lets the JIT drop the work on the others.</summary>
internal interface IChannels
{
    static abstract bool Color { get; }

    static abstract bool Alpha { get; }

    /// <summary>Whether the block's weights and its bounds on alpha apply.</summary>
    static abstract bool Weighted { get; }
}

internal readonly struct PlainColor : IChannels
{
    public static bool Color => true;

    public static bool Alpha => false;

    public static bool Weighted => false;
}

internal readonly struct PlainAlpha : IChannels
{
    public static bool Color => false;

    public static bool Alpha => true;

    public static bool Weighted => false;
}

internal readonly struct WeightedColor : IChannels
{
    public static bool Color => true;

    public static bool Alpha => false;

    public static bool Weighted => true;
}

internal readonly struct WeightedAlpha : IChannels
{
    public static bool Color => false;

    public static bool Alpha => true;

    public static bool Weighted => true;
}

internal readonly struct WeightedColorAndAlpha : IChannels
{
    public static bool Color => true;

    public static bool Alpha => true;

    public static bool Weighted => true;
}
