using System.Numerics;
using AssetPipeline.Encoders.Warp.Packing;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Warp.Texels;

/// <summary>Carries the texels of a kept chart over unchanged.</summary>
internal static class KeptTexels
{
    // How far an old texel may fall from a new one, in texels.
    private const float Tolerance = 0.02f;

    /// <summary>Does nothing for a map whose size keeps its old texels from falling on new ones.</summary>
    public static void Copy(AtlasImage image, AtlasMesh mesh, KeptChart chart, Vector2[] uvs, Raster target)
    {
        var grid = TexelGrid.Of(image);
        Vector2 size = new(target.Width, target.Height);
        Vector2 shift = Vector2.Round(Shift(mesh.Indices[3 * chart.Triangles[0]]));
        if (chart.Triangles.Any(t => Strays(3 * t) || Strays((3 * t) + 1) || Strays((3 * t) + 2)))
        {
            return;
        }

        int words = target.BitDepth / 8;
        foreach (int t in chart.Triangles)
        {
            Corners triangle = Corners.Of(uvs, mesh.Indices, t).Times(size);
            for (int y = First(triangle.Min.Y); y <= Last(triangle.Max.Y, target.Height); y++)
            {
                (float left, float right) = triangle.Extent(y - 0.5f, y + 1.5f);
                for (int x = First(left); left <= right && x <= Last(right, target.Width); x++)
                {
                    Vector2 old = Back(new(x + 0.5f, y + 0.5f)) + shift;
                    int column = TexelGrid.Inside((int)MathF.Floor(old.X), grid.Width, grid.WrapU),
                        row = TexelGrid.Inside((int)MathF.Floor(old.Y), grid.Height, grid.WrapV);
                    int from = (row * grid.Width) + column;
                    image.Raster.Texels.Slice(from * words, words).CopyTo(target.Texels[(((y * target.Width) + x) * words)..]);
                }
            }
        }

        Vector2 Back(Vector2 point) => Silhouette.Turn(point, Vector2.Zero, -chart.Turns & 3);
        Vector2 Shift(int vertex) => (mesh.Uvs[vertex] * grid.Size) - Back(uvs[vertex] * size);
        bool Strays(int corner) => (Shift(mesh.Indices[corner]) - shift).Length() > Tolerance;
        static int First(float at) => Math.Max(0, (int)MathF.Floor(at - 0.5f));
        static int Last(float at, int count) => Math.Min(count - 1, (int)MathF.Ceiling(at - 0.5f));
    }
}
