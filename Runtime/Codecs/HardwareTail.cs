using AssetPipeline.Textures;

namespace AssetPipeline.Codecs;

/// <summary>
/// The lower mip levels of a codec that decodes the top ones itself. They lie in the hardware plane, and levels.glsl blends into them.
/// </summary>
internal static class HardwareTail
{
    /// <param name="texture">The texture, which has no hardware plane if its codec decodes every level.</param>
    /// <param name="firstLevel">The count of the levels above the tail.</param>
    /// <exception cref="InvalidDataException">The plane does not hold exactly the other levels.</exception>
    public static void Validate(StoredTexture texture, int firstLevel)
    {
        (TextureInfo info, TexturePlane? tail) = (texture.Info, texture.Pixels);
        Require.That(
            tail is null
                ? firstLevel == info.LevelCount
                : (tail.Width, tail.Height, tail.Levels.Count)
                    == (info.LevelWidth(firstLevel), info.LevelHeight(firstLevel), info.LevelCount - firstLevel),
            "its mip levels do not have the size that it states");

        // No decoder converts what the tail gives, so under sRGB its format must have an sRGB form.
        Require.That(
            tail?.Format is null or PlaneFormat.Rgba8 or PlaneFormat.Bc1 or PlaneFormat.Bc3 or PlaneFormat.Bc7
                || (!info.Srgb && tail.Format is PlaneFormat.Bc4 or (>= PlaneFormat.R8 and <= PlaneFormat.Rgba16)),
            "its texel format is not that of its codec");
    }
}
