using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Interchange;
using AssetPipeline.Container;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler;

/// <summary>Reads back what the compiler wrote.</summary>
internal static class BuiltFiles
{
    /// <summary>Reads an <c>.atex</c> file in one way and a DDS or KTX2 file in another, by its content.</summary>
    /// <exception cref="AssetException">The file is missing, foreign, too new or damaged.</exception>
    public static T Read<T>(string path, Func<StoredTexture, T> ours, Func<ContainerImage, T> container) =>
        ImageReader.Peek(path, file => ContainerImage.Recognises(file) || file.Has(1, "KTX "u8))
            ? ImageReader.Read(path, allowOversize: true, image => container((ContainerImage)image))
            : ours(ReadTexture(path));

    /// <exception cref="AssetException">The file is missing, foreign, too new or damaged.</exception>
    public static StoredTexture ReadTexture(string path)
    {
        try
        {
            // Pipes and devices have no length either, and to read one could block for good.
            return TextureFile.Read(new FileInfo(RealPath.Of(path)).Length > 0
                ? File.ReadAllBytes(path)
                : throw new InvalidDataException("it is empty"));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            string cause = Directory.Exists(path) ? "it is a folder" : !File.Exists(path) ? "the file is missing" : e.Message.TrimEnd('.');
            throw new AssetException(OptionCodes.BadAssetFile, $"The texture cannot be read: {cause}.");
        }
    }
}
