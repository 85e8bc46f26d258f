using System.Globalization;

namespace AssetPipeline.Textures;

/// <summary>Something that has to be one array of bytes, such as a plane or a file, would be longer than an array can be.</summary>
internal sealed class TooLargeException(long bytes)
    : NotSupportedException(
        string.Create(CultureInfo.InvariantCulture, $"The texture would take {bytes:N0} bytes or more, and must stay under 2 GiB."))
{
    /// <returns>The length, if an array can have it.</returns>
    public static int Check(long bytes) => bytes <= Array.MaxLength ? (int)bytes : throw new TooLargeException(bytes);
}
