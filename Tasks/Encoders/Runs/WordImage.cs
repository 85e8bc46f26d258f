using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Runs;

/// <summary>What one surface is to hold: a 32-bit word for each texel, row by row.</summary>
internal sealed class WordImage(int width, int height, int depth, byte[] bytes)
{
    public int Width => width;

    public int Height => height;

    /// <summary>The bits of each of a word's channels.</summary>
    public int Depth => depth;

    public ReadOnlySpan<uint> Words => MemoryMarshal.Cast<byte, uint>(bytes);

    /// <summary>Null if every texel must stay as it is.</summary>
    public SeenTexels? Seen { get; private set; }

    public static WordLayout LayoutOf(MipChain chain) => (chain.Info.Channels <= Channels.GreyAlpha, chain.Levels[0].BitDepth) switch
    {
        (true, 8) => WordLayout.GreyAlpha8,
        (true, _) => WordLayout.GreyAlpha16,
        (false, 8) => WordLayout.Rgba8,
        (false, _) => WordLayout.Rgba16,
    };

    /// <summary>The surfaces of one level.</summary>
    public static WordImage[] Of(MipChain chain, int level)
    {
        (Raster raster, WordLayout layout) = (chain.Levels[level], LayoutOf(chain));
        if (layout == WordLayout.Rgba16)
        {
            return [Pair<ushort>(raster, 0, 1), Pair<ushort>(raster, 2, 3)];
        }

        (WordImage image, uint alpha) = layout switch
        {
            WordLayout.Rgba8 => (new WordImage(raster.Width, raster.Height, 8, raster.Bytes), 0xFF000000),
            WordLayout.GreyAlpha8 => (Pair<byte>(raster, 0, 3), 0xFF00u),
            _ => (Pair<ushort>(raster, 0, 3), 0xFFFF0000),
        };

        // Premultiplied colour under zero alpha is black already, or else it is light to be added.
        image.Seen = chain is { AlphaHidesColor: true, Info.Alpha: AlphaMode.Straight } ? new SeenTexels(image, alpha, chain.Info) : null;
        return [image];
    }

    [MethodImpl(Compile.Hot)]
    private static WordImage Pair<T>(Raster raster, int first, int second)
        where T : unmanaged
    {
        byte[] bytes = GC.AllocateUninitializedArray<byte>(raster.Width * raster.Height * sizeof(uint));
        ReadOnlySpan<T> from = MemoryMarshal.Cast<uint, T>(raster.Texels);
        Span<T> to = MemoryMarshal.Cast<byte, T>(bytes.AsSpan());

        // A channel at its maximum takes no bits.
        bytes.AsSpan().Fill(0xFF);
        for (int i = 0, at = 0; i < from.Length; i += 4, at += sizeof(uint) / Unsafe.SizeOf<T>())
        {
            (to[at], to[at + 1]) = (from[i + first], from[i + second]);
        }

        return new(raster.Width, raster.Height, raster.BitDepth, bytes);
    }
}
