using System.Numerics;
using AssetPipeline.Encoders.Warp;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Encoders.Warp.Shaping;

/// <summary>Small atlases made of grids of triangles, with positions given in texels.</summary>
internal static class Sheets
{
    public const int Side = 256;

    /// <summary>A grid whose every corner is a vertex of its own, placed by a function of the unit square.</summary>
    public static Vector2[] Grid(int cells, Func<float, float, Vector2> place) =>
    [
        .. from y in Enumerable.Range(0, cells)
           from x in Enumerable.Range(0, cells)
           from corner in new (int X, int Y)[] { (0, 0), (1, 0), (0, 1), (0, 1), (1, 0), (1, 1) }
           select place((float)(x + corner.X) / cells, (float)(y + corner.Y) / cells),
    ];

    public static Vector2[] Square(float left, float top, float side, int cells = 8) =>
        Grid(cells, (u, v) => new(left + (u * side), top + (v * side)));

    public static AtlasMesh Mesh(params Vector2[] corners) =>
        new(
            [.. corners.Select(corner => corner / Side)],
            [.. Enumerable.Range(0, corners.Length)],
            [.. Enumerable.Repeat(1f, corners.Length / 3)]);

    public static Raster Grey(Func<int, int, double> value)
    {
        Raster raster = new(Side, Side);
        for (int i = 0; i < Side * Side; i++)
        {
            raster.Texels[i] = 0xFF000000 | (0x010101u * (byte)value(i % Side, i / Side));
        }

        return raster;
    }

    public static double Ripples(int x, int y) => 128 + (50 * Math.Sin(x * 0.7)) + (50 * Math.Sin(y * 0.7));

    public static Atlas Atlas(Vector2[] corners, params Func<int, int, double>[] images) =>
        new(Mesh(corners), [.. images.Select(image => new AtlasImage(Grey(image), Usage.Color, Wrap.Clamp, Wrap.Clamp))]);
}
