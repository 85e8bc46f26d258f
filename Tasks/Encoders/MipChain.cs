using AssetPipeline.Textures;

namespace AssetPipeline.Encoders;

/// <summary>An encoder's input: the finished texels of every level, all at one bit depth, and what they mean.</summary>
internal sealed record MipChain(TextureInfo Info, IReadOnlyList<Raster> Levels)
{
    /// <summary>The value from 0 to 1 at which the game tests alpha, if it does. An encoder should keep each texel on its side.</summary>
    public double? AlphaCutoff { get; init; }

    /// <summary>Whether colour under zero alpha may change, since nothing shows it.</summary>
    public bool AlphaHidesColor => Info is { Usage: Usage.Color, HasAlpha: true, Alpha: not AlphaMode.Data };
}
