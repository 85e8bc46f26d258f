using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AssetPipeline.Compiler.Images.Tiff;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Images;

/// <summary>The sides of the picture at which the first stored row and the first stored column lie, numbered as in TIFF and EXIF.</summary>
internal enum Orientation
{
    TopLeft = 1,
    TopRight,
    BottomRight,
    BottomLeft,
    LeftTop,
    RightTop,
    RightBottom,
    LeftBottom,
}

internal static class Orientations
{
    /// <summary>Editors often leave EXIF data malformed. Viewers then show the picture as stored, and so do we.</summary>
    public static Orientation FromExif(ReadOnlySpan<byte> exif)
    {
        try
        {
            return FromTiff(new TiffDirectory(new ImageBytes(exif[(exif.StartsWith("Exif\0\0"u8) ? 6 : 0)..].ToArray())));
        }
        catch (AssetException)
        {
            return Orientation.TopLeft;
        }
    }

    public static Orientation FromTiff(TiffDirectory directory) =>
        directory.Value(TiffTag.Orientation, 1) is >= 1 and <= 8 and long value ? (Orientation)value : Orientation.TopLeft;

    public static bool SwapsSides(this Orientation orientation) => orientation >= Orientation.LeftTop;

    public static Raster Upright(this Orientation orientation, Raster stored)
    {
        if (orientation == Orientation.TopLeft)
        {
            return stored;
        }

        int width = stored.Width;
        int lastRow = (stored.Height - 1) * width;
        (int corner, int right, int down) = orientation switch
        {
            Orientation.TopRight => (width - 1, -1, width),
            Orientation.BottomRight => (lastRow + width - 1, -1, -width),
            Orientation.BottomLeft => (lastRow, 1, -width),
            Orientation.LeftTop => (0, width, 1),
            Orientation.RightTop => (lastRow, -width, 1),
            Orientation.RightBottom => (lastRow + width - 1, -width, -1),
            _ => (width - 1, width, -1),
        };

        Raster upright = orientation.SwapsSides() ? new(stored.Height, width, stored.BitDepth) : new(width, stored.Height, stored.BitDepth);
        if (stored.BitDepth == 8)
        {
            Gather<uint>(stored, upright, corner, right, down);
        }
        else
        {
            Gather<ulong>(stored, upright, corner, right, down);
        }

        return upright;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather<TTexel>(Raster stored, Raster upright, int corner, int right, int down)
        where TTexel : struct
    {
        Span<TTexel> from = MemoryMarshal.Cast<uint, TTexel>(stored.Texels);
        Span<TTexel> to = MemoryMarshal.Cast<uint, TTexel>(upright.Texels);
        for (int y = 0; y < upright.Height; y++)
        {
            Span<TTexel> row = to.Slice(y * upright.Width, upright.Width);
            for (int x = 0, at = corner + (y * down); x < row.Length; x++, at += right)
            {
                row[x] = from[at];
            }
        }
    }
}
