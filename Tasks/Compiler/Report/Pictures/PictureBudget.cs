using AssetPipeline.Codecs;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Report.Pictures;

/// <summary>Shares a page's bytes for pictures among its assets. What the small ones cannot use goes to the large.</summary>
internal static class PictureBudget
{
    /// <summary>For all pictures together, before Base64 adds a third.</summary>
    public const int Total = 36 << 20;

    public const int MostPerAsset = 8 << 20;

    /// <summary>The bytes that are sure to show all of an asset's textures, which get equal parts of its share.</summary>
    public static int NeedOf(IReadOnlyList<StoredTexture> textures) =>
        (int)Math.Min(MostPerAsset, textures.Count * textures.Select(NeedOf).DefaultIfEmpty().Max());

    /// <summary>
    /// Each asset gets its need, up to one cap. The cap is a power of two,
    /// so that one more asset seldom changes the pictures of the others.
    /// </summary>
    public static int[] Share(int[] needs)
    {
        int cap = MostPerAsset;
        while (needs.Sum(need => (long)Math.Min(need, cap)) > Total)
        {
            cap /= 2;
        }

        return Array.ConvertAll(needs, need => Math.Min(need, cap));
    }

    // A quilt also shows its sample, whose size the built file does not give.
    private static long NeedOf(StoredTexture texture) => texture.Compression == Compression.Quilt
        ? MostPerAsset
        : ((long)texture.Info.Width * texture.Info.Height * TexelPacker.Planes) + Comparison.LeastBytesForThumbnail;
}
