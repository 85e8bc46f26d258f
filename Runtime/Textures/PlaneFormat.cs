namespace AssetPipeline.Textures;

/// <summary>How the GPU holds a <see cref="TexturePlane"/>. The numbers are stored in files.</summary>
internal enum PlaneFormat : byte
{
    // One channel is sampled as opaque grey, and two as grey and alpha.
    R8 = 1, Rg8, Rgba8, R16, Rg16, Rgba16,

    // BC1's fourth colour in three-colour blocks is opaque black in Bc1 and transparent in Bc1Alpha.
    Bc1 = 16, Bc1Alpha, Bc3, Bc4, Bc5, Bc7,

    // Bc5 is sampled as red and green, and this as grey and alpha.
    Bc5GreyAlpha,

    // Unfiltered integers, for a GLSL decoder.
    R8UInt = 32, R16UInt, R32UInt, Rg32UInt, Rgba32UInt,
}

internal static class PlaneFormats
{
    public static bool IsBlocks(this PlaneFormat format) => format is >= PlaneFormat.Bc1 and <= PlaneFormat.Bc5GreyAlpha;

    public static bool IsInteger(this PlaneFormat format) => format >= PlaneFormat.R8UInt;

    /// <summary>The bytes of one texel, or of one 4×4 block.</summary>
    public static int UnitBytes(this PlaneFormat format) => format switch
    {
        PlaneFormat.R8 or PlaneFormat.R8UInt => 1,
        PlaneFormat.Rg8 or PlaneFormat.R16 or PlaneFormat.R16UInt => 2,
        PlaneFormat.Rgba8 or PlaneFormat.Rg16 or PlaneFormat.R32UInt => 4,
        PlaneFormat.Rgba16 or PlaneFormat.Bc1 or PlaneFormat.Bc1Alpha or PlaneFormat.Bc4 or PlaneFormat.Rg32UInt => 8,
        _ => 16,
    };

    public static long LevelBytes(this PlaneFormat format, int width, int height) => format.IsBlocks()
        ? (long)((width + 3) / 4) * ((height + 3) / 4) * format.UnitBytes()
        : (long)width * height * format.UnitBytes();
}
