using System.IO.Compression;
using System.Runtime.CompilerServices;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Report.Pictures;

/// <summary>
/// Packs a source, its result and their errors without loss. Its twin is texels.js. Image files would not do: a browser gives their
/// texels back only after it has multiplied them by alpha, and three of them are larger than a result and its differences.
/// </summary>
/// <remarks>
/// One zlib stream of bands of 16 rows. A band has nine planes: four of the result less the mean of its left and upper neighbours,
/// four of the source less the result, and the error. Red and blue are stored less green.
/// </remarks>
internal static class TexelPacker
{
    public const int Planes = 9;

    private const int BandRows = 16;

    /// <summary>Null as soon as the bytes exceed <paramref name="limit"/>. The rasters have 8 bits.</summary>
    public static byte[]? Pack(Raster source, Raster result, ErrorMap errors, Region region, int limit)
    {
        using var output = new MemoryStream();
        using (var zlib = new ZLibStream(
            output,
            new ZLibCompressionOptions { CompressionLevel = 4, CompressionStrategy = ZLibCompressionStrategy.RunLengthEncoding },
            leaveOpen: true))
        {
            byte[] band = new byte[Planes * BandRows * region.Width], blank = new byte[4 * region.Width];
            for (int top = 0; top < region.Height && output.Length <= limit; top += BandRows)
            {
                int rows = Math.Min(BandRows, region.Height - top), plane = rows * region.Width;
                for (int y = top; y < top + rows; y++)
                {
                    Span<byte> planes = band.AsSpan((y - top) * region.Width);
                    Split(RowOf(source, y), RowOf(result, y), y == 0 ? blank : RowOf(result, y - 1), planes, plane);
                    errors.Row(region.Y + y).Slice(region.X, region.Width).CopyTo(planes[((Planes - 1) * plane)..]);
                }

                zlib.Write(band, 0, Planes * plane);
            }
        }

        return output.Length <= limit ? output.ToArray() : null;

        Span<byte> RowOf(Raster raster, int y) => raster.Rows(region.Y + y, 1).Slice(4 * region.X, 4 * region.Width);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Split(ReadOnlySpan<byte> source, ReadOnlySpan<byte> result, ReadOnlySpan<byte> above, Span<byte> planes, int plane)
    {
        for (int at = 0; at < result.Length; at += 4)
        {
            int greenStep = Step(result, above, at + 1), greenLoss = source[at + 1] - result[at + 1];
            for (int channel = 0; channel < 4; channel++)
            {
                int lessGreen = ~channel & 1;
                planes[(channel * plane) + (at >> 2)] = (byte)(Step(result, above, at + channel) - (lessGreen * greenStep));
                planes[((4 + channel) * plane) + (at >> 2)] = (byte)(source[at + channel] - result[at + channel] - (lessGreen * greenLoss));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Step(ReadOnlySpan<byte> row, ReadOnlySpan<byte> above, int at) =>
        row[at] - (((at < 4 ? above[at] : row[at - 4]) + above[at]) >> 1);
}
