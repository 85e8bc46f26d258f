namespace AssetPipeline.Encoders.Hardware.Bc7;

internal enum AlphaRole
{
    /// <summary>A channel like the others.</summary>
    Data,

    /// <summary>Opacity, by which an error in colour will be multiplied. 0 and 255 are kept exactly.</summary>
    Straight,

    /// <summary>Opacity, by which colour has been multiplied. 0 and 255 are kept exactly.</summary>
    Premultiplied,
}

/// <summary>What an encoding must respect in alpha.</summary>
/// <param name="Role">What alpha means.</param>
/// <param name="LeastShown">The lowest alpha that passes the game's test, or 0 without one. No texel changes sides.</param>
internal readonly record struct AlphaRule(AlphaRole Role, int LeastShown = 0)
{
    /// <summary>Whether alpha needs no care that colour does not get, so that the two may trade places.</summary>
    public bool IsFree => Role == AlphaRole.Data && LeastShown == 0;
}
