using System.IO.Compression;
using AssetPipeline.Textures;
using SixLabors.ImageSharp.Formats.Png;

namespace AssetPipeline.Compiler.Images.Png;

/// <summary>
/// Decodes any PNG through ImageSharp. That hangs on interlaced images with an empty pass, fails on tiny IDAT chunks and
/// accepts missing rows, so it is given each pass as a file of its own: complete, not interlaced, and in long chunks.
/// </summary>
internal static class PngPasses
{
    private static readonly Pass[] Whole = [new(0, 0, 1, 1)];

    private static readonly Pass[] Adam7 =
        [new(0, 0, 8, 8), new(4, 0, 8, 8), new(0, 4, 4, 8), new(2, 0, 4, 4), new(0, 2, 2, 4), new(1, 0, 2, 2), new(0, 1, 1, 2)];

    public static Raster Decode(PngImage png, PngRows rows, CancellationToken cancellation)
    {
        Raster? raster = null;
        foreach (Pass pass in png.Interlaced ? Adam7 : Whole)
        {
            int width = (png.Width - pass.Left + pass.StepX - 1) / pass.StepX;
            int height = (png.Height - pass.Top + pass.StepY - 1) / pass.StepY;
            if (width > 0 && height > 0)
            {
                byte[] file = Isolate(png, rows, width, height, cancellation);
                Raster texels = ImageSharpDecoding.Run(
                    new PngDecoder { IgnoreMetadata = true }, file, width, height, png.BitDepth, cancellation);
                raster = png.Interlaced ? Scatter(texels, pass, raster ?? new Raster(png.Width, png.Height, png.BitDepth)) : texels;
            }
        }

        return raster!;
    }

    private static byte[] Isolate(PngImage png, PngRows rows, int width, int height, CancellationToken cancellation)
    {
        using var data = new MemoryStream();
        using (var zlib = new ZLibStream(data, CompressionLevel.NoCompression, leaveOpen: true))
        {
            byte[] row = new byte[1 + ((((long)width * png.Channels * png.SampleBits) + 7) / 8)];
            for (int y = 0; y < height; y++)
            {
                cancellation.ThrowIfCancellationRequested();
                rows.Read(row);
                zlib.Write(row);
            }
        }

        byte[] palette = png.Color == PngColor.Palette ? png.Palette : [];
        return PngFile.Assemble(
            width, height, png.SampleBits, png.Color, data.GetBuffer().AsSpan(0, (int)data.Length), palette, png.Transparency);
    }

    private static Raster Scatter(Raster texels, Pass pass, Raster whole)
    {
        int size = whole.BitDepth / 2;
        for (int y = 0; y < texels.Height; y++)
        {
            Span<byte> from = texels.Rows(y, 1), to = whole.Rows(pass.Top + (y * pass.StepY), 1);
            for (int x = 0; x < texels.Width; x++)
            {
                from.Slice(x * size, size).CopyTo(to[((pass.Left + (x * pass.StepX)) * size)..]);
            }
        }

        return whole;
    }

    private readonly record struct Pass(int Left, int Top, int StepX, int StepY);
}
