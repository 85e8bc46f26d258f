using System.Numerics;

namespace AssetPipeline.Encoders.Warp.Packing;

/// <summary>Charts on a sheet: the size of the first image, and a UV for each vertex.</summary>
internal sealed record Layout(SheetSize Size, Vector2[] Uvs, IReadOnlyList<KeptChart> Kept)
{
    /// <summary>The width, in texels, of the band that each chart has to itself.</summary>
    public float Gutter { get; init; }
}

/// <summary>A chart that was only moved by whole texels and quarter turns.</summary>
internal sealed record KeptChart(int[] Triangles, int Turns);
