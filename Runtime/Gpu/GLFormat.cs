using AssetPipeline.Textures;

namespace AssetPipeline.Gpu;

/// <summary>The arguments that describe a plane's format to GL. Block formats have only the first.</summary>
internal readonly record struct GLFormat(int Internal, int Layout = 0, int Type = 0)
{
    public static GLFormat Of(PlaneFormat format, bool srgb) => format switch
    {
        PlaneFormat.R8 => new(0x8229, GLEnum.Red, GLEnum.UnsignedByte),
        PlaneFormat.Rg8 => new(0x822B, GLEnum.Rg, GLEnum.UnsignedByte),
        PlaneFormat.Rgba8 => new(srgb ? 0x8C43 : 0x8058, GLEnum.Rgba, GLEnum.UnsignedByte),
        PlaneFormat.R16 => new(0x822A, GLEnum.Red, GLEnum.UnsignedShort),
        PlaneFormat.Rg16 => new(0x822C, GLEnum.Rg, GLEnum.UnsignedShort),
        PlaneFormat.Rgba16 => new(0x805B, GLEnum.Rgba, GLEnum.UnsignedShort),
        PlaneFormat.Bc1 => new(srgb ? 0x8C4C : 0x83F0),
        PlaneFormat.Bc1Alpha => new(srgb ? 0x8C4D : 0x83F1),
        PlaneFormat.Bc3 => new(srgb ? 0x8C4F : 0x83F3),
        PlaneFormat.Bc4 => new(0x8DBB),
        PlaneFormat.Bc5 or PlaneFormat.Bc5GreyAlpha => new(0x8DBD),
        PlaneFormat.Bc7 => new(srgb ? 0x8E8D : 0x8E8C),
        PlaneFormat.R8UInt => new(0x8232, GLEnum.RedInteger, GLEnum.UnsignedByte),
        PlaneFormat.R16UInt => new(0x8234, GLEnum.RedInteger, GLEnum.UnsignedShort),
        PlaneFormat.R32UInt => new(0x8236, GLEnum.RedInteger, GLEnum.UnsignedInt),
        PlaneFormat.Rg32UInt => new(0x823C, GLEnum.RgInteger, GLEnum.UnsignedInt),
        PlaneFormat.Rgba32UInt => new(0x8D70, GLEnum.RgbaInteger, GLEnum.UnsignedInt),
        _ => throw new ArgumentOutOfRangeException(nameof(format)),
    };
}
