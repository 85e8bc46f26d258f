using AssetPipeline.Textures;

namespace AssetPipeline.Encoders;

/// <summary>An encoder's input: the finished texels of every level, all at one bit depth, and what they mean.</summary>
internal sealed record MipChain(TextureInfo Info, IReadOnlyList<Raster> Levels)
{
    /// <summary>Whether colour under zero alpha may change, since nothing shows it.</summary>
    public bool AlphaHidesColor => Info is { Usage: Usage.Color, HasAlpha: true, Alpha: not AlphaMode.Data };
}
