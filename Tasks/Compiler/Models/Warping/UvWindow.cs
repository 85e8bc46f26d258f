using System.Numerics;
using AssetPipeline.Encoders.Warp;
using AssetPipeline.Encoders.Warp.Texels;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Models.Warping;

/// <summary>
/// An atlas whose UVs have been brought into 0 to 1 without changing what they show. Each chart moves by whole tiles, and
/// where one still hangs over an edge, the images are continued past it as their wrap modes would.
/// </summary>
/// <param name="Growth">The images' texels, over those that they had.</param>
internal sealed record UvWindow(Atlas Atlas, double Growth)
{
    /// <summary>In tiles. A longer chart repeats its images, and to unroll them would cost more than the warp gains.</summary>
    private const float LongestChart = 1.25f, LongestWindow = 2.25f;

    /// <summary>How far rounding may put a UV outside, in texels.</summary>
    private const float Slack = 1f / 32;

    /// <returns>Null if the UVs tile the images.</returns>
    public static UvWindow? Of(Atlas atlas)
    {
        Lazy<int[][]> charts = new(() => Charts(atlas.Mesh));
        float[] u = [.. atlas.Mesh.Uvs.Select(uv => uv.X)], v = [.. atlas.Mesh.Uvs.Select(uv => uv.Y)];
        if (Fit(u, charts, [.. atlas.Images.Select(image => (image.Raster.Width, image.WrapU))]) is not { } across
            || Fit(v, charts, [.. atlas.Images.Select(image => (image.Raster.Height, image.WrapV))]) is not { } down)
        {
            return null;
        }

        AtlasImage first = atlas.Images[0];
        return new(
            new(
                atlas.Mesh with { Uvs = [.. u.Zip(v, (x, y) => new Vector2(x, y))] },
                [.. atlas.Images.Select(image => image with { Raster = Continue(image, across, down) })])
            {
                Importance = atlas.Importance is { } mask ? Continue(first with { Raster = mask }, across, down) : null,
            },
            across.Length * down.Length);
    }

    /// <summary>The vertices of each set of triangles that hang together in UV space.</summary>
    private static int[][] Charts(AtlasMesh mesh)
    {
        var sets = new DisjointSets(mesh.Uvs.Length);
        for (int i = 0; i < mesh.Indices.Length; i++)
        {
            sets.Join(mesh.Indices[i - (i % 3)], mesh.Indices[i]);
        }

        return [.. Enumerable.Range(0, mesh.Uvs.Length).GroupBy(sets.Root).Select(chart => chart.ToArray())];
    }

    /// <summary>Rewrites the coordinates of one axis to run from 0 to 1 over the range that it returns.</summary>
    private static Extent? Fit(float[] values, Lazy<int[][]> charts, (int Size, Wrap Wrap)[] images)
    {
        float slack = Slack / images.Max(image => image.Size);
        bool IsInside() => values.All(value => value >= -slack && value <= 1 + slack);

        Wrap wrap = images[0].Wrap;
        if (!IsInside() && wrap != Wrap.Clamp && images.All(image => image.Wrap == wrap))
        {
            foreach (int[] chart in charts.Value)
            {
                float least = chart.Min(vertex => values[vertex]), most = chart.Max(vertex => values[vertex]);
                if (most - least > LongestChart)
                {
                    return null;
                }

                float tile = least >= -slack && most <= 1 + slack ? 0 : MathF.Floor((least / 2) + (most / 2));
                Array.ForEach(
                    chart,
                    vertex => values[vertex] = wrap == Wrap.Mirror && tile % 2 != 0 ? tile + 1 - values[vertex] : values[vertex] - tile);
            }
        }

        // The range must end on a texel's edge in every image, and leave room for the bilinear filter.
        double steps = images.Aggregate(0, (divisor, image) => (int)BigInteger.GreatestCommonDivisor(divisor, image.Size));
        Extent range = IsInside()
            ? new(0, 1)
            : new(
                Math.Min(0, Math.Floor((values.Min() * steps) - 0.5) / steps),
                Math.Max(1, Math.Ceiling((values.Max() * steps) + 0.5) / steps));
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = (float)Math.Clamp((values[i] - range.Start) / range.Length, 0, 1);
        }

        return range.Length <= LongestWindow ? range : null;
    }

    private static Raster Continue(AtlasImage image, Extent across, Extent down) => across.Length * down.Length == 1
        ? image.Raster
        : TexelPicking.Pick(image.Raster, across.Texels(image.Raster.Width, image.WrapU), down.Texels(image.Raster.Height, image.WrapV));

    private readonly record struct Extent(double Start, double End)
    {
        public double Length => End - Start;

        /// <summary>For each column or row of the range, the one of the image that shows there.</summary>
        public int[] Texels(int size, Wrap wrap) =>
            [.. Enumerable.Range((int)Math.Round(Start * size), (int)Math.Round(Length * size)).Select(texel =>
                TexelGrid.Inside(texel, size, wrap))];
    }
}
