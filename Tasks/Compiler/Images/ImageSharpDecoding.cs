using System.Runtime.InteropServices;
using AssetPipeline.Textures;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Memory;
using SixLabors.ImageSharp.PixelFormats;

namespace AssetPipeline.Compiler.Images;

/// <summary>Runs one of ImageSharp's decoders on a file whose structure has been checked.</summary>
internal static class ImageSharpDecoding
{
    // Far slower than any decoder on a busy machine: a minute, and four seconds for each million texels.
    private const int LeastSeconds = 60, TexelsPerSecond = 250_000;

    /// <summary>The default configuration would load every format.</summary>
    private static readonly Configuration Bare = new() { MaxDegreeOfParallelism = 1 };

    public static Raster Run(IImageDecoder decoder, byte[] file, SourceImage header, CancellationToken cancellation) =>
        Run(decoder, file, header.Width, header.Height, header.BitDepth, cancellation);

    public static Raster Run(IImageDecoder decoder, byte[] file, int width, int height, int bitDepth, CancellationToken cancellation)
    {
        // Some decoders heed no token and have looped on bad input, so each gets a thread that can be left behind.
        Task<Raster> decoding = Task.Factory.StartNew(
            () => bitDepth == 8 ? Decode<Rgba32>(decoder, file, 8, cancellation) : Decode<Rgba64>(decoder, file, 16, cancellation),
            cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        var patience = TimeSpan.FromSeconds(LeastSeconds + ((long)width * height / TexelsPerSecond));
        try
        {
            Raster raster = decoding.Wait(patience, cancellation) ? decoding.Result : throw ImageFault.Stalled(patience);
            return raster.Width == width && raster.Height == height ? raster : throw ImageFault.SizesDisagree();
        }
        catch (AggregateException faults)
        {
            cancellation.ThrowIfCancellationRequested();
            throw Explain(faults.InnerExceptions[0]);
        }
    }

    private static Raster Decode<TPixel>(IImageDecoder decoder, byte[] file, int bitDepth, CancellationToken cancellation)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        using Image<TPixel> image = decoder.Decode<TPixel>(Bare, new MemoryStream(file, writable: false), cancellation);
        var raster = new Raster(image.Width, image.Height, bitDepth);
        image.CopyPixelDataTo(MemoryMarshal.Cast<uint, TPixel>(raster.Texels));
        return raster;
    }

    private static AssetException Explain(Exception fault) => fault switch
    {
        OutOfMemoryException or InvalidMemoryOperationException or { InnerException: InvalidMemoryOperationException } =>
            ImageFault.OutOfMemory(null),
        NotSupportedException => ImageFault.Unsupported($"This variant of the format ({fault.Message.TrimEnd('.')})"),
        ImageFormatException => ImageFault.Damaged(fault.Message),
        _ => ImageFault.Damaged("its pixel data cannot be decoded"),
    };
}
