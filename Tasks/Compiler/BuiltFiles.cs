using AssetPipeline.Container;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler;

/// <summary>Reads back what the compiler wrote.</summary>
internal static class BuiltFiles
{
    /// <exception cref="AssetException">The file is missing, foreign, too new or damaged.</exception>
    public static StoredTexture ReadTexture(string path)
    {
        try
        {
            return TextureFile.Read(File.ReadAllBytes(path));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            string cause = Directory.Exists(path) ? "it is a folder" : !File.Exists(path) ? "the file is missing" : e.Message.TrimEnd('.');
            throw new AssetException(OptionCodes.BadAssetFile, $"The texture cannot be read: {cause}.");
        }
    }
}
