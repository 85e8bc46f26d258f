using System.Net.Sockets;
using AssetPipeline.Compiler.Build;
using AssetPipeline.Compiler.Cache;

namespace AssetPipeline.Tests.Compiler.Cache;

/// <summary>Servers that misbehave.</summary>
public sealed class TeamCacheTests
{
    private const string Token = "s3cret";

    private static readonly CacheKey Key = new(new('a', 64));
    private static readonly byte[] Entry = CacheEntry.Write(Key, new BuildProduct([1, 2, 3]));

    private readonly List<CacheNotice> notices = [];

    [Theory]
    [InlineData("refusing", "status 401", 1)]
    [InlineData("failing", "status 503", 1)]
    [InlineData("redirecting", "redirects are not followed", 1)]
    [InlineData("not HTTP", "not understood", 1)]
    [InlineData("cut short", "cut short", 1)]
    [InlineData("a web page", "damaged", 3)]
    [InlineData("another entry", "damaged", 3)]
    [InlineData("a flipped bit", "damaged", 3)]
    [InlineData("a terabyte", "damaged", 3)]
    public void A_wrong_answer_costs_one_warning_and_few_requests(string server, string cause, int downloads)
    {
        byte[] response = server switch
        {
            "refusing" => MockServer.Response($"401 {Token} is wrong"),
            "failing" => MockServer.Response("503 Busy"),
            "redirecting" => MockServer.Response("302 Found\r\nLocation: /elsewhere"),
            "not HTTP" => System.Text.Encoding.ASCII.GetBytes($"{Token}\r\n\r\n"),
            "cut short" => MockServer.Response("200 OK", Entry[..20], Entry.Length),
            "a web page" => MockServer.Response("200 OK", [.. "<html>Please sign in</html>"u8]),
            "another entry" => MockServer.Response("200 OK", CacheEntry.Write(new(new('b', 64)), new([4]))),
            "a flipped bit" => MockServer.Response("200 OK", [.. Entry[..^33], 2, .. Entry[^32..]]),
            _ => MockServer.Response("200 OK", Entry, 1L << 40),
        };
        using var mock = new MockServer((_, stream) => stream.Write(response));

        MissAll(mock.Url, TeamCache.Patience, cause);
        Assert.Equal(downloads, mock.Methods.Count(method => method == "GET"));
    }

    [Fact]
    public void A_server_that_is_down_costs_one_warning()
    {
        using Socket down = MockServer.Down();

        MissAll($"http://{down.LocalEndPoint}/?secret={Token}", TeamCache.Patience, "cannot be reached");
    }

    [Theory]
    [InlineData("silent")]
    [InlineData("dripping")]
    [InlineData("late each time")]
    public void A_slow_server_is_given_up(string server)
    {
        using var mock = new MockServer((_, stream) =>
        {
            if (server == "late each time")
            {
                Thread.Sleep(450);
                stream.Write(MockServer.Response("404 Not Found"));
                return;
            }

            stream.Write(server == "silent" ? [] : MockServer.Response("200 OK", Entry, 1 << 20));
            while (server == "dripping" || stream.ReadByte() >= 0)
            {
                Thread.Sleep(50);
                stream.WriteByte(0);
            }
        });

        using TeamCache cache = Open(mock.Url, TimeSpan.FromSeconds(0.6));
        Assert.All(Enumerable.Range(0, 50), _ => Assert.Null(cache.Get(Key, default)));
        Assert.Contains("too slow", Assert.Single(notices).Message);
        Assert.InRange(mock.Methods.Count, 0, 4);
    }

    [Fact]
    public void A_server_that_refuses_uploads_is_still_read()
    {
        using var mock = new MockServer((method, stream) =>
            stream.Write(method == "PUT" ? MockServer.Response("403 No") : MockServer.Response("200 OK", Entry)));
        using TeamCache cache = Open(mock.Url, TeamCache.Patience);

        cache.Put(Key, Entry, default);
        cache.Put(Key, Entry, default);

        Assert.Equal([1, 2, 3], cache.Get(Key, default)?.Product.Bytes);
        Assert.Equal(["PUT", "GET"], mock.Methods);
        Assert.Contains("status 403", Assert.Single(notices).Message);
    }

    [Fact]
    public void A_server_that_hangs_up_on_an_upload_is_still_read()
    {
        using var mock = new MockServer(
            (method, stream) => stream.Write(method == "PUT" ? [] : MockServer.Response("200 OK", Entry)), readsUploads: false);
        using TeamCache cache = Open(mock.Url, TeamCache.Patience);

        cache.Put(Key, new byte[1 << 20], default);

        Assert.Equal([1, 2, 3], cache.Get(Key, default)?.Product.Bytes);
        Assert.Contains("no more uploads", Assert.Single(notices).Message);
    }

    [Fact]
    public void A_server_that_refuses_a_long_entry_still_gets_shorter_ones()
    {
        using var mock = new MockServer((_, stream) => stream.Write(MockServer.Response("413 Too Large")));
        using TeamCache cache = Open(mock.Url, TeamCache.Patience);

        Array.ForEach([2048, 2048, 3000, 1000], length => cache.Put(Key, new byte[length], default));

        Assert.Equal(2, mock.Methods.Count);
        Assert.Contains("refused an upload of 2 KB with status 413", Assert.Single(notices).Message);
    }

    [Fact]
    public void An_upload_that_stalls_earns_no_time_for_the_bytes_that_were_not_taken()
    {
        var end = new TaskCompletionSource();
        using var mock = new MockServer((_, _) => end.Task.Wait(), readsUploads: false);
        using TeamCache cache = Open(mock.Url, TimeSpan.FromSeconds(0.3));

        // Its whole length would earn more than four minutes.
        using var minute = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        cache.Put(Key, new byte[64 << 20], minute.Token);
        end.SetResult();

        Assert.Contains("too slow", Assert.Single(notices).Message);
    }

    private TeamCache Open(string url, TimeSpan patience) => new(new(url), Token, readOnly: false, patience, notices.Add);

    private void MissAll(string url, TimeSpan patience, string cause)
    {
        using TeamCache cache = Open(url, patience);
        for (int i = 0; i < 10; i++)
        {
            Assert.Null(cache.Get(Key, default));
            cache.Put(Key, Entry, default);
        }

        Assert.Contains(cause, Assert.Single(notices).Message);
        Assert.DoesNotContain(Token, notices[0].Message);
    }
}
