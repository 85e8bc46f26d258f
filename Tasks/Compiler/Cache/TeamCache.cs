using System.Net;
using AssetPipeline.Compiler.Build;
using AssetPipeline.MSBuild;

namespace AssetPipeline.Compiler.Cache;

/// <summary>Entries on an HTTP server, under <c>URL/key</c>. Whatever the server does costs one warning and a bounded wait.</summary>
internal sealed class TeamCache : IDisposable
{
    /// <summary>How far the server may fall behind what its answers earn it, in one request or over all of them.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    // Requests share the link and their delays add up, so with one for each of many cores a good server would seem slow.
    private const int MostRequestsAtOnce = 8;
    private const int MaxWrongEntries = 3;

    private static readonly TimeSpan EarnedByAnswer = TimeSpan.FromSeconds(0.25);

    private readonly HttpClient client;
    private readonly Uri url;
    private readonly Action<CacheNotice> notify;
    private readonly TimeSpan patience;
    private readonly SemaphoreSlim turns = new(MostRequestsAtOnce);
    private readonly CancellationTokenSource abandonment = new();
    private readonly Lock gate = new();
    private TimeSpan behind;
    private int wrongEntries, warned;

    // No entry of this length or more is uploaded.
    private volatile int refusedLength;

    public TeamCache(Uri url, string? token, bool readOnly, TimeSpan patience, Action<CacheNotice> notify)
    {
        (this.url, this.patience, this.notify, refusedLength) = (url, patience, notify, readOnly ? 0 : int.MaxValue);

        // A redirect could send the assets to a host that the user never named.
        client = new(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, UseProxy = !url.IsLoopback })
        {
            Timeout = Timeout.InfiniteTimeSpan,
        };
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
        Request(key, null, (response, deadline) =>
        {
            if (response.StatusCode != HttpStatusCode.OK)
            {
                if (response.StatusCode != HttpStatusCode.NotFound)
                {
                    Abandon($"it answered a download with {Status(response)}");
                }

                return 0;
            }

            if (EntryTransfer.Download(response.Content, key, deadline).GetAwaiter().GetResult() is byte[] entry
                && CacheEntry.Read(key, entry) is BuildProduct product)
            {
                found = (entry, product);
                return entry.Length;
            }

            // One damaged entry must not cost the team its cache: the upload that follows the encode mends it.
            Warn("returned an entry that is damaged or is not the one asked for. It was not used.");
            if (Interlocked.Increment(ref wrongEntries) >= MaxWrongEntries)
            {
                abandonment.Cancel();
            }

            return 0;
        }, cancellation);
        return found;
    }

    public void Put(CacheKey key, byte[] entry, CancellationToken cancellation)
    {
        if (entry.Length >= refusedLength)
        {
            return;
        }

        Request(key, entry, (response, _) =>
        {
            if (response.StatusCode == HttpStatusCode.RequestEntityTooLarge)
            {
                StopUploads(
                    entry.Length,
                    $"refused an upload of {ByteSize.Format(entry.Length)} with {Status(response)}. "
                        + "Raise the server's limit on a request's size.");
            }
            else if (!response.IsSuccessStatusCode)
            {
                StopUploads($"it answered one with {Status(response)}");
            }

            return entry.Length;
        }, cancellation);
    }

    public void Dispose()
    {
        client.Dispose();
        turns.Dispose();
        abandonment.Dispose();
    }

    // Only the number: the server's own words could repeat the token.
    private static string Status(HttpResponseMessage response) => $"status {(int)response.StatusCode}" + response.StatusCode switch
    {
        HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden => $" (check {CacheSettings.TokenVariable})",
        >= HttpStatusCode.MultipleChoices and < HttpStatusCode.BadRequest => " (redirects are not followed)",
        _ => "",
    };

    private static string? WhyUnreachable(Exception e) => (e as HttpRequestException)?.HttpRequestError switch
    {
        HttpRequestError.NameResolutionError => "its name is unknown",
        HttpRequestError.ConnectionError => "it cannot be reached",
        HttpRequestError.SecureConnectionError => "no trusted TLS connection could be made",
        _ => null,
    };

    /// <param name="key">Names the entry.</param>
    /// <param name="upload">The entry to put, or null to get it.</param>
    /// <param name="receive">Reads the response, and gives the count of useful bytes that the request moved.</param>
    /// <param name="cancellation">Ends the wait.</param>
    private void Request(CacheKey key, byte[]? upload, Func<HttpResponseMessage, Deadline, int> receive, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(
            upload is null ? HttpMethod.Get : HttpMethod.Put, $"{url.GetLeftPart(UriPartial.Path).TrimEnd('/')}/{key.Hex}{url.Query}");
        turns.Wait(cancellation);
        using var deadline = new Deadline(patience, cancellation, abandonment.Token);
        try
        {
            if (!abandonment.IsCancellationRequested)
            {
                request.Content = upload is null ? null : EntryTransfer.Upload(upload, deadline);
                using HttpResponseMessage response = client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, deadline.Token)
                    .GetAwaiter()
                    .GetResult();
                TimeSpan earned = Deadline.EarnedBy(receive(response, deadline)) + EarnedByAnswer;
                FallBehind(deadline.Elapsed - earned);
            }
        }
        catch (Exception e) when (e is HttpRequestException or IOException or OperationCanceledException or OutOfMemoryException)
        {
            cancellation.ThrowIfCancellationRequested();
            string? cause = deadline.Token.IsCancellationRequested ? "it is too slow" : WhyUnreachable(e);
            if (cause is null && upload is not null)
            {
                // Many servers refuse an upload by hanging up before they have read it.
                StopUploads("it broke one off");
            }
            else
            {
                Abandon(cause ?? "its answer was cut short or not understood");
            }
        }
        finally
        {
            turns.Release();
        }
    }

    private void FallBehind(TimeSpan delay)
    {
        bool tooFar;
        lock (gate)
        {
            behind = TimeSpan.FromTicks(Math.Max(0, (behind + delay).Ticks));
            tooFar = behind > patience;
        }

        if (tooFar)
        {
            Abandon("it is too slow");
        }
    }

    private void StopUploads(string cause) => StopUploads(
        0,
        $"gets no more uploads in this run: {cause}. If it is meant to be read-only here, "
            + $"set {CacheSetting.ReadOnly.Property} or {CacheSetting.ReadOnly.Flag}.");

    private void StopUploads(int fromLength, string warning)
    {
        lock (gate)
        {
            refusedLength = Math.Min(refusedLength, fromLength);
        }

        Warn(warning);
    }

    // The warning comes first, since the requests that this ends would each give another cause.
    private void Abandon(string cause)
    {
        Warn($"is left out for the rest of this run: {cause}.");
        abandonment.Cancel();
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
