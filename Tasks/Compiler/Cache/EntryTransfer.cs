using System.Net;

namespace AssetPipeline.Compiler.Cache;

/// <summary>
/// Moves an entry to or from a server in pieces that each extend a deadline, so that a stall is noticed however long the entry is.
/// </summary>
internal static class EntryTransfer
{
    private const int PieceLength = 1 << 16;

    public static HttpContent Upload(byte[] entry, Deadline deadline) =>
        new Pieces(entry, deadline) { Headers = { ContentType = new("application/octet-stream") } };

    /// <summary>Null as soon as it is clear that the body is not this key's entry.</summary>
    public static async Task<byte[]?> Download(HttpContent content, CacheKey key, Deadline deadline)
    {
        if (content.Headers.ContentLength > CacheEntry.MaxLength)
        {
            return null;
        }

        using Stream body = await content.ReadAsStreamAsync(deadline.Token);
        using var entry = new MemoryStream();
        byte[] piece = new byte[PieceLength];
        while (await body.ReadAsync(piece, deadline.Token) is > 0 and int count)
        {
            entry.Write(piece, 0, count);
            if (entry.Length > CacheEntry.MaxLength || !CacheEntry.CanBegin(key, entry.GetBuffer().AsSpan(0, (int)entry.Length)))
            {
                return null;
            }

            deadline.Extend(count);
        }

        return entry.ToArray();
    }

    private sealed class Pieces(byte[] entry, Deadline deadline) : HttpContent
    {
        protected override async Task SerializeToStreamAsync(Stream stream, TransportContext? context)
        {
            for (int sent = 0; sent < entry.Length; sent += PieceLength)
            {
                int count = Math.Min(PieceLength, entry.Length - sent);
                await stream.WriteAsync(entry.AsMemory(sent, count), deadline.Token);
                deadline.Extend(count);
            }
        }

        protected override bool TryComputeLength(out long length)
        {
            length = entry.Length;
            return true;
        }
    }
}
