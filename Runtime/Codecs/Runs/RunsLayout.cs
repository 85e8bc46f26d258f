using System.Numerics;
using AssetPipeline.Textures;

namespace AssetPipeline.Codecs.Runs;

/// <summary>A Runs texture's parameters. The bytes are specified in docs/runs.md.</summary>
/// <param name="Words">How texels are packed into words.</param>
/// <param name="Surfaces">Those of level 0, then those of each further level that is not in the hardware tail.</param>
internal sealed record RunsLayout(WordLayout Words, IReadOnlyList<Surface> Surfaces)
{
    public const int MostLevels = 6;

    private const int HeadCount = 4;

    public int LevelCount => Surfaces.Count / Words.SurfacesPerLevel();

    /// <exception cref="InvalidDataException">The parameters do not fit each other or the planes.</exception>
    public static RunsLayout Read(StoredTexture texture)
    {
        (TextureInfo info, int[] numbers) = (texture.Info, texture.Parameters);
        Require.That(
            texture.Data is { Format: PlaneFormat.Rgba32UInt } && numbers.Length >= HeadCount, "its parts are not those of its codec");
        (int levels, var words) = (numbers[0], (WordLayout)numbers[1]);
        Require.That(Enum.IsDefined(words), "its texel format is not that of its codec");
        Require.That(levels >= 1 && levels <= Math.Min(MostLevels, info.LevelCount), "its count of run-length levels is out of range");
        var surfaces = new Surface[levels * words.SurfacesPerLevel()];
        Require.That(numbers.Length == HeadCount + (surfaces.Length * Surface.ParameterCount), "its codec parameters have a wrong length");
        Require.That(
            BitOperations.IsPow2(texture.Data.Width) && numbers.AsSpan(2, 2).SequenceEqual(Shape(texture.Data)),
            "its data plane does not have the size that it states");

        for (int i = 0; i < surfaces.Length; i++)
        {
            Surface surface = surfaces[i] = Surface.Read(
                numbers.AsSpan(HeadCount + (i * Surface.ParameterCount), Surface.ParameterCount), words.Depth());
            int level = i / words.SurfacesPerLevel();
            (int width, int height) = (info.LevelWidth(level), info.LevelHeight(level));
            (int stride, long bytes) = surface.IsFlat
                ? (((width * surface.Format.Bits) + 7) / 8, (long)surface.Stride * height)
                : (
                    (Blocks(width) + surface.EntriesPerCell - 1) / surface.EntriesPerCell,
                    (long)surface.Stride * Blocks(height) * Surface.CellBytes);
            Require.That(
                surface.Stride == stride && ((long)surface.Start * Surface.CellBytes) + bytes <= texture.Data.GpuBytes,
                "its index does not have the size that it states");
        }

        return new(words, surfaces);
    }

    public static int Blocks(int texels) => (texels + BlockHeader.Side - 1) / BlockHeader.Side;

    public int[] Parameters(TexturePlane data) =>
        [LevelCount, (int)Words, .. Shape(data), .. Surfaces.SelectMany(surface => surface.Parameters())];

    private static int[] Shape(TexturePlane data) => [BitOperations.Log2((uint)data.Width), (data.Width * data.Height) - 1];
}

/// <summary>
/// How a texel is packed into 32-bit words, first channel lowest. The numbers are stored in files, and named again in runs.glsl.
/// </summary>
internal enum WordLayout
{
    Rgba8,
    GreyAlpha8,
    GreyAlpha16,

    /// <summary>Red and green in one surface, and blue and alpha in a second.</summary>
    Rgba16,
}

internal static class WordLayouts
{
    public static int Depth(this WordLayout layout) => layout is WordLayout.Rgba8 or WordLayout.GreyAlpha8 ? 8 : 16;

    public static int SurfacesPerLevel(this WordLayout layout) => layout == WordLayout.Rgba16 ? 2 : 1;
}
