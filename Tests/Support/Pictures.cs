using System.Numerics;
using AssetPipeline.Encoders;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Support;

/// <summary>Small images made by code, and comparisons with what was drawn.</summary>
internal static class Pictures
{
    public static uint Rgba(int red, int green, int blue, int alpha = 255) => (uint)(red | (green << 8) | (blue << 16) | (alpha << 24));

    public static Raster Paint(int width, int height, Func<int, int, uint> texel)
    {
        var raster = new Raster(width, height);
        for (int i = 0; i < width * height; i++)
        {
            raster.Texels[i] = texel(i % width, i / width);
        }

        return raster;
    }

    public static Raster Noise(int width, int height, int seed = 1, bool opaque = true)
    {
        var random = new Random(seed);
        return Paint(width, height, (_, _) => (uint)random.NextInt64(1L << 32) | (opaque ? 0xFF000000 : 0));
    }

    /// <summary>One level of colour.</summary>
    public static MipChain Alone(Raster raster) => new(
        new TextureInfo(raster.Width, raster.Height, 1)
        {
            Channels = raster.Texels.ContainsAnyInRange(0u, 0xFEFFFFFFu) ? Channels.Rgba : Channels.Rgb,
        },
        [raster]);

    public static Vector4[] Normalized(Raster raster) =>
        [.. Enumerable.Range(0, raster.Width * raster.Height).Select(i => raster.BitDepth == 8
            ? new Vector4(raster.Bytes[4 * i], raster.Bytes[(4 * i) + 1], raster.Bytes[(4 * i) + 2], raster.Bytes[(4 * i) + 3]) / 255
            : new Vector4(
                raster.Samples16[4 * i],
                raster.Samples16[(4 * i) + 1],
                raster.Samples16[(4 * i) + 2],
                raster.Samples16[(4 * i) + 3]) / 65535)];

    /// <summary>The largest difference in any channel, on a scale of 0 to 255.</summary>
    public static double MaxDifference(Vector4[] first, Vector4[] second) => first.Length == second.Length
        ? 255 * first.Zip(second, (a, b) => Vector4.Abs(a - b))
            .Select(d => Math.Max(Math.Max(d.X, d.Y), Math.Max(d.Z, d.W)))
            .Aggregate(Math.Max)
        : throw new ArgumentException("The pictures differ in size.");

    public static double MaxDifference(Raster expected, Vector4[] drawn) => MaxDifference(Normalized(expected), drawn);

    public static double MaxDifference(Raster first, Raster second) => MaxDifference(Normalized(first), Normalized(second));
}
