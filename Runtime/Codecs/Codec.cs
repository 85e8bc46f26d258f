using AssetPipeline.Codecs.Hardware;
using AssetPipeline.Textures;

namespace AssetPipeline.Codecs;

/// <summary>The reading side of a codec: its checks, its CPU decoder and, where hardware has none, its GLSL decoder.</summary>
internal abstract class Codec
{
    public static Codec Of(Compression compression) => compression switch
    {
        Compression.None => PlainCodec.None,
        Compression.BC1 => PlainCodec.Bc1,
        Compression.BC3 => PlainCodec.Bc3,
        Compression.BC4 => RgtcCodec.Bc4,
        Compression.BC5 => RgtcCodec.Bc5,
        Compression.BC7 => PlainCodec.Bc7,
        Compression.YCoCg => YCoCgCodec.Instance,
        Compression.Runs => Runs.RunsCodec.Instance,
        Compression.Residual => Residual.ResidualCodec.Instance,
        Compression.Quilt => Quilt.QuiltCodec.Instance,
        _ => throw new InvalidDataException($"its codec ({(int)compression}) is unknown to this version of AssetPipeline"),
    };

    /// <summary>
    /// Checks the pieces against each other. After it, no content makes either decoder read out of bounds, throw or loop.
    /// </summary>
    /// <exception cref="InvalidDataException">The texture is not one that the encoder could have written.</exception>
    public abstract void Validate(StoredTexture texture);

    /// <summary>One level as a shader samples it at texel centres, before any sRGB conversion.</summary>
    public abstract Raster Decode(StoredTexture texture, int level);

    /// <summary>The GLSL that stands in for the game's sampling calls, or null if the hardware needs no help.</summary>
    public virtual GlslDecoder? Decoder(StoredTexture texture) => null;

    /// <summary>Whether the hardware plane is uploaded as sRGB. If not, any conversion is the decoder's work.</summary>
    public virtual bool HardwareSrgb(StoredTexture texture) => texture.Info.Srgb;
}
