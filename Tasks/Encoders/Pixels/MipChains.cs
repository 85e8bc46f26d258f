using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Pixels;

/// <summary>Turns a source image into an encoder's input.</summary>
internal static class MipChains
{
    /// <summary>The source may be changed, and may become level 0.</summary>
    public static MipChain Prepare(Raster source, PixelOptions options, Sampling sampling, EncodeSettings settings)
    {
        if (options.FlipY)
        {
            FlipY(source);
        }

        if (options.InvertGreen)
        {
            InvertGreen(source);
        }

        (int width, int height) = options.Fit(source.Width, source.Height);
        TextureInfo info = options.Describe(width, height, ChannelsInUse.Of(source), sampling);
        Raster top = (width, height) == (source.Width, source.Height) ? source : Resampler.Scale(source, width, height, info, settings);
        Raster[] levels = Pyramid.Build(top, info, settings);
        if (info.HasAlpha)
        {
            AlphaCoverage? coverage = options.AlphaCutoff is double cutoff ? new(source, cutoff) : null;
            settings.For(levels.Length, level => FinishAlpha(levels[level], info, levels[level] == source ? null : coverage, settings));
        }

        return new(info, levels) { AlphaCutoff = info.HasAlpha ? options.AlphaCutoff : null };
    }

    /// <summary>What follows the filtering of a level: its coverage is restored, and its colour readied for the GPU's own filter.</summary>
    public static void FinishAlpha(Raster level, TextureInfo info, AlphaCoverage? coverage, EncodeSettings settings)
    {
        coverage?.Restore(level);
        if (info is { HasAlpha: true, Alpha: AlphaMode.Premultiply })
        {
            Premultiplication.Apply(level, info.Srgb, settings.VectorWidth);
        }
        else if (info is { HasAlpha: true, Alpha: AlphaMode.Straight })
        {
            ColorBleed.Apply(level, info.Sampling);
        }
    }

    private static void FlipY(Raster raster)
    {
        byte[] held = new byte[raster.Rows(0, 1).Length];
        for (int y = 0; y < raster.Height / 2; y++)
        {
            Span<byte> top = raster.Rows(y, 1), bottom = raster.Rows(raster.Height - 1 - y, 1);
            top.CopyTo(held);
            bottom.CopyTo(top);
            held.CopyTo(bottom);
        }
    }

    private static void InvertGreen(Raster raster)
    {
        (uint green, int step) = raster.BitDepth == 8 ? (0xFF00u, 1) : (0xFFFF0000u, 2);
        Span<uint> words = raster.Texels;
        for (int i = 0; i < words.Length; i += step)
        {
            words[i] ^= green;
        }
    }
}
