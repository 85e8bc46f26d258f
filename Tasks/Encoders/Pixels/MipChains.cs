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
            FinishAlpha(source, levels, info, options.AlphaCutoff, settings);
        }

        return new(info, levels) { AlphaCutoff = info.HasAlpha ? options.AlphaCutoff : null };
    }

    private static void FinishAlpha(Raster source, Raster[] levels, TextureInfo info, double? cutoff, EncodeSettings settings)
    {
        AlphaCoverage? coverage = cutoff is double value ? new(source, value) : null;
        settings.For(levels.Length, level =>
        {
            if (levels[level] != source)
            {
                coverage?.Restore(levels[level]);
            }

            if (info.Alpha == AlphaMode.Premultiply)
            {
                Premultiplication.Apply(levels[level], info.Srgb, settings.VectorWidth);
            }
            else if (info.Alpha == AlphaMode.Straight)
            {
                ColorBleed.Apply(levels[level], info.Sampling);
            }
        });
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
