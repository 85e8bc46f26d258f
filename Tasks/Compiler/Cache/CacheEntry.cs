using System.Security.Cryptography;
using AssetPipeline.Compiler.Build;

namespace AssetPipeline.Compiler.Cache;

/// <summary>The bytes of an entry, the same in the folder and on a server. docs/caching.md gives the layout.</summary>
internal static class CacheEntry
{
    public const int MaxLength = 512 << 20;

    private const int ChecksumLength = SHA256.HashSizeInBytes;

    private static ReadOnlySpan<byte> Magic => "APCACHE1"u8;

    public static byte[] Write(CacheKey key, BuildProduct product)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Magic);
        writer.Write(key.ToBytes());
        writer.Write(product.EncodeTime.Ticks);
        writer.Write(product.Notes.Count);
        foreach (string note in product.Notes)
        {
            writer.Write(note);
        }

        byte[] entry = new byte[stream.Length + product.Bytes.Length + ChecksumLength];
        stream.ToArray().CopyTo(entry, 0);
        product.Bytes.CopyTo(entry, stream.Length);
        SHA256.HashData(entry.AsSpan(..^ChecksumLength), entry.AsSpan(^ChecksumLength));
        return entry;
    }

    /// <summary>False as soon as the first bytes show that the rest is not worth waiting for.</summary>
    public static bool CanBegin(CacheKey key, ReadOnlySpan<byte> start)
    {
        ReadOnlySpan<byte> head = [.. Magic, .. key.ToBytes()];
        return start.StartsWith(head) || head.StartsWith(start);
    }

    /// <summary>Null unless the bytes are a whole entry for this very key.</summary>
    public static BuildProduct? Read(CacheKey key, byte[] entry)
    {
        int start = Magic.Length + CacheKey.Length, end = entry.Length - ChecksumLength;
        if (end < start || !CanBegin(key, entry) || !entry.AsSpan(end).SequenceEqual(SHA256.HashData(entry.AsSpan(0, end))))
        {
            return null;
        }

        try
        {
            using var reader = new BinaryReader(new MemoryStream(entry, start, end - start));
            var encodeTime = new TimeSpan(reader.ReadInt64());
            List<string> notes = [];
            for (int count = reader.ReadInt32(); count > 0; count--)
            {
                notes.Add(reader.ReadString());
            }

            return new(entry[(start + (int)reader.BaseStream.Position)..end]) { Notes = notes, EncodeTime = encodeTime };
        }
        catch (Exception e) when (e is IOException or FormatException)
        {
            return null;
        }
    }
}
