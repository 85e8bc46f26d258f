using AssetPipeline.Compiler.Images;
using AssetPipeline.Tests.Build;

namespace AssetPipeline.Tests.Compiler.Cache;

public sealed class CacheCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public CacheCommandTests() => folder.Write("a.png", PngFile.Write(Pictures.Noise(8, 8)));

    private byte[] Output => File.ReadAllBytes(folder.PathOf("a.atex"));

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Encode_uses_the_cache_unless_it_is_off_and_mends_damaged_files()
    {
        Assert.DoesNotContain("cache", Encode("unused", "--cache", "false").Output);
        Assert.DoesNotContain("cache", Encode("unused", "--cache-dir=mine").Output);
        byte[] good = Output;
        Assert.Contains("(from the cache)", Encode("mine", "--quality", "NORMAL").Output);
        Assert.Equal(good, Output);

        string[] files = Directory.GetFiles(folder.PathOf("mine"), "*", SearchOption.AllDirectories);
        Assert.Equal(Environment.ProcessorCount > 1 ? [".apcache", ".jit"] : [".apcache"], files.Select(Path.GetExtension).Order());
        Array.ForEach(
            files, file => File.WriteAllBytes(file, [.. File.ReadAllBytes(file).Select((value, i) => i < 70 ? value : (byte)~value)]));
        Assert.DoesNotContain("cache", Encode("mine").Output);
        Assert.Equal(good, Output);
        Assert.Contains("(from the cache)", Encode("mine").Output);
        Assert.False(Directory.Exists(folder.PathOf("unused")));
    }

    [UnixFact]
    public void A_team_shares_entries_through_nginx()
    {
        using var nginx = new Nginx();

        Assert.Equal("", Encode("reader", "--cache-url", nginx.Url, "--cache-read-only").Error);
        Assert.Empty(nginx.Entries);
        Assert.Equal("", Encode("writer", "--cache-url", nginx.Url).Error);
        byte[] good = Output;
        Assert.Contains("(from the team cache)", Encode("colleague", "--cache-url", nginx.Url, "--cache-read-only").Output);
        Assert.Equal(good, Output);
        Assert.Contains("(from the cache)", Encode("colleague").Output);

        File.WriteAllText(Assert.Single(nginx.Entries), "damaged");
        Assert.StartsWith("assetpipe: warning AP1017", Encode("mender", "--cache-url", nginx.Url).Error);
        Assert.Equal(good, Output);
        Assert.Contains("(from the team cache)", Encode("newcomer", "--cache-url", nginx.Url).Output);
    }

    [Theory]
    [InlineData("--cache-size", "big", "'big' is not a valid --cache-size")]
    [InlineData("--cache-url", "http://ann:secret@127.0.0.1/", "This is not a valid --cache-url")]
    public void A_wrong_setting_is_a_wrong_call(string flag, string value, string message)
    {
        CommandResult result = Call("mine", flag, value).Run();

        Assert.Equal(2, result.ExitCode);
        Assert.Contains($"AP2001: {message}", result.Error);
        Assert.DoesNotContain("secret", result.Error);
    }

    private CommandResult Encode(string cache, params string[] flags) => Call(cache, flags).Run().Succeeded();

    private Command Call(string cache, params string[] flags)
    {
        Command command = Command.AssetPipe(["encode", "a.png", .. flags]).WithCache(folder.PathOf(cache)) with { Folder = folder.Root };
        command.Environment["ASSETPIPE_CACHE_TOKEN"] = Nginx.Token;
        return command;
    }
}
