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
}
