using System.Security.Cryptography;
using System.Text;

namespace AssetPipeline.Compiler.Cache;

/// <summary>The name of an entry: the SHA-256 of the encoder's version, the options and the content of the inputs.</summary>
/// <param name="Hex">64 lower-case digits.</param>
internal sealed record CacheKey(string Hex)
{
    public const int Length = SHA256.HashSizeInBytes;

    // No image or model is this long, and its error should not wait for a hash.
    private const long MaxInputLength = 4L << 30;

    /// <summary>Null if an input is there but cannot be read, which is for the encoder to report.</summary>
    public static CacheKey? Of(Ingredients ingredients) => Of(ingredients, EncoderVersion.SourceHashes);

    /// <inheritdoc cref="Of(Ingredients)"/>
    public static CacheKey? Of(Ingredients ingredients, string sourceHashes)
    {
        // The order in which a wildcard finds files depends on the system.
        string[] version = sourceHashes.Split(' ');
        Array.Sort(version, StringComparer.Ordinal);
        using var text = new MemoryStream();
        text.Write(SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(version))));
        text.Write(SHA256.HashData(Encoding.UTF8.GetBytes(ingredients.Options)));
        foreach (string path in ingredients.Files)
        {
            if (HashOf(path) is not byte[] hash)
            {
                return null;
            }

            text.Write(hash);
        }

        return new(Convert.ToHexStringLower(SHA256.HashData(text.ToArray())));
    }

    public byte[] ToBytes() => Convert.FromHexString(Hex);

    private static byte[]? HashOf(string path)
    {
        try
        {
            // A model may be built without a file that it names, and then its absence counts.
            if (!Path.Exists(path))
            {
                return new byte[Length];
            }

            // Pipes and devices have no length, and to open one could block for good.
            var file = new FileInfo(path);
            if ((file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file).Length is 0 or > MaxInputLength)
            {
                return null;
            }

            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
            return SHA256.HashData(stream);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
