using System.Runtime.CompilerServices;
using AssetPipeline.Codecs;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Hardware;

/// <summary>BC4 and BC5: one or two independent channels, at four bits a texel each.</summary>
internal static class RgtcEncoder
{
    private const int Green = 1, Alpha = 3;

    /// <summary>Keeps red.</summary>
    public static StoredTexture EncodeBc4(MipChain chain, EncodeSettings settings) =>
        new(
            chain.Info,
            Compression.BC4,
            BlockRows.EncodePlane(PlaneFormat.Bc4, Levels(chain, Green), new Bc4Kernel(settings.Quality, Red(chain)), settings));

    /// <summary>Keeps the grey and alpha of a grey image, and the red and green of any other.</summary>
    public static StoredTexture EncodeBc5(MipChain chain, EncodeSettings settings)
    {
        bool grey = chain.Info is { Channels: Channels.Grey or Channels.GreyAlpha, Usage: not Usage.Normal };
        Bc4Channel first = Red(chain);
        Bc4Channel second = grey ? Bc4Channel.Alpha(8 * Alpha, chain.AlphaCutoff) : first with { Shift = 8 * Green };
        second = first.Wide ? second with { Shift = 16, Wide = true } : second;
        var kernel = new Bc5Kernel(new(settings.Quality, first), new(settings.Quality, second));
        return new(
            chain.Info,
            Compression.BC5,
            BlockRows.EncodePlane(
                grey ? PlaneFormat.Bc5GreyAlpha : PlaneFormat.Bc5, Levels(chain, grey ? Alpha : Green), kernel, settings));
    }

    private static Bc4Channel Red(MipChain chain) =>
        new(0) { Wide = chain.Levels[0].BitDepth == 16, KeepsExtremes = chain.Info.Usage != Usage.Normal };

    private static IReadOnlyList<Raster> Levels(MipChain chain, int second) =>
        chain.Levels[0].BitDepth == 8 ? chain.Levels : [.. chain.Levels.Select(level => Pairs(level, second))];

    // A kernel's texel is 32 bits, which hold red and one more channel of 16.
    [MethodImpl(Compile.Hot)]
    private static Raster Pairs(Raster level, int second)
    {
        var pairs = new Raster(level.Width, level.Height);
        ReadOnlySpan<ulong> texels = level.Texels16;
        Span<uint> words = pairs.Texels;
        for (int i = 0; i < words.Length; i++)
        {
            words[i] = (ushort)texels[i] | ((uint)(texels[i] >> (16 * second)) << 16);
        }

        return pairs;
    }
}
