using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Pixels;

/// <summary>Finds an image's channels from its content, since editors save grey as RGB and opaque images with alpha.</summary>
internal static class ChannelsInUse
{
    [MethodImpl(Vectors.Compile.Hot)]
    public static Channels Of(Raster raster)
    {
        // A word holds two texels of 8 bits or one of 16. Shifted down by a channel, grey equals itself in red and green.
        (ulong alpha, ulong redAndGreen) =
            raster.BitDepth == 8 ? (0xFF000000FF000000, 0x0000FFFF0000FFFFul) : (0xFFFF000000000000, 0x00000000FFFFFFFFul);
        int shift = raster.BitDepth;
        ulong common = raster.Texels.Length % 2 == 0 ? ulong.MaxValue : raster.Texels[^1] * 0x100000001ul;
        ulong difference = common ^ (common >> shift);
        foreach (ulong word in MemoryMarshal.Cast<uint, ulong>(raster.Texels))
        {
            common &= word;
            difference |= word ^ (word >> shift);
        }

        bool grey = (difference & redAndGreen) == 0, opaque = (common & alpha) == alpha;
        return grey ? (opaque ? Channels.Grey : Channels.GreyAlpha) : (opaque ? Channels.Rgb : Channels.Rgba);
    }
}
