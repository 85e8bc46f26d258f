namespace AssetPipeline.Gpu;

/// <summary>The OpenGL enums that the runtime uses.</summary>
internal static partial class GLEnum
{
    public const int MajorVersion = 0x821B, MinorVersion = 0x821C, NumExtensions = 0x821D, Extensions = 0x1F03;
    public const int MaxTextureSize = 0x0D33, MaxTextureMaxAnisotropy = 0x84FF;

    public const int Texture2D = 0x0DE1, Texture0 = 0x84C0, TextureBinding2D = 0x8069,
        ActiveTexture = 0x84E0, MaxCombinedTextureImageUnits = 0x8B4D;
    public const int TextureMagFilter = 0x2800, TextureMinFilter = 0x2801, TextureWrapS = 0x2802, TextureWrapT = 0x2803;
    public const int TextureMaxLevel = 0x813D, TextureMaxAnisotropy = 0x84FE;
    public const int TextureSwizzleG = 0x8E43, TextureSwizzleB = 0x8E44, TextureSwizzleA = 0x8E45;
    public const int Nearest = 0x2600, Linear = 0x2601, NearestMipmapNearest = 0x2700, LinearMipmapLinear = 0x2703;
    public const int Repeat = 0x2901, ClampToEdge = 0x812F, MirroredRepeat = 0x8370;

    public const int PixelUnpackBuffer = 0x88EC, PixelUnpackBufferBinding = 0x88EF;
    public const int UnpackSwapBytes = 0x0CF0, UnpackRowLength = 0x0CF2,
        UnpackSkipRows = 0x0CF3, UnpackSkipPixels = 0x0CF4, UnpackAlignment = 0x0CF5;
    public const int UnpackSkipImages = 0x806D, UnpackImageHeight = 0x806E;
    public const int UnpackCompressedBlockWidth = 0x9127, UnpackCompressedBlockHeight = 0x9128;
    public const int UnpackCompressedBlockDepth = 0x9129, UnpackCompressedBlockSize = 0x912A;

    public const int Red = 0x1903, Green = 0x1904, Rg = 0x8227, Rgba = 0x1908;
    public const int RedInteger = 0x8D94, RgInteger = 0x8228, RgbaInteger = 0x8D99;
    public const int UnsignedByte = 0x1401, UnsignedShort = 0x1403, UnsignedInt = 0x1405;
}
