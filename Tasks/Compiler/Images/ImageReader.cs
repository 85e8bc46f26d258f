using AssetPipeline.Textures;
using Microsoft.Win32.SafeHandles;

namespace AssetPipeline.Compiler.Images;

/// <summary>Reads source images. Every failure is an <see cref="AssetException"/>, and any number of threads may call at once.</summary>
internal static class ImageReader
{
    public const int MaxSide = TextureInfo.MaxSide;

    /// <summary>The upright picture, with 16 bits a channel if the source has more than 8.</summary>
    /// <param name="allowOversize">Whether a side may exceed <see cref="MaxSide"/>, because the caller will scale it down.</param>
    public static Raster Read(string path, bool allowOversize, CancellationToken cancellation) =>
        Read(path, allowOversize, image => image.DecodeUpright(cancellation));

    /// <inheritdoc cref="Read(string, bool, CancellationToken)"/>
    public static Raster Read(byte[] file, bool allowOversize, CancellationToken cancellation) =>
        Read(file, allowOversize, image => image.DecodeUpright(cancellation));

    /// <summary>Opens an image and checks its size, for a caller that wants more of it than the picture.</summary>
    public static T Read<T>(string path, bool allowOversize, Func<SourceImage, T> read)
    {
        using SafeFileHandle handle = Open(path);
        return Read(new ImageBytes(handle), allowOversize, read);
    }

    /// <inheritdoc cref="Read{T}(string, bool, Func{SourceImage, T})"/>
    public static T Read<T>(byte[] file, bool allowOversize, Func<SourceImage, T> read) => Read(new ImageBytes(file), allowOversize, read);

    /// <summary>Whether a file can be read, and its bytes pass a test.</summary>
    public static bool Peek(string path, Predicate<ImageBytes> test)
    {
        try
        {
            using SafeFileHandle handle = Open(path);
            return test(new(handle));
        }
        catch (Exception fault) when (fault is AssetException or IOException)
        {
            return false;
        }
    }

    /// <summary>The shape of the raster that reading would give, or null if the header is enough to show that reading would fail.</summary>
    public static (int Width, int Height, int BitDepth)? Measure(string path)
    {
        try
        {
            using SafeFileHandle handle = Open(path);
            var file = new ImageBytes(handle);
            SourceImage image = ImageFormats.Open(file);
            CheckSize(image, file, allowOversize: true);
            return image.Orientation.SwapsSides()
                ? (image.Height, image.Width, image.BitDepth)
                : (image.Width, image.Height, image.BitDepth);
        }
        catch (Exception fault) when (fault is AssetException or IOException or OutOfMemoryException)
        {
            return null;
        }
    }

    private static T Read<T>(ImageBytes file, bool allowOversize, Func<SourceImage, T> read)
    {
        SourceImage? image = null;
        try
        {
            image = ImageFormats.Open(file);
            CheckSize(image, file, allowOversize);

            // Under a small heap limit, the runtime can crash instead of throwing when one array just exceeds it.
            if (image.TexelCount * (image.BitDepth / 2) > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
            {
                throw ImageFault.OutOfMemory(image);
            }

            return read(image);
        }
        catch (OutOfMemoryException)
        {
            throw ImageFault.OutOfMemory(image);
        }
        catch (IOException fault)
        {
            throw ImageFault.Unreadable(fault.Message);
        }
    }

    private static void CheckSize(SourceImage image, ImageBytes file, bool allowOversize)
    {
        if (image.TexelCount > image.MaxTexels)
        {
            throw ImageFault.TooManyTexels(image, image.MaxTexels);
        }

        if (file.Length < image.LeastFileLength)
        {
            throw ImageFault.ClaimsTooMuch(image);
        }

        if (!allowOversize && Math.Max(image.Width, image.Height) > MaxSide)
        {
            throw ImageFault.SideTooLong(image);
        }
    }

    private static SafeFileHandle Open(string path)
    {
        try
        {
            var entry = new FileInfo(path);
            if (entry.Exists && entry.Attributes.HasFlag(FileAttributes.ReparsePoint))
            {
                entry = entry.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? entry;
            }

            // Pipes and devices have no length either, and to open one could block for good.
            return !entry.Exists && Directory.Exists(path) ? throw ImageFault.Unreadable("it is a folder")
                : entry.Length == 0 ? throw ImageFault.Empty()
                : File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException)
        {
            throw ImageFault.Missing();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            throw ImageFault.Unreadable(fault.Message);
        }
    }
}
