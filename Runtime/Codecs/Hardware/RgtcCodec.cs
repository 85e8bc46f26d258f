using AssetPipeline.Textures;

namespace AssetPipeline.Codecs.Hardware;

/// <summary>BC4 and BC5. GL has no sRGB form of them, so that conversion is a decoder's work, as is the z of a normal.</summary>
internal sealed class RgtcCodec(params PlaneFormat[] formats) : PlainCodec(formats)
{
    public static readonly RgtcCodec Bc4 = new(PlaneFormat.Bc4);

    public static readonly RgtcCodec Bc5 = new(PlaneFormat.Bc5, PlaneFormat.Bc5GreyAlpha);

    public override void DecodeInto(StoredTexture texture, ReadOnlySpan<byte> rows, Raster raster)
    {
        if (HoldsNormals(texture))
        {
            BlockDecoder.Decode(default(NormalDecoder), rows, raster);
        }
        else
        {
            base.DecodeInto(texture, rows, raster);
        }
    }

    public override GlslDecoder? Decoder(StoredTexture texture) =>
        HoldsNormals(texture) ? GlslDecoder.Converting(texture, "normal.glsl")
        : texture.Info.Srgb ? GlslDecoder.Converting(texture, null)
        : null;

    public override bool HardwareSrgb(StoredTexture texture) => false;

    private static bool HoldsNormals(StoredTexture texture) => texture is { Info.Usage: Usage.Normal, Pixels.Format: PlaneFormat.Bc5 };
}
