using AssetPipeline.Codecs.Hardware;
using AssetPipeline.Textures;

namespace AssetPipeline.Codecs.Quilt;

/// <summary>A sample and a recipe for the top mip levels, over a hardware plane with the rest.</summary>
internal sealed class QuiltCodec : Codec
{
    public static readonly QuiltCodec Instance = new();

    public override void Validate(StoredTexture texture)
    {
        Require.That(texture.Data is { Format: PlaneFormat.R32UInt, Levels.Count: 1 }, "its parts are not those of its codec");
        var layout = QuiltLayout.Read(texture);
        Require.That(
            (texture.Data.Width, texture.Data.Height) == (1 << layout.RowShift, layout.DataHeight),
            "its sample does not have the size that it states");
        HardwareTail.Validate(texture, layout.LevelCount);
    }

    public override Raster Decode(StoredTexture texture, int level)
    {
        var layout = QuiltLayout.Read(texture);
        if (level >= layout.LevelCount)
        {
            return PlaneDecoder.Decode(texture.Pixels!, level - layout.LevelCount);
        }

        ReadOnlyMemory<byte> data = texture.Data!.Levels[0];
        var raster = new Raster(texture.Info.LevelWidth(level), texture.Info.LevelHeight(level), layout.BitDepth);
        new QuiltDecoder(layout, data, SampleDecoder.Decode(layout, data.Span, level), level).Decode(0, raster);
        return raster;
    }

    public override GlslDecoder Decoder(StoredTexture texture)
    {
        var layout = QuiltLayout.Read(texture);
        return GlslDecoder.Sampling(
            texture,
            ["quilt.glsl", "levels.glsl"],
            ("FEATHER", (int)layout.Seams),
            ("FORMAT", (int)layout.Format),
            ("CHANNELS", (int)texture.Info.Channels),
            ("TILED", layout.Slots > 0 ? 1 : 0),
            ("LEVELS", layout.LevelCount),
            ("TAIL", texture.Pixels is null ? 0 : 1));
    }
}
