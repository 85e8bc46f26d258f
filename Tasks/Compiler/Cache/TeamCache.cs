using System.Diagnostics;
using System.Net;
using AssetPipeline.Compiler.Build;

namespace AssetPipeline.Compiler.Cache;

/// <summary>Entries on an HTTP server, under <c>URL/key</c>. Whatever the server does costs one warning and a bounded wait.</summary>
internal sealed class TeamCache : IDisposable
{
    /// <summary>How far the server may fall behind what its answers earn it, in one request or over all of them.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    // What an answer earns: the slowest server that is still worth asking.
    private const double SecondsPerRequest = 0.25, BytesPerSecond = 250_000;
    private const int MaxWrongEntries = 3;

    private readonly HttpClient client;
    private readonly Uri url;
    private readonly Action<CacheNotice> notify;
    private readonly TimeSpan patience;
    private readonly Lock gate = new();
    private TimeSpan behind;
    private int wrongEntries, warned;
    private volatile bool abandoned, readOnly;

    public TeamCache(Uri url, string? token, bool readOnly, TimeSpan patience, Action<CacheNotice> notify)
    {
        (this.url, this.readOnly, this.patience, this.notify) = (url, readOnly, patience, notify);

        // A redirect could send the assets to a host that the user never named.
        client = new(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, UseProxy = !url.IsLoopback }) { Timeout = Timeout.InfiniteTimeSpan };
        client.DefaultRequestHeaders.UserAgent.Add(new("assetpipe", null));
        token = token?.Trim();
        if (token.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            Abandon($"{CacheSettings.TokenVariable} holds a space or a character that is not ASCII");
        }
        else if (!string.IsNullOrEmpty(token))
        {
            client.DefaultRequestHeaders.Authorization = new("Bearer", token);
        }
    }

    /// <summary>A checked entry and what it holds, or null.</summary>
    public (byte[] Entry, BuildProduct Product)? Get(CacheKey key, CancellationToken cancellation)
    {
        (byte[], BuildProduct)? found = null;
        Request(HttpMethod.Get, key, null, async (response, deadline) =>
        {
            if (response.StatusCode != HttpStatusCode.OK)
            {
                if (response.StatusCode != HttpStatusCode.NotFound)
                {
                    Abandon($"it answered a download with {Status(response)}");
                }

                return 0;
            }

            if (await Download(response, deadline) is byte[] entry && CacheEntry.Read(key, entry) is BuildProduct product)
            {
                found = (entry, product);
                return entry.Length;
            }

            // One damaged entry must not cost the team its cache: the upload that follows the encode mends it.
            Warn("returned an entry that is damaged or is not the one asked for. It was not used.");
            if (Interlocked.Increment(ref wrongEntries) >= MaxWrongEntries)
            {
                abandoned = true;
            }

            return 0;
        }, cancellation);
        return found;
    }

    public void Put(CacheKey key, byte[] entry, CancellationToken cancellation)
    {
        if (readOnly)
        {
            return;
        }

        Request(HttpMethod.Put, key, entry, (response, _) =>
        {
            if (!response.IsSuccessStatusCode)
            {
                readOnly = true;
                Warn($"gets no more uploads in this run: it answered one with {Status(response)}. If it is meant to be read-only here, say so in the cache's settings.");
            }

            return Task.FromResult(entry.Length);
        }, cancellation);
    }

    public void Dispose() => client.Dispose();

    // Only the number: the server's own words could repeat the token.
    private static string Status(HttpResponseMessage response) => $"status {(int)response.StatusCode}" + response.StatusCode switch
    {
        HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden => $" (check {CacheSettings.TokenVariable})",
        >= HttpStatusCode.MultipleChoices and < HttpStatusCode.BadRequest => " (redirects are not followed)",
        _ => "",
    };

    private static TimeSpan Earned(long bytes) => TimeSpan.FromSeconds(bytes / BytesPerSecond);

    private async Task<byte[]?> Download(HttpResponseMessage response, CancellationTokenSource deadline)
    {
        if (response.Content.Headers.ContentLength > CacheEntry.MaxLength)
        {
            return null;
        }

        using Stream body = await response.Content.ReadAsStreamAsync(deadline.Token);
        using var entry = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        var clock = Stopwatch.StartNew();
        TimeSpan due = patience;
        while (await body.ReadAsync(buffer, deadline.Token) is > 0 and int count)
        {
            entry.Write(buffer, 0, count);
            if (entry.Length > CacheEntry.MaxLength || !CacheEntry.CanBegin(entry.GetBuffer().AsSpan(0, (int)entry.Length)))
            {
                return null;
            }

            // Bytes earn time, but a fast start saves up no more than the patience.
            TimeSpan left = due + Earned(count) - clock.Elapsed;
            left = TimeSpan.FromTicks(Math.Clamp(left.Ticks, 0, patience.Ticks));
            due = clock.Elapsed + left;
            deadline.CancelAfter(left);
        }

        return entry.ToArray();
    }

    /// <param name="receive">Reads the response, and gives the count of useful bytes that the request moved.</param>
    private void Request(HttpMethod method, CacheKey key, byte[]? content, Func<HttpResponseMessage, CancellationTokenSource, Task<int>> receive, CancellationToken cancellation)
    {
        if (abandoned)
        {
            return;
        }

        using var request = new HttpRequestMessage(method, $"{url.GetLeftPart(UriPartial.Path).TrimEnd('/')}/{key.Hex}{url.Query}");
        request.Content = content is null ? null : new ByteArrayContent(content) { Headers = { ContentType = new("application/octet-stream") } };
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(patience + Earned(content?.Length ?? 0));
        var clock = Stopwatch.StartNew();
        try
        {
            using HttpResponseMessage response = client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, deadline.Token).GetAwaiter().GetResult();
            int moved = receive(response, deadline).GetAwaiter().GetResult();
            lock (gate)
            {
                behind += clock.Elapsed - Earned(moved) - TimeSpan.FromSeconds(SecondsPerRequest);
                behind = behind < TimeSpan.Zero ? TimeSpan.Zero : behind;
                if (behind > patience)
                {
                    Abandon("it is too slow");
                }
            }
        }
        catch (Exception e) when (e is HttpRequestException or IOException or OperationCanceledException or OutOfMemoryException)
        {
            cancellation.ThrowIfCancellationRequested();
            Abandon(deadline.IsCancellationRequested ? "it is too slow" : (e as HttpRequestException)?.HttpRequestError switch
            {
                HttpRequestError.NameResolutionError => "its name is unknown",
                HttpRequestError.ConnectionError => "it cannot be reached",
                HttpRequestError.SecureConnectionError => "no trusted TLS connection could be made",
                _ => "its answer was cut short or not understood",
            });
        }
    }

    private void Abandon(string cause)
    {
        abandoned = true;
        Warn($"is left out for the rest of this run: {cause}.");
    }

    // The query is left out, since some servers take their secret there.
    private void Warn(string message)
    {
        if (Interlocked.Exchange(ref warned, 1) == 0)
        {
            notify(new(CacheNotice.TeamCache, $"The team cache at {url.GetLeftPart(UriPartial.Path)} {message}"));
        }
    }
}
