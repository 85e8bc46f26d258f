using AssetPipeline.Textures;

namespace AssetPipeline.Codecs.Hardware;

/// <summary>Opaque colour in a BC3 plane, with luma in the precise channel that is meant for alpha.</summary>
internal sealed class YCoCgCodec() : PlainCodec(PlaneFormat.Bc3)
{
    public static readonly YCoCgCodec Instance = new();

    public override void DecodeInto(StoredTexture texture, ReadOnlySpan<byte> rows, Raster raster) =>
        BlockDecoder.Decode(default(YCoCgDecoder), rows, raster);

    public override GlslDecoder Decoder(StoredTexture texture) => GlslDecoder.Converting(texture, "ycocg.glsl");

    public override bool HardwareSrgb(StoredTexture texture) => false;
}
