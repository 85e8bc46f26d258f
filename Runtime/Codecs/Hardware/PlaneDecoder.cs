using System.Numerics;
using System.Runtime.InteropServices;
using AssetPipeline.Textures;

namespace AssetPipeline.Codecs.Hardware;

/// <summary>Does on the CPU what the hardware does with a plane.</summary>
internal static class PlaneDecoder
{
    public static Raster Decode(TexturePlane plane, int level)
    {
        ReadOnlySpan<byte> bytes = plane.Levels[level].Span;
        bool wide = plane.Format is PlaneFormat.R16 or PlaneFormat.Rg16 or PlaneFormat.Rgba16;
        var raster = new Raster(plane.LevelWidth(level), plane.LevelHeight(level), wide ? 16 : 8);
        switch (plane.Format)
        {
            case PlaneFormat.Rgba8 or PlaneFormat.Rgba16:
                bytes.CopyTo(raster.Bytes);
                break;
            case PlaneFormat.R8 or PlaneFormat.Rg8:
                SpreadGrey(bytes, raster.Bytes.AsSpan());
                break;
            case PlaneFormat.R16 or PlaneFormat.Rg16:
                SpreadGrey(MemoryMarshal.Cast<byte, ushort>(bytes), raster.Samples16);
                break;
            case PlaneFormat.Bc1 or PlaneFormat.Bc1Alpha:
                Bc1Decoder.Decode(bytes, cutOut: plane.Format == PlaneFormat.Bc1Alpha, raster);
                break;
            default:
                throw new ArgumentException($"{plane.Format} holds no texels.", nameof(plane));
        }

        return raster;
    }

    private static void SpreadGrey<T>(ReadOnlySpan<T> source, Span<T> rgba)
        where T : IMinMaxValue<T>
    {
        int channels = source.Length / (rgba.Length / 4);
        for (int from = 0, to = 0; to < rgba.Length; from += channels, to += 4)
        {
            rgba[to] = rgba[to + 1] = rgba[to + 2] = source[from];
            rgba[to + 3] = channels == 2 ? source[from + 1] : T.MaxValue;
        }
    }
}
