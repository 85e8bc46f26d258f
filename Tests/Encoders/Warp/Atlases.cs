using System.Numerics;
using AssetPipeline.Encoders.Warp;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Encoders.Warp;

/// <summary>Atlases made by code.</summary>
internal static class Atlases
{
    /// <summary>A grid of square charts, each a grid of quads that spans <paramref name="fill"/> of its cell's side.</summary>
    public static AtlasMesh Squares(int chartsAcross, int quadsAcross, float fill = 0.7f)
    {
        List<Vector2> uvs = [];
        List<int> indices = [];
        int side = quadsAcross + 1;
        for (int chart = 0; chart < chartsAcross * chartsAcross; chart++)
        {
            Vector2 corner = new Vector2(chart % chartsAcross, chart / chartsAcross) + new Vector2((1 - fill) / 2);
            for (int i = 0; i < side * side; i++)
            {
                int at = uvs.Count;
                uvs.Add((corner + (new Vector2(i % side, i / side) * fill / quadsAcross)) / chartsAcross);
                indices.AddRange(i % side < quadsAcross && i / side < quadsAcross
                    ? [at, at + 1, at + side, at + side, at + 1, at + side + 1]
                    : []);
            }
        }

        return new([.. uvs], [.. indices], [.. Enumerable.Repeat(1f, indices.Count / 3)]);
    }

    public static AtlasImage Map(Raster raster, Usage usage = Usage.Color, Wrap wrap = Wrap.Repeat) => new(raster, usage, wrap, wrap);
}
