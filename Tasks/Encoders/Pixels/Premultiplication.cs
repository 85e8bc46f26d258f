using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Pixels;

/// <summary>Multiplies colour by alpha, in the space that the shader will blend in.</summary>
internal static class Premultiplication
{
    public static void Apply(Raster raster, bool srgb, VectorWidth width)
    {
        // Rows are loaded weighted by alpha, and then stored as if they were not.
        Usage space = srgb ? Usage.Color : Usage.Data;
        RowKernels weighted = RowKernels.For(space, weighted: true, width), plain = RowKernels.For(space, weighted: false, width);
        var row = new LinearRow(raster.Width, 4);
        for (int y = 0; y < raster.Height; y++)
        {
            weighted.Load(raster, y, row);
            plain.Store(row, raster, y);
        }
    }
}
