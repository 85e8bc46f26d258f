using System.Runtime.CompilerServices;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Images.Png;

/// <summary>The fast path for the usual PNG, of 8 bits and not interlaced. It is done before ImageSharp would be compiled.</summary>
internal static unsafe class PlainPng
{
    /// <summary>Bytes inflated at a time: enough to keep zlib in its fast loop, and few enough to stay in cache.</summary>
    private const int BatchLength = 1 << 17;

    private const uint Opaque = 0xFF000000;

    /// <summary>Equals no colour key, since those are opaque.</summary>
    private const uint NoKey = 0;

    public static Raster Decode(PngImage png, PngRows rows, CancellationToken cancellation)
    {
        int width = png.Width;
        int stride = 1 + (width * png.Channels);
        int batchRows = Math.Clamp(BatchLength / stride, 1, png.Height);
        byte[] batch = new byte[(batchRows * stride) + sizeof(uint)];
        uint[] palette = png.Channels == 1 ? ColorsOf(png) : [];
        uint key = png is { Color: PngColor.Rgb, Transparency: [0, byte red, 0, byte green, 0, byte blue] }
            ? Opaque | (uint)(red | (green << 8) | (blue << 16))
            : NoKey;
        var raster = new Raster(width, png.Height);

        // Rows are unfiltered with a texel to each uint, so that three or four channels can go straight into the raster.
        bool direct = png.Channels >= 3 && key == NoKey;
        fixed (byte* filtered = batch, texels = raster.Bytes)
        fixed (uint* scratch = new uint[width])
        {
            uint* above = scratch;
            for (int y = 0; y < png.Height; y++)
            {
                if (y % batchRows == 0)
                {
                    cancellation.ThrowIfCancellationRequested();
                    rows.Read(new Span<byte>(filtered, Math.Min(batchRows, png.Height - y) * stride));
                }

                uint* row = (uint*)texels + ((long)y * width);
                uint* samples = direct ? row : scratch;
                PngFilters.Reverse(
                    filtered + (y % batchRows * stride), png.Channels, above, samples, width, png.Channels == 3 ? Opaque : 0);
                above = samples;
                if (!direct)
                {
                    Expand(samples, png.Channels, palette, key, row, width);
                }
            }
        }

        return raster;
    }

    /// <summary>The texel for each value of a single channel.</summary>
    private static uint[] ColorsOf(PngImage png)
    {
        bool grey = png.Color == PngColor.Grey;
        uint[] colors = new uint[grey ? 256 : png.Palette.Length / 3];
        for (int i = 0; i < colors.Length; i++)
        {
            int alpha = grey ? (png.Transparency is [0, byte key] && key == i ? 0 : 255)
                : i < png.Transparency.Length ? png.Transparency[i]
                : 255;
            int color = grey ? i * 0x010101 : png.Palette[3 * i] | (png.Palette[(3 * i) + 1] << 8) | (png.Palette[(3 * i) + 2] << 16);
            colors[i] = (uint)(color | (alpha << 24));
        }

        return colors;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Expand(uint* samples, int channels, uint[] palette, uint key, uint* row, int width)
    {
        for (int x = 0; x < width; x++)
        {
            uint value = samples[x];
            uint first = (byte)value;
            row[x] = channels switch
            {
                1 => first < palette.Length ? palette[first] : throw ImageFault.OutsidePalette(),
                2 => (first * 0x010101) | (value >> 8 << 24),
                _ => value == key ? value & ~Opaque : value,
            };
        }
    }
}
