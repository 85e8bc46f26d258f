using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Images;

/// <summary>
/// Rearranges channels. A swizzle is four letters that give the source of red, green, blue and alpha: <c>r</c>, <c>g</c>, <c>b</c>,
/// <c>a</c>, <c>0</c> or <c>1</c>.
/// </summary>
internal static class Swizzle
{
    public const string Identity = "rgba", Opaque = "rgb1", Grey = "rrr1", GreyAlpha = "rrrg";

    private const string Sources = "rgba01";

    public static bool IsValid(string swizzle) => swizzle.Length == 4 && swizzle.All(Sources.Contains);

    /// <summary>The one swizzle that does what <paramref name="first"/> and then <paramref name="second"/> do.</summary>
    public static string Compose(string first, string second) =>
        string.Concat(second.Select(letter => (first + "01")[Sources.IndexOf(letter)]));

    public static void MakeOpaque(Raster raster)
    {
        (uint alpha, int step) = raster.BitDepth == 8 ? (0xFF000000u, 1) : (0xFFFF0000u, 2);
        Span<uint> words = raster.Texels;
        for (int i = step - 1; i < words.Length; i += step)
        {
            words[i] |= alpha;
        }
    }

    public static void Apply(string swizzle, Raster raster)
    {
        if (raster.BitDepth == 8)
        {
            Apply(swizzle, raster.Bytes.AsSpan());
        }
        else
        {
            Apply(swizzle, raster.Samples16);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Apply<T>(string swizzle, Span<T> samples)
        where T : unmanaged, IMinMaxValue<T>
    {
        (int red, int green, int blue, int alpha) =
            (Sources.IndexOf(swizzle[0]), Sources.IndexOf(swizzle[1]), Sources.IndexOf(swizzle[2]), Sources.IndexOf(swizzle[3]));
        Span<T> held = [default, default, default, default, T.MinValue, T.MaxValue];
        for (int i = 0; i < samples.Length; i += 4)
        {
            (held[0], held[1], held[2], held[3]) = (samples[i], samples[i + 1], samples[i + 2], samples[i + 3]);
            (samples[i], samples[i + 1], samples[i + 2], samples[i + 3]) = (held[red], held[green], held[blue], held[alpha]);
        }
    }
}
