using AssetPipeline.Codecs.Hardware;
using AssetPipeline.Textures;

namespace AssetPipeline.Codecs.Runs;

/// <summary>
/// Run-length coded blocks for the top mip levels, over a hardware plane with the rest. A tiny texture may be that plane alone.
/// </summary>
internal sealed class RunsCodec : Codec
{
    public static readonly RunsCodec Instance = new();

    public override void Validate(StoredTexture texture)
    {
        if (texture.Data is null)
        {
            PlainCodec.None.Validate(texture);
            return;
        }

        HardwareTail.Validate(texture, RunsLayout.Read(texture).LevelCount);
    }

    public override Raster Decode(StoredTexture texture, int level)
    {
        if (texture.Data is null)
        {
            return PlainCodec.None.Decode(texture, level);
        }

        var layout = RunsLayout.Read(texture);
        if (level >= layout.LevelCount)
        {
            return PlaneDecoder.Decode(texture.Pixels!, level - layout.LevelCount);
        }

        var raster = new Raster(texture.Info.LevelWidth(level), texture.Info.LevelHeight(level), layout.Words.Depth());
        Span<uint> words = raster.Texels;
        int count = layout.Words.SurfacesPerLevel();
        for (int i = 0; i < count; i++)
        {
            new RunsDecoder(texture.Data.Levels[0].Span, layout.Surfaces[(level * count) + i])
                .Decode(raster.Width, raster.Height, words[i..], step: raster.BitDepth / 8);
        }

        SpreadGrey(layout.Words, words);
        return raster;
    }

    public override GlslDecoder? Decoder(StoredTexture texture)
    {
        if (texture.Data is null)
        {
            return null;
        }

        var layout = RunsLayout.Read(texture);
        return GlslDecoder.Sampling(
            texture,
            ["runs.glsl", "levels.glsl"],
            ("WORDS", (int)layout.Words),
            ("LEVELS", layout.LevelCount),
            ("TAIL", texture.Pixels is null ? 0 : 1),
            ("PALETTES", Any(surface => surface.Values.HasFlag(SurfaceValues.Palette))),
            ("DIRECT", Any(surface => surface.Values.HasFlag(SurfaceValues.Direct))),
            ("REDUCED", Any(surface => surface.Values.HasFlag(SurfaceValues.Direct) && surface.Format.IsReduced)),
            ("FLAT", Any(surface => surface.IsFlat)));

        int Any(Func<Surface, bool> test) => layout.Surfaces.Any(test) ? 1 : 0;
    }

    private static void SpreadGrey(WordLayout layout, Span<uint> words)
    {
        if (layout == WordLayout.GreyAlpha8)
        {
            foreach (ref uint word in words)
            {
                word = ((word & 0xFF) * 0x010101) | ((word & 0xFF00) << 16);
            }
        }
        else if (layout == WordLayout.GreyAlpha16)
        {
            for (int i = 0; i < words.Length; i += 2)
            {
                (words[i], words[i + 1]) = ((words[i] & 0xFFFF) * 0x10001, words[i]);
            }
        }
    }
}
