using AssetPipeline.Codecs;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Textures;
using Target = AssetPipeline.Encoders.Target;

namespace AssetPipeline.Tests.Encoders.Residual;

internal static class ResidualSamples
{
    /// <summary>
    /// Bands of grain, of sharp grey steps and of coloured grain, over slow waves of colour, so that every form has its place.
    /// </summary>
    public static Raster Scene(int width, int height, bool alpha = false)
    {
        var random = new Random(7);
        return Pictures.Paint(width, height, (x, y) =>
        {
            int band = 3 * y / height, grey = band == 0 ? random.Next(-14, 15) : band == 1 && x % 8 == 3 && y % 8 == 5 ? 40 : 0;
            return Pictures.Rgba(Channel(x), Channel(y), Channel(x + y), alpha ? Channel(3 * x) + 60 : 255);

            int Channel(int at) => 110 + (Math.Abs((at % 120) - 60) / 2) + grey + (band == 2 && x < width / 3 ? random.Next(-20, 21) : 0);
        });
    }

    public static MipChain Chain(Raster image, bool mipmaps = true, Sampling sampling = null)
    {
        MipChain chain = MipChains.Prepare(image, new PixelOptions { Mipmaps = mipmaps }, sampling ?? new(), new());
        return chain with { Info = chain.Info with { Srgb = false } };
    }

    public static StoredTexture Encode(MipChain chain, Target target = null) =>
        CodecChoice.Encode(Compression.Residual, chain, new() { Target = target });
}
