using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AssetPipeline.Textures;

namespace AssetPipeline.Codecs.Hardware;

/// <summary>Does on the CPU what the hardware does with a plane.</summary>
internal static class PlaneDecoder
{
    public static Raster Decode(TexturePlane plane, int level)
    {
        Raster raster = Allocate(plane, level);
        Decode(plane.Format, plane.Levels[level].Span, raster);
        return raster;
    }

    /// <summary>An empty raster of a level's size and bit depth.</summary>
    public static Raster Allocate(TexturePlane plane, int level) =>
        new(
            plane.LevelWidth(level),
            plane.LevelHeight(level),
            plane.Format is PlaneFormat.R16 or PlaneFormat.Rg16 or PlaneFormat.Rgba16 ? 16 : 8);

    public static void Decode(PlaneFormat format, ReadOnlySpan<byte> bytes, Raster raster)
    {
        switch (format)
        {
            case PlaneFormat.Rgba8 or PlaneFormat.Rgba16:
                bytes.CopyTo(raster.Bytes);
                break;
            case PlaneFormat.R8 or PlaneFormat.Rg8:
                Spread(bytes, format == PlaneFormat.R8 ? Channels.Grey : Channels.GreyAlpha, raster.Bytes.AsSpan());
                break;
            case PlaneFormat.R16 or PlaneFormat.Rg16:
                Spread(
                    MemoryMarshal.Cast<byte, ushort>(bytes),
                    format == PlaneFormat.R16 ? Channels.Grey : Channels.GreyAlpha,
                    raster.Samples16);
                break;
            case PlaneFormat.Bc3:
                BlockDecoder.Decode(default(Bc3Decoder), bytes, raster);
                break;
            case PlaneFormat.Bc4:
                BlockDecoder.Decode(default(Bc4Decoder), bytes, raster);
                break;
            case PlaneFormat.Bc5 or PlaneFormat.Bc5GreyAlpha:
                BlockDecoder.Decode(new Bc5Decoder(greyAlpha: format == PlaneFormat.Bc5GreyAlpha), bytes, raster);
                break;
            case PlaneFormat.Bc1 or PlaneFormat.Bc1Alpha:
                BlockDecoder.Decode(new Bc1Decoder(cutOut: format == PlaneFormat.Bc1Alpha), bytes, raster);
                break;
            case PlaneFormat.Bc7:
                BlockDecoder.Decode(new Bc7Decoder(), bytes, raster);
                break;
            default:
                throw new ArgumentException($"{format} holds no texels.", nameof(format));
        }
    }

    /// <summary>Makes RGBA of texels that hold only the channels in use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Spread<T>(ReadOnlySpan<T> values, Channels channels, Span<T> rgba)
        where T : IMinMaxValue<T>
    {
        (int count, int step) = ((int)channels, channels >= Channels.Rgb ? 1 : 0);
        for (int from = 0, to = 0; to < rgba.Length; from += count, to += 4)
        {
            (rgba[to], rgba[to + 1], rgba[to + 2]) = (values[from], values[from + step], values[from + (2 * step)]);
            rgba[to + 3] = count % 2 == 0 ? values[from + count - 1] : T.MaxValue;
        }
    }
}
