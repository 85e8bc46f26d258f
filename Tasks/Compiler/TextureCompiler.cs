using AssetPipeline.Compiler.Images;
using AssetPipeline.Container;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler;

/// <summary>The way from an image file to an encoded texture.</summary>
internal static class TextureCompiler
{
    /// <param name="sourcePath">The image.</param>
    /// <param name="options">The item's metadata.</param>
    /// <param name="settings">The threads and the cancellation. The options give the rest.</param>
    /// <exception cref="AssetException">The image cannot be read, or the target cannot be met.</exception>
    public static StoredTexture Compile(string sourcePath, TextureOptions options, EncodeSettings settings) =>
        Compile(ImageReader.Read(sourcePath, allowOversize: options.Pixels.MaxSize is not null, settings.Cancellation), options, settings);

    /// <summary>Encodes an image, and may change its texels in doing so.</summary>
    public static StoredTexture Compile(Raster source, TextureOptions options, EncodeSettings settings)
    {
        settings = options.Over(settings);
        try
        {
            StoredTexture texture = options.Quilt is null
                ? Encode(MipChains.Prepare(source, options.Pixels, options.Sampling, settings), options, settings)
                : QuiltCompiler.Compile(source, options, options.Quilt, settings);
            TooLargeException.Check(TextureFile.Length(texture));
            return texture;
        }
        catch (TooLargeException e)
        {
            throw new AssetException(OptionCodes.TooLarge, $"{e.Message} Set MaxSize, choose another Compression, or split the image.");
        }
        catch (TargetMissedException e)
        {
            throw Missed(options, e);
        }
        catch (OutOfMemoryException)
        {
            throw new AssetException(OptionCodes.OutOfMemory, $"There is not enough memory to encode {source.Width}x{source.Height} texels. Set MaxSize to scale the image down.");
        }
    }

    /// <summary>About the most bytes that <see cref="Compile(string, TextureOptions, EncodeSettings)"/> holds at once.</summary>
    public static long EstimateMemory(string sourcePath, TextureOptions options)
    {
        if (ImageReader.Measure(sourcePath) is not (int width, int height, int bitDepth))
        {
            return 0;
        }

        // Reading holds the image twice. Then come its levels, the encoder's own tables, the output and its decoded copy.
        (int scaledWidth, int scaledHeight) = options.Pixels.Fit(width, height);
        return ((2L * width * height) + (4L * scaledWidth * scaledHeight)) * (bitDepth / 2);
    }

    public static AssetException Missed(TextureOptions options, TargetMissedException miss) => new(
        OptionCodes.TargetMissed,
        $"{options.Compression?.ToString() ?? (options.Smallest ? "Smallest" : "Auto")} cannot meet {options.Target ?? Target.Lossless} on this image. "
        + $"The nearest that it reaches is {miss.Nearest}.");

    private static StoredTexture Encode(MipChain chain, TextureOptions options, EncodeSettings settings) =>
        options.Smallest ? Encoders.Smallest.SmallestSearch.Encode(chain, settings) : CodecChoice.Encode(options.Compression, chain, settings);
}
