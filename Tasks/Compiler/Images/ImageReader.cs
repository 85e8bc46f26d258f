using System.Runtime.InteropServices;
using AssetPipeline.Textures;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;
using StbImageSharp;

namespace AssetPipeline.Compiler.Images;

/// <summary>Reads source images, which it recognises by content.</summary>
internal static class ImageReader
{
    public const int MaxSide = 16384;

    public static Raster Read(string path, bool allowOversize, CancellationToken cancellation)
    {
        try
        {
            return Read(File.ReadAllBytes(path), allowOversize, cancellation);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new AssetException(File.Exists(path) ? "AP3002" : "AP3001", $"The image cannot be read: {fault.Message}");
        }
    }

    public static Raster Read(byte[] file, bool allowOversize, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Raster raster;
        try
        {
            raster = Decode(file);
        }
        catch (Exception fault)
        {
            throw new AssetException("AP3008", $"The image is damaged: {fault.Message}");
        }

        return allowOversize || Math.Max(raster.Width, raster.Height) <= MaxSide
            ? raster
            : throw new AssetException("AP3009", "The image is over 16,384 texels a side. Set MaxSize to scale it down.");
    }

    public static (int Width, int Height, int BitDepth)? Measure(string path)
    {
        try
        {
            using FileStream stream = File.OpenRead(path);
            return StbImageSharp.ImageInfo.FromStream(stream) is { } info ? (info.Width, info.Height, info.BitsPerChannel) : null;
        }
        catch (Exception)
        {
            return null;
        }
    }

    private static Raster Decode(byte[] file)
    {
        if (file is [0x89 or 0xFF, ..])
        {
            var result = ImageResult.FromMemory(file, ColorComponents.RedGreenBlueAlpha);
            return new Raster(result.Width, result.Height, 8, result.Data);
        }

        using var image = Image.Load<Rgba32>(file);
        var raster = new Raster(image.Width, image.Height);
        image.CopyPixelDataTo(MemoryMarshal.Cast<byte, Rgba32>(raster.Bytes.AsSpan()));
        return raster;
    }
}
