using AssetPipeline.Textures;

namespace AssetPipeline.Codecs.Hardware;

/// <summary>A codec whose texture is one plane that the hardware samples unaided.</summary>
internal class PlainCodec(params PlaneFormat[] formats) : Codec
{
    public static readonly PlainCodec None = new(
        PlaneFormat.R8, PlaneFormat.Rg8, PlaneFormat.Rgba8, PlaneFormat.R16, PlaneFormat.Rg16, PlaneFormat.Rgba16);

    public static readonly PlainCodec Bc1 = new(PlaneFormat.Bc1, PlaneFormat.Bc1Alpha);

    public static readonly PlainCodec Bc3 = new(PlaneFormat.Bc3);

    public static readonly PlainCodec Bc7 = new(PlaneFormat.Bc7);

    public override void Validate(StoredTexture texture)
    {
        Require.That(texture is { Pixels: not null, Data: null, Parameters: [] }, "its parts are not those of its codec");
        Require.That(formats.Contains(texture.Pixels.Format), "its texel format is not that of its codec");
        Require.That(
            (texture.Pixels.Width, texture.Pixels.Height, texture.Pixels.Levels.Count)
                == (texture.Info.Width, texture.Info.Height, texture.Info.LevelCount),
            "its texels do not have the size that it states");
    }

    public sealed override Raster Decode(StoredTexture texture, int level)
    {
        Raster raster = PlaneDecoder.Allocate(texture.Pixels!, level);
        DecodeInto(texture, texture.Pixels!.Levels[level].Span, raster);
        return raster;
    }

    /// <summary>Fills a raster from whole rows of a level. A codec that converts what the hardware samples does so here.</summary>
    public virtual void DecodeInto(StoredTexture texture, ReadOnlySpan<byte> rows, Raster raster) =>
        PlaneDecoder.Decode(texture.Pixels!.Format, rows, raster);
}
