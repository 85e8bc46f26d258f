using AssetPipeline.Textures;
using StbImageSharp;

namespace AssetPipeline.Tests.Support;

/// <summary>Real images by other people, kept outside the repository. A test that asks for one must be skippable.</summary>
internal static class Corpus
{
    private static readonly string Root = Environment.GetEnvironmentVariable("ASSETPIPE_CORPUS") ?? Checkout.PathOf("../shared/corpus");

    public static string PathOf(string name) => Directory.Exists(Root)
        ? Path.GetFullPath(Path.Combine(Root, name))
        : throw new Xunit.SkipException($"The image corpus is not at {Root}. Set ASSETPIPE_CORPUS to its folder.");

    /// <summary>The names of the files in one folder, such as <c>photos/kodim01.png</c>.</summary>
    public static string[] Names(string folder) =>
        [.. Directory.GetFiles(PathOf(folder)).Select(file => $"{folder}/{Path.GetFileName(file)}").Order(StringComparer.Ordinal)];

    public static Raster Read(string name)
    {
        var image = ImageResult.FromMemory(File.ReadAllBytes(PathOf(name)), ColorComponents.RedGreenBlueAlpha);
        return new Raster(image.Width, image.Height, 8, image.Data);
    }
}
