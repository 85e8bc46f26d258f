using AssetPipeline.Compiler;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Support;

/// <summary>Takes a picture through the compiler, with metadata written as <c>Name=Value Name=Value</c>.</summary>
internal static class Item
{
    public static TextureOptions Options(string metadata) =>
        TextureOptions.Parse(metadata.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split('='))
            .ToDictionary(pair => pair[0], pair => pair[1]));

    public static MipChain Levels(Raster source, string metadata = "", EncodeSettings settings = null)
    {
        TextureOptions options = Options(metadata);
        return MipChains.Prepare(Copy(source), options.Pixels, options.Sampling, settings ?? new());
    }

    public static StoredTexture Compile(Raster source, string metadata = "") =>
        TextureCompiler.Compile(Copy(source), Options(metadata), new());

    private static Raster Copy(Raster raster) => new(raster.Width, raster.Height, raster.BitDepth, [.. raster.Bytes]);
}
