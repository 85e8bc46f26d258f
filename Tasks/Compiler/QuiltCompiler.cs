using AssetPipeline.Compiler.Images;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Encoders.Quilt;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler;

/// <summary>Readies a quilt's two images: the sample that is stored, and the guide that its patches are chosen on.</summary>
internal static class QuiltCompiler
{
    private const int LargestSample = 2048;

    public static StoredTexture Compile(Raster source, TextureOptions options, QuiltOptions quilt, EncodeSettings settings)
    {
        (int width, int height) = options.Pixels.Fit(source.Width, source.Height);
        if (Math.Max(width, height) > LargestSample)
        {
            throw new AssetException(
                OptionCodes.SampleSize,
                $"The sample is {width}x{height}, and Quilt takes up to {LargestSample} texels a side. Crop it, or set MaxSize.");
        }

        Raster guide = options.Recipe is null
            ? new(source.Width, source.Height, source.BitDepth, [.. source.Bytes])
            : ReadRecipe(options.Recipe, options, settings);
        if ((guide.Width, guide.Height) != (source.Width, source.Height))
        {
            throw new AssetException(
                OptionCodes.RecipeSize,
                $"This image is {source.Width}x{source.Height}, and its Recipe '{options.Recipe}' is {guide.Width}x{guide.Height}. "
                    + "Give both the same size.");
        }

        // Only what moves texels applies to the guide, so that all who follow one image get the same patches whatever their Usage.
        var placement = new PixelOptions
        {
            Usage = Usage.Data,
            Mipmaps = false,
            FlipY = options.Pixels.FlipY,
            MaxSize = options.Pixels.MaxSize,
        };
        guide = MipChains.Prepare(guide, placement, options.Sampling, settings).Levels[0].To8Bit();
        try
        {
            return QuiltEncoder.Encode(MipChains.Prepare(source, options.Pixels, options.Sampling, settings), guide, quilt, settings);
        }
        catch (PatchSizeException e)
        {
            throw new AssetException(OptionCodes.SampleSize, e.Message);
        }
    }

    private static Raster ReadRecipe(string path, TextureOptions options, EncodeSettings settings)
    {
        try
        {
            return ImageReader.Read(path, allowOversize: options.Pixels.MaxSize is not null, settings.Cancellation);
        }
        catch (AssetException e)
        {
            throw new AssetException(e.Code, $"Its Recipe '{path}' cannot be used. {e.Message}");
        }
    }
}
