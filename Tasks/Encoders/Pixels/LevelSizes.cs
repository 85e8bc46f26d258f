using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Pixels;

/// <summary>What mip levels take in a format, before they are encoded.</summary>
internal static class LevelSizes
{
    /// <summary>The bytes of a texture's levels from <paramref name="firstLevel"/> on.</summary>
    public static long Bytes(PlaneFormat format, TextureInfo info, int firstLevel = 0) =>
        Enumerable.Range(firstLevel, info.LevelCount - firstLevel).Sum(level =>
            format.LevelBytes(info.LevelWidth(level), info.LevelHeight(level)));
}
