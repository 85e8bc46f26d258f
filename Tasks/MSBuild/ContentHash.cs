using System.Security.Cryptography;

namespace AssetPipeline.MSBuild;

/// <summary>The hash by which the task and the compiler both know a file's content.</summary>
internal static class ContentHash
{
    public const int Length = 24;

    /// <summary>Stands for a file that is not there.</summary>
    public const string Absent = "absent";

    public static string Of(byte[] bytes) => Of(bytes, bytes.Length);

    public static string Of(byte[] bytes, int length) => Of(new MemoryStream(bytes, 0, length));

    public static string OfFile(string file)
    {
        using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
        return Of(stream);
    }

    private static string Of(Stream stream)
    {
        using var sha = SHA256.Create();
        return Convert.ToBase64String(sha.ComputeHash(stream), 0, Length / 4 * 3);
    }
}
