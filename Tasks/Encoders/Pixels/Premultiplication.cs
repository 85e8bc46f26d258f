using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Pixels;

/// <summary>Multiplies colour by alpha, in the space that the shader will blend in.</summary>
internal static class Premultiplication
{
    public static void Apply(Raster raster, bool srgb, VectorWidth width) => Convert(raster, srgb, multiply: true, width);

    public static void Undo(Raster raster, bool srgb, VectorWidth width) => Convert(raster, srgb, multiply: false, width);

    // To multiply, rows are loaded weighted by alpha, and then stored as if they were not.
    private static void Convert(Raster raster, bool srgb, bool multiply, VectorWidth width)
    {
        Usage space = srgb ? Usage.Color : Usage.Data;
        RowKernels from = RowKernels.For(space, weighted: multiply, width), to = RowKernels.For(space, weighted: !multiply, width);
        var row = new LinearRow(raster.Width, 4);
        for (int y = 0; y < raster.Height; y++)
        {
            from.Load(raster, y, row);
            to.Store(row, raster, y);
        }
    }

    /// <summary>A copy with its stored colour divided by alpha again.</summary>
    [MethodImpl(Compile.Hot)]
    public static Raster Undo(Raster premultiplied)
    {
        var straight = new Raster(premultiplied.Width, premultiplied.Height, premultiplied.BitDepth, [.. premultiplied.Bytes]);
        Span<byte> bytes = straight.Bytes;
        Span<ushort> shorts = straight.Samples16;
        for (int i = 0; i < 4 * straight.Width * straight.Height; i++)
        {
            if (straight.BitDepth == 8)
            {
                bytes[i] = i % 4 == 3 ? bytes[i] : (byte)Divide(bytes[i], bytes[i | 3], byte.MaxValue);
            }
            else
            {
                shorts[i] = i % 4 == 3 ? shorts[i] : (ushort)Divide(shorts[i], shorts[i | 3], ushort.MaxValue);
            }
        }

        return straight;

        static uint Divide(uint color, uint alpha, uint most) => Math.Min(most, ((color * most) + (alpha / 2)) / Math.Max(1, alpha));
    }
}
