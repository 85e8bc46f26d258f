using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Interchange;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Models;

/// <summary>The bytes of one of a model's image files.</summary>
/// <param name="Name">What messages call it.</param>
internal sealed record ModelImage(string Name, byte[] Bytes)
{
    public bool IsPng => Bytes.AsSpan().StartsWith(PngFile.Signature);

    public bool IsJpeg => Bytes is [0xFF, 0xD8, 0xFF, ..];

    public static ModelImage FromFile(string path, string reference) =>
        new($"'{Path.GetFileName(path)}'", ModelFiles.Read(path, $"The image '{reference}'"));

    public Raster Decode(CancellationToken cancellation) => Read(image => image.DecodeUpright(cancellation));

    /// <summary>Whether it is a DDS or KTX2 file.</summary>
    /// <exception cref="AssetException">Its header shows that it cannot be read.</exception>
    public bool IsContainer() => Read(image => image is ContainerImage);

    public ModelImage With(Raster raster) => this with { Bytes = PngFile.Write(raster) };

    private T Read<T>(Func<SourceImage, T> read)
    {
        try
        {
            return ImageReader.Read(Bytes, allowOversize: true, read);
        }
        catch (AssetException fault)
        {
            throw ModelFault.BadImage(Name, fault);
        }
    }
}
