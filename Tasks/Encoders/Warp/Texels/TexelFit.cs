using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Encoders.Warp.Packing;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Warp.Texels;

/// <summary>
/// Chooses the texels of a new image so that, read bilinearly through new UVs, it looks most like the old one over the model's surface.
/// </summary>
internal sealed class TexelFit
{
    // Samples along one axis: for each new texel at least, and for each old one.
    private const float PerNewTexel = 3, PerOldTexel = 1.4f;

    // A triangle without area still counts for this share of the mean, since a skin or a morph target may open it.
    private const float LeastDensity = 1e-3f;

    // What hidden colour counts for. Filtering and mip levels bring some of it out.
    private const float LeastOpacity = 0.02f;

    private readonly Sampler source;
    private readonly AtlasMesh mesh;
    private readonly Vector2[] uvs;
    private readonly TexelGrid grid;
    private readonly EncodeSettings settings;

    private TexelFit(AtlasImage image, AtlasMesh mesh, Vector2[] uvs, TexelGrid grid, EncodeSettings settings) =>
        (source, this.mesh, this.uvs, this.grid, this.settings) = (new(image), mesh, uvs, grid, settings);

    /// <summary>The image for a layout of the mesh's charts.</summary>
    public static Raster Moved(AtlasImage image, AtlasMesh mesh, Layout layout, SheetSize size, EncodeSettings settings)
    {
        Raster raster = new TexelFit(image, mesh, layout.Uvs, new(size.Width, size.Height, Wrap.Clamp, Wrap.Clamp), settings)
            .Fit(background: null);
        foreach (KeptChart chart in layout.Kept)
        {
            KeptTexels.Copy(image, mesh, chart, layout.Uvs, raster);
        }

        return raster;
    }

    /// <summary>The image at another size under the same UVs, which lie from 0 to 1. What no triangle reads is scaled by Lanczos.</summary>
    public static Raster Scaled(AtlasImage image, AtlasMesh mesh, SheetSize size, EncodeSettings settings) =>
        new TexelFit(image, mesh, mesh.Uvs, new(size.Width, size.Height, image.WrapU, image.WrapV), settings)
            .Fit(Lanczos.Filter(new(image), size.Width, size.Height, settings));

    private Raster Fit(Vector4[]? background)
    {
        bool hidesColor = source.Image.AlphaIsOpacity
            && Pixels.ChannelsInUse.Of(source.Image.Raster) is Channels.Rgba or Channels.GreyAlpha;
        Vector4[]? colors = hidesColor ? Solve((Vector4[]?)background?.Clone(), byOpacity: true) : null;
        Vector4[] texels = Solve(background, byOpacity: false);
        for (int i = 0; i < colors?.Length; i++)
        {
            texels[i] = colors[i] with { W = texels[i].W };
        }

        return source.Store(texels, grid.Width, grid.Height);
    }

    private Vector4[] Solve(Vector4[]? background, bool byOpacity)
    {
        var equations = new NormalEquations(grid);
        double total = mesh.Areas.Sum(area => (double)area);
        for (int t = 0; t < mesh.Areas.Length; t++)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            Corners from = Corners.Of(mesh.Uvs, mesh.Indices, t), to = Corners.Of(uvs, mesh.Indices, t).Times(grid.Size);
            float area = Math.Abs(to.SignedArea),
                weight = Math.Max((float)(mesh.Areas[t] / total * grid.Count), LeastDensity * (area + 0.1f));
            if (area < 1 || area < to.LongestEdge / 2)
            {
                AddSliver(equations, from, to, weight, byOpacity);
            }
            else
            {
                AddTriangle(equations, from, to, weight / area, byOpacity);
            }
        }

        Vector4[] texels = background ?? new Vector4[grid.Count];
        bool[] read = equations.Average(texels);
        if (background is null)
        {
            Padding.Fill(texels, read, grid.Width);
        }

        equations.Solve(texels, round: source.Image is { Raster.BitDepth: 8, Usage: not Usage.Normal }, settings.Cancellation);
        return texels;
    }

    // Samples lie on a grid within the new texels, as fine along each axis as the squeezed old texels need.
    [MethodImpl(Compile.Hot)]
    private void AddTriangle(NormalEquations equations, Corners from, Corners to, float density, bool byOpacity)
    {
        (Vector2 b, Vector2 c, Vector2 oldB, Vector2 oldC) = (to.B - to.A, to.C - to.A, from.B - from.A, from.C - from.A);
        Vector2 alongX = ((oldB * c.Y) - (oldC * b.Y)) / (2 * to.SignedArea), alongY = ((oldC * b.X) - (oldB * c.X)) / (2 * to.SignedArea);
        (float columns, float rows) = (Rate(alongX), Rate(alongY));
        float weight = density / (columns * rows), step = 1 / columns;
        for (int row = (int)MathF.Ceiling((to.Min.Y * rows) - 0.5f); row + 0.5f < to.Max.Y * rows; row++)
        {
            float y = (row + 0.5f) / rows;
            (float left, float right) = to.Extent(y, y);
            Vector2 start = from.A + (alongY * (y - to.A.Y));
            for (int column = left <= right ? (int)MathF.Ceiling((left * columns) - 0.5f) : 0; column + 0.5f < right * columns; column++)
            {
                float x = (column + 0.5f) * step;
                Add(equations, new(x, y), start + (alongX * (x - to.A.X)), weight, byOpacity);
            }
        }

        // An edge can reach a texel that no sample of the grid does.
        for (int i = 0, count = 1 + (int)(1.5f * to.LongestEdge); i < count; i++)
        {
            float along = (float)i / count;
            Add(equations, to.At(along, 0), from.At(along, 0), weight / 64, byOpacity);
            Add(equations, to.At(1 - along, along), from.At(1 - along, along), weight / 64, byOpacity);
            Add(equations, to.At(0, 1 - along), from.At(0, 1 - along), weight / 64, byOpacity);
        }

        float Rate(Vector2 perTexel) => Math.Max(PerNewTexel, MathF.Ceiling(PerOldTexel * (perTexel * source.Grid.Size).Length()));
    }

    // A grid could miss a small or thin triangle, so this one takes a lattice of its own, whose step is the golden ratio.
    [MethodImpl(Compile.Hot)]
    private void AddSliver(NormalEquations equations, Corners from, Corners to, float weight, bool byOpacity)
    {
        Corners old = from.Times(source.Grid.Size);
        int count = 6
            + (int)Math.Max(PerNewTexel * PerNewTexel * to.LongestEdge / 2, PerOldTexel * (old.LongestEdge + Math.Abs(old.SignedArea)));
        for (int i = 0; i < count; i++)
        {
            float far = MathF.Sqrt((i + 0.5f) / count), side = (unchecked(((uint)i * 2654435769u) + (1u << 31)) >> 8) / 16777216f;
            Add(equations, to.At(far * side, far * (1 - side)), from.At(far * side, far * (1 - side)), weight / count, byOpacity);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Add(NormalEquations equations, Vector2 at, Vector2 oldUv, float weight, bool byOpacity)
    {
        Vector4 value = source.Bilinear(oldUv);
        equations.Add(at, value, byOpacity ? weight * (LeastOpacity + (value.W * value.W / (255 * 255))) : weight);
    }
}
