using AssetPipeline.Codecs;
using AssetPipeline.Encoders.Uncompressed;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders;

/// <summary>The table of encoders.</summary>
internal static class TextureEncoder
{
    public static StoredTexture Encode(Compression compression, MipChain chain, EncodeSettings settings) => compression switch
    {
        Compression.None => UncompressedEncoder.Encode(chain),
        Compression.BC1 => Hardware.Bc1Encoder.Encode(chain, settings),
        Compression.BC3 => Hardware.Bc3Encoder.Encode(chain, settings),
        Compression.BC4 => Hardware.RgtcEncoder.EncodeBc4(chain, settings),
        Compression.BC5 => Hardware.RgtcEncoder.EncodeBc5(chain, settings),
        Compression.BC7 => Hardware.Bc7.Bc7Encoder.Encode(chain, settings),
        Compression.YCoCg => Hardware.YCoCgEncoder.Encode(chain, settings),
        Compression.Runs => Runs.PlainFallback.Apply(Runs.RunsEncoder.Encode(chain, settings), chain),
        Compression.Residual => Residual.ResidualEncoder.Encode(chain, settings),
        _ => throw new ArgumentOutOfRangeException(nameof(compression)),
    };
}
