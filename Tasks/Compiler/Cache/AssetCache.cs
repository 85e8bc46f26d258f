using AssetPipeline.Compiler.Build;

namespace AssetPipeline.Compiler.Cache;

/// <summary>
/// Looks for an output in the user's folder, then on the team's server, and only then has it encoded. Any thread may call it.
/// </summary>
internal sealed class AssetCache(CacheSettings settings, Action<CacheNotice> notify) : IDisposable
{
    private readonly LocalCache? local = settings is { Folder: string folder, Size: > 0 } ? new(folder, settings.Size, notify) : null;

    // Nothing else names a type of the HTTP stack, so without a URL it is never loaded.
    private readonly TeamCache? team = settings.Url is null
        ? null
        : new(settings.Url, Environment.GetEnvironmentVariable(CacheSettings.TokenVariable), settings.ReadOnly, TeamCache.Patience, notify);

    public bool IsOn => local is not null || team is not null;

    public bool HasServer => team is not null;

    /// <param name="ingredients">Null for an output that is never cached.</param>
    /// <param name="encode">Makes the output if no cache has it.</param>
    /// <param name="cancellation">Ends a wait for the server.</param>
    public BuildProduct Get(Ingredients? ingredients, Func<BuildProduct> encode, CancellationToken cancellation)
    {
        if (!IsOn || ingredients is null || CacheKey.Of(ingredients) is not CacheKey key)
        {
            return encode();
        }

        if (Find(key, cancellation) is BuildProduct found)
        {
            return found with { ExtraInputs = ingredients.Files };
        }

        // A file that is saved during the encode may be in the output in either version, even if it is then changed back.
        string written = WriteTimes(ingredients);
        BuildProduct product = encode();
        if (product.Bytes.Length < CacheEntry.MaxLength
            && product.ExtraInputs.All(ingredients.Files.Contains)
            && WriteTimes(ingredients) == written
            && CacheKey.Of(ingredients) == key)
        {
            Store(key, product, cancellation);
        }

        return product;
    }

    public void Dispose() => team?.Dispose();

    private static string WriteTimes(Ingredients ingredients)
    {
        string times = "";
        foreach (string file in ingredients.Files)
        {
            CacheFiles.Try(() => times += $"{File.GetLastWriteTimeUtc(file).Ticks} ");
        }

        return times;
    }

    private BuildProduct? Find(CacheKey key, CancellationToken cancellation)
    {
        if (local?.Get(key) is byte[] bytes && CacheEntry.Read(key, bytes) is BuildProduct own)
        {
            return own with { Origin = Origin.Cache };
        }

        if (team?.Get(key, cancellation) is not (byte[] entry, BuildProduct shared))
        {
            return null;
        }

        local?.Put(key, entry);
        return shared with { Origin = Origin.TeamCache };
    }

    private void Store(CacheKey key, BuildProduct product, CancellationToken cancellation)
    {
        try
        {
            byte[] entry = CacheEntry.Write(key, product);
            local?.Put(key, entry);
            team?.Put(key, entry, cancellation);
        }
        catch (OutOfMemoryException)
        {
            // The output is made, and there is only no room for a second copy.
        }
    }
}
