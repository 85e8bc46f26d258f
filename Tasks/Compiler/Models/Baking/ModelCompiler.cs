using AssetPipeline.Compiler.Images;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Models;
using AssetPipeline.Textures;
using SharpGLTF.Schema2;

namespace AssetPipeline.Compiler.Models.Baking;

/// <summary>The way from a model's source to the bytes of its <c>.amodel</c> file.</summary>
internal static class ModelCompiler
{
    // Packed vertices grow about tenfold as corners, and an embedded JPEG far more as texels and mip levels.
    private const int BytesPerSourceByte = 40;

    // The warp holds its images in floating point, with importance and masks beside them.
    private const int WarpFactor = 4;

    /// <returns>The file, and notes for the user that hold no paths.</returns>
    /// <exception cref="AssetException">The model or one of its images cannot be used, or a target cannot be met.</exception>
    public static (byte[] Bytes, IReadOnlyList<string> Notes) Compile(
        string path, ModelOptions options, MapOptions maps, EncodeSettings settings)
    {
        (StoredModel baked, List<string> notes) = Bake(
            path,
            options,
            maps,
            settings,
            (file, chosen, usesAlpha, own) => TextureCompiler.Compile(file, chosen, usesAlpha, settings, own));
        try
        {
            return (ModelFile.Write(baked), [.. notes.Distinct()]);
        }
        catch (TooLargeException)
        {
            throw new AssetException(
                OptionCodes.TooLarge,
                "The built model must stay under 2 GiB. Set MaxSize, choose another Compression, or split the model.");
        }
    }

    /// <summary>
    /// Reads, warps and bakes a model, and hands each of its images to <paramref name="encode"/> in the order of its textures.
    /// </summary>
    public static (StoredModel Model, List<string> Notes) Bake(
        string path, ModelOptions options, MapOptions maps, EncodeSettings settings, MapEncoder encode)
    {
        ModelRoot source = ModelReader.Read(path, options, settings.Cancellation);
        if (options.Goal is not null && maps.Item.Pixels.InvertGreen)
        {
            // The warp turns normals with their charts, so green must point the right way before it.
            InvertGreen(source, settings);
            maps = maps.Without(nameof(PixelOptions.InvertGreen));
        }

        // glTF prescribes flat shading where normals are missing. OBJ prescribes nothing, and scans and sculptures come without them.
        bool smooth = ModelReader.IsObj(path);
        (ModelRoot model, IReadOnlyList<string> warpNotes) = ModelWarper.Apply(source, options, settings, smooth);
        List<string> notes = [.. warpNotes];
        return (new ModelBaker(new MaterialBaker(maps, encode, notes), smooth, notes, settings.Cancellation).Bake(model), notes);
    }

    /// <summary>About the most bytes that <see cref="Compile"/> holds at once.</summary>
    public static long EstimateMemory(string path, ModelOptions options, MapOptions maps) =>
        (options.Goal is null ? 1 : WarpFactor) * ModelReader.ListFiles(path, options).Sum(file =>
            TextureCompiler.EstimateMemory(file, maps.Item) is > 0 and long image ? image
            : new FileInfo(file) is { Exists: true } other ? other.Length * BytesPerSourceByte
            : 0);

    private static void InvertGreen(ModelRoot model, EncodeSettings settings)
    {
        var inversion = new PixelOptions { Usage = Usage.Data, Mipmaps = false, InvertGreen = true };
        IEnumerable<MaterialChannel> normals = model.LogicalMaterials.SelectMany(material => material.Channels).Where(channel =>
            MapOptions.IsNormal(channel.Key));
        foreach (Image image in normals.Select(MaterialBaker.ImageOf).OfType<Image>().Distinct().ToList())
        {
            Raster raster = ImageReader.Read(image.Content.Content.ToArray(), allowOversize: false, settings.Cancellation);
            image.Content = PngFile.Write(MipChains.Prepare(raster, inversion, new(), settings).Levels[0]);
        }
    }
}
