using AssetPipeline.Compiler.Build;
using AssetPipeline.Compiler.Cache;

namespace AssetPipeline.Tests.Compiler.Cache;

/// <summary>Keys, entries and the folder, with a function that stands in for the encoder.</summary>
public sealed class AssetCacheTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly List<CacheNotice> notices = [];

    private string[] Entries => Directory.GetFiles(folder.PathOf("cache"), "*.apcache", SearchOption.AllDirectories);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_key_follows_content_options_and_version_but_no_path()
    {
        string a = folder.Write("a", "one"), b = folder.Write("b", "two"), moved = folder.Write("elsewhere/c", "one");
        CacheKey key = CacheKey.Of(new("x", [a, b]), "1 2");

        Assert.Equal(key, CacheKey.Of(new("x", [moved, b]), "2 1"));
        Assert.Distinct(
        [
            key, CacheKey.Of(new("y", [a, b]), "1 2"), CacheKey.Of(new("x", [a, b]), "1 3"), CacheKey.Of(new("x", [b, a]), "1 2"),
            CacheKey.Of(new("x", [a, a]), "1 2"), CacheKey.Of(new("x", [folder.Write("d", "on"), folder.Write("e", "etwo")]), "1 2"),
            CacheKey.Of(new("x", [a, folder.PathOf("missing")]), "1 2"), CacheKey.Of(new("x", [a]), "1 2"), null,
        ]);
        Assert.Null(CacheKey.Of(new("x", [a, folder.Root])));
    }

    [Theory]
    [InlineData("Tasks/Encoders/Target.cs")]
    [InlineData("Tasks/Compiler/Images/ImageReader.cs")]
    [InlineData("Runtime/Container/TextureFile.cs")]
    [InlineData("Directory.Packages.props")]
    public void The_version_covers_the_source_of_all_that_shapes_an_output(string file) => Assert.Contains(
        Convert.ToBase64String(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(Checkout.PathOf(file)))),
        EncoderVersion.SourceHashes.Split(' '));

    [Fact]
    public void A_hit_has_the_notes_the_time_and_the_inputs_of_the_encode()
    {
        Ingredients ingredients = new("x", [folder.Write("a", "one"), folder.Write("b", "two")]);
        Get(
            ingredients,
            () => new([1, 2]) { Notes = ["é", ""], EncodeTime = TimeSpan.FromSeconds(3), ExtraInputs = [ingredients.Files[1]] });

        BuildProduct hit = Get(ingredients, () => new([]));

        Assert.Equal((Origin.Cache, TimeSpan.FromSeconds(3)), (hit.Origin, hit.EncodeTime));
        Assert.Equal([1, 2], hit.Bytes);
        Assert.Equal(["é", ""], hit.Notes);
        Assert.Equal(ingredients.Files, hit.ExtraInputs);
    }

    [Fact]
    public void No_cut_or_altered_entry_is_read_nor_one_of_another_key()
    {
        CacheKey key = new(new('a', 64));
        byte[] entry = CacheEntry.Write(key, new([1, 2, 3]) { Notes = ["note"] });

        Assert.NotNull(CacheEntry.Read(key, entry));
        Assert.Null(CacheEntry.Read(new(new('b', 64)), entry));
        Assert.All(Enumerable.Range(0, entry.Length), i =>
        {
            Assert.Null(CacheEntry.Read(key, entry[..i]));
            Assert.Null(CacheEntry.Read(key, [.. entry[..i], (byte)(entry[i] ^ 1), .. entry[(i + 1)..]]));
        });
    }

    [Fact]
    public void An_output_is_not_kept_if_an_input_was_saved_during_the_encode_or_was_not_listed()
    {
        string file = folder.Write("a", "one");
        Get(new("x", [file]), () =>
        {
            File.SetLastWriteTimeUtc(file, DateTime.UtcNow.AddHours(1));
            return new([1]);
        });
        Get(new("x", [file]), () => new([1]) { ExtraInputs = ["unlisted"] });

        Assert.Equal(Origin.Encoder, Get(new("x", [file]), () => new([1])).Origin);
    }

    [Fact]
    public void The_least_recently_used_go_first_and_only_our_files()
    {
        string[] foreign =
        [
            folder.Write("cache/entries/aa/mine.apcache", ""),
            folder.Write($"cache/{new string('a', 64)}.apcache", ""),
            folder.Write("cache/b.aptmp", ""),
        ];
        string abandoned = folder.Write("cache/profiles/0123456789abcdef.apcache.aptmp", "");
        Array.ForEach([.. foreign, abandoned], file => File.SetLastWriteTimeUtc(file, DateTime.UtcNow.AddDays(-9)));
        string inTheMaking = folder.Write("cache/entries/aa/0123456789abcdef.apcache.aptmp", "");
        Origin Use(string name) => Get(new(name, []), () => new(new byte[8000]), size: 30_000).Origin;

        foreach (string name in (string[])["a", "b", "c", "a", "d"])
        {
            Use(name);
            Array.ForEach(
                [.. Entries.Except(foreign)], file => File.SetLastWriteTimeUtc(file, File.GetLastWriteTimeUtc(file).AddMinutes(-1)));
        }

        Assert.Equal([Origin.Cache, Origin.Cache, Origin.Cache, Origin.Encoder], [Use("a"), Use("c"), Use("d"), Use("b")]);
        Assert.All([.. foreign, inTheMaking], file => Assert.True(File.Exists(file)));
        Assert.False(File.Exists(abandoned));
    }

    [Fact]
    public void Builds_that_fill_and_trim_one_folder_at_once_get_their_own_bytes()
    {
        const int Limit = 20 * 4096;
        Parallel.For(0, 600, new ParallelOptions { MaxDegreeOfParallelism = 6 }, i =>
        {
            byte name = (byte)(i * i % 61);
            Assert.Equal([name], Get(new($"{name}", []), () => new([name]), Limit).Bytes);
        });

        Assert.InRange(Entries.Length, 1, 20);
        Assert.Empty(notices);
    }

    [Fact]
    public void A_folder_that_cannot_be_written_costs_one_notice()
    {
        using var cache = new AssetCache(new(folder.Write("a-file", "")), notices.Add);

        Assert.All(["x", "y"], name => Assert.Equal([7], cache.Get(new(name, []), () => new([7]), default).Bytes));
        Assert.Equal(("AP1018", "info"), (Assert.Single(notices).Code, notices[0].Severity));
    }

    [Fact]
    public void A_tilde_in_the_folder_is_the_home_folder() => Assert.Equal(
        Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), "art"),
        CacheSettings.Parse(
            setting => setting == CacheSetting.Folder ? "~/art" : setting == CacheSetting.Enabled ? "true" : null, _ => "", "").Folder);

    private BuildProduct Get(Ingredients ingredients, Func<BuildProduct> encode, long size = CacheSettings.DefaultSize)
    {
        using var cache = new AssetCache(new(folder.PathOf("cache"), size), notices.Add);
        return cache.Get(ingredients, encode, default);
    }
}
