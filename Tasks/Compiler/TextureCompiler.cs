using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Interchange;
using AssetPipeline.Container;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Encoders.Smallest;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler;

/// <summary>The way from an image file to an encoded texture.</summary>
internal static class TextureCompiler
{
    /// <param name="sourcePath">The image.</param>
    /// <param name="options">The item's metadata.</param>
    /// <param name="settings">The threads and the cancellation. The options give the rest.</param>
    /// <param name="notes">Gets the lines for the log.</param>
    /// <exception cref="AssetException">The image cannot be read, or the target cannot be met.</exception>
    public static StoredTexture Compile(string sourcePath, TextureOptions options, EncodeSettings settings, List<string>? notes = null) =>
        Finish(
            ImageReader.Read(
                sourcePath, options.Pixels.MaxSize is not null, image => Read(image, usesAlpha: true, options, settings, notes)),
            options,
            settings,
            notes);

    /// <summary>Encodes the bytes of an image file. Unless <paramref name="usesAlpha"/>, the picture is taken to be opaque.</summary>
    public static StoredTexture Compile(byte[] file, TextureOptions options, bool usesAlpha, EncodeSettings settings, List<string> notes) =>
        Finish(
            ImageReader.Read(file, options.Pixels.MaxSize is not null, image => Read(image, usesAlpha, options, settings, notes)),
            options,
            settings,
            notes);

    /// <summary>Encodes an image, and may change its texels in doing so.</summary>
    public static StoredTexture Compile(
        Raster source,
        TextureOptions options,
        EncodeSettings settings) => Guard(source.Width, source.Height, options, () => options.Quilt is null
        ? Encode(MipChains.Prepare(source, options.Pixels, options.Sampling, settings), options, settings)
        : QuiltCompiler.Compile(source, options, options.Quilt, options.Over(settings)));

    /// <summary>The texels that enter the encoder, or that pass it by.</summary>
    /// <exception cref="AssetException">The image cannot be read.</exception>
    public static MipChain Prepare(string sourcePath, TextureOptions options, EncodeSettings settings) =>
        ImageReader.Read(sourcePath, options.Pixels.MaxSize is not null, image => Prepare(image, usesAlpha: true, options, settings));

    /// <inheritdoc cref="Prepare(string, TextureOptions, EncodeSettings)"/>
    public static MipChain Prepare(byte[] file, TextureOptions options, bool usesAlpha, EncodeSettings settings) =>
        ImageReader.Read(file, options.Pixels.MaxSize is not null, image => Prepare(image, usesAlpha, options, settings));

    /// <summary>What <c>Smallest</c> would choose from.</summary>
    /// <exception cref="AssetException">The image cannot be read.</exception>
    public static Attempts PrepareAttempts(string sourcePath, TextureOptions options, EncodeSettings settings) =>
        ImageReader.Read(sourcePath, options.Pixels.MaxSize is not null, image => new Attempts(
            Prepare(image, usesAlpha: true, options, settings),
            options.Over(settings),
            image is ContainerImage container ? new ContainerCompiler(container, options, settings).KeptBlocks() : null));

    /// <summary>Chooses a codec that the container holds, and runs it.</summary>
    /// <param name="kept">The source's own blocks, if <c>Smallest</c> may keep them.</param>
    public static StoredTexture Encode(
        MipChain chain,
        TextureOptions options,
        EncodeSettings settings,
        StoredTexture? kept = null) => (options.Container, options.Smallest) switch
        {
            (ContainerFormat.Atex, true) => SmallestSearch.Encode(chain, options.Over(settings), kept),
            (ContainerFormat.Atex, false) => CodecChoice.Encode(options.Compression, chain, options.Over(settings)),

            // Among the formats that need no decoder, Auto with a target is Smallest.
            _ => CodecChoice.Encode(
                options.Compression,
                ContainerFormats.Adapt(chain, options),
                options.Over(settings) with { Target = options.Target ?? (options.Smallest ? Target.Lossless : null) }),
        };

    /// <summary>
    /// About the most bytes that <see cref="Compile(string, TextureOptions, EncodeSettings, List{string})"/> holds at once.
    /// </summary>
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
        $"{options.Compression?.ToString() ?? (options.Smallest ? "Smallest" : "Auto")} "
            + $"cannot meet {options.Target ?? Target.Lossless} on this image. "
        + $"The nearest that it reaches is {miss.Nearest}.");

    /// <returns>The texture of a DDS or KTX2 file, or else a picture to encode once the file is let go.</returns>
    private static (StoredTexture? Texture, Raster? Picture) Read(
        SourceImage image, bool usesAlpha, TextureOptions options, EncodeSettings settings, List<string>? notes) =>
        image is ContainerImage container
            ? (Guard(image.Width, image.Height, options, () => Open(container, usesAlpha, options, settings).Compile(notes)), null)
            : (null, Decode(image, usesAlpha, settings));

    private static MipChain Prepare(
        SourceImage image, bool usesAlpha, TextureOptions options, EncodeSettings settings) => image is ContainerImage container
        ? Open(container, usesAlpha, options, settings).Prepare()
        : MipChains.Prepare(Decode(image, usesAlpha, settings), options.Pixels, options.Sampling, settings);

    private static ContainerCompiler Open(ContainerImage container, bool usesAlpha, TextureOptions options, EncodeSettings settings)
    {
        if (!usesAlpha)
        {
            container.IgnoreAlpha();
        }

        return new(container, options, settings);
    }

    private static Raster Decode(SourceImage image, bool usesAlpha, EncodeSettings settings)
    {
        Raster raster = image.DecodeUpright(settings.Cancellation);
        if (!usesAlpha)
        {
            Swizzle.MakeOpaque(raster);
        }

        return raster;
    }

    private static StoredTexture Finish(
        (StoredTexture? Texture, Raster? Picture) read, TextureOptions options, EncodeSettings settings, List<string>? notes)
    {
        StoredTexture texture = read.Texture ?? Compile(read.Picture!, options, settings);
        notes?.AddRange(TrialWording.Notes(texture));
        return texture;
    }

    private static StoredTexture Guard(int width, int height, TextureOptions options, Func<StoredTexture> encode)
    {
        try
        {
            StoredTexture texture = encode();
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
            throw new AssetException(
                OptionCodes.OutOfMemory,
                $"There is not enough memory to encode {width}x{height} texels. Set MaxSize to scale the image down.");
        }
    }
}
