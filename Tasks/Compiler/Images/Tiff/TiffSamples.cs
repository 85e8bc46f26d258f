using System.Runtime.CompilerServices;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Images.Tiff;

/// <summary>Turns the samples of a TIFF's strips or tiles into texels.</summary>
internal sealed class TiffSamples
{
    private const int Premultiplied = 1;
    private const int Straight = 2;

    private readonly TiffImage tiff;
    private readonly TiffSegments segments;
    private readonly Raster raster;
    private readonly uint full;

    /// <summary>What the first extra sample is, or -1 if there is none. One of no stated meaning is alpha too, as in a TGA.</summary>
    private readonly long alphaKind;
    private readonly ushort[] palette = [];

    private TiffSamples(TiffImage tiff, TiffSegments segments)
    {
        (this.tiff, this.segments) = (tiff, segments);
        full = (1u << tiff.SampleBits) - 1;
        alphaKind = tiff.Samples > tiff.ColorSamples ? tiff.Tags.Value(TiffTag.ExtraSamples, Straight) : -1;
        if (tiff.Color == TiffColor.Palette)
        {
            palette = [.. Enumerable.Range(0, 3 << tiff.SampleBits).Select(i => (ushort)tiff.Tags.Element(TiffTag.ColorMap, i))];
        }

        raster = new Raster(tiff.Width, tiff.Height, tiff.BitDepth);
    }

    public static Raster Decode(TiffImage tiff, TiffSegments segments, CancellationToken cancellation)
    {
        if (tiff.SampleBits > 16)
        {
            throw ImageFault.Unsupported($"TIFF of {tiff.SampleBits} bits with tiles, planes, alpha or CMYK");
        }

        var samples = new TiffSamples(tiff, segments);
        int planes = tiff.Samples / segments.Samples;
        for (int index = 0, perPlane = segments.Count / planes; index < perPlane; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            samples.Place(index, [.. Enumerable.Range(0, planes).Select(plane => segments.Read(index + (plane * perPlane)))]);
        }

        return samples.raster;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(int index, byte[][] planes)
    {
        (int left, int top) = segments.Place(index);
        int width = Math.Min(segments.Width, tiff.Width - left);
        int height = Math.Min(segments.Height, tiff.Height - top);
        (int stride, int step) = (segments.RowLength, segments.Samples);
        bool differences = tiff.Tags.Value(TiffTag.Predictor, 1) == 2
            && tiff.Compression is TiffCompression.Lzw or TiffCompression.Deflate or TiffCompression.OldDeflate;
        Span<uint> samples = stackalloc uint[Math.Min(tiff.Samples, tiff.ColorSamples + 1)];
        for (int y = 0; y < height; y++)
        {
            samples.Clear();
            for (int x = 0; x < width; x++)
            {
                for (int i = 0; i < samples.Length; i++)
                {
                    uint stored = Sample(planes[segments.Planar ? i : 0].AsSpan(y * stride), (x * step) + (segments.Planar ? 0 : i));
                    samples[i] = differences ? (samples[i] + stored) & full : stored;
                }

                Store(samples, 4 * (((top + y) * tiff.Width) + left + x));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Sample(ReadOnlySpan<byte> row, int index)
    {
        if (tiff.SampleBits == 8)
        {
            return row[index];
        }

        if (tiff.SampleBits == 16)
        {
            return (uint)(segments.BigEndian ? (row[2 * index] << 8) | row[(2 * index) + 1] : (row[(2 * index) + 1] << 8) | row[2 * index]);
        }

        uint value = 0;
        for (long bit = (long)index * tiff.SampleBits, end = bit + tiff.SampleBits; bit < end; bit++)
        {
            value = (value << 1) | (uint)((row[(int)(bit / 8)] >> (int)(7 - (bit % 8))) & 1);
        }

        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Store(ReadOnlySpan<uint> samples, int at)
    {
        uint alpha = alphaKind >= 0 ? samples[tiff.ColorSamples] : full;
        uint whole = alphaKind == Premultiplied && alpha > 0 ? alpha : full;
        for (int i = 0; i < 3; i++)
        {
            (ulong value, ulong range) = tiff.Color switch
            {
                TiffColor.BlackIsZero => (samples[0], whole),
                TiffColor.WhiteIsZero => (full - samples[0], whole),
                TiffColor.Palette => (palette[(i << tiff.SampleBits) + samples[0]], ushort.MaxValue),
                TiffColor.Cmyk => ((whole - Math.Min(samples[i], whole)) * (whole - Math.Min(samples[3], whole)), whole * whole),
                _ => (samples[i], whole),
            };
            Store(value, range, at + i);
        }

        Store(alpha, full, at + 3);
    }

    /// <summary>Stores the fraction <paramref name="value"/> / <paramref name="range"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(ulong value, ulong range, int at)
    {
        ulong most = (1ul << raster.BitDepth) - 1;
        ulong scaled = range == most ? value : Math.Min(((value * most) + (range / 2)) / range, most);
        if (raster.BitDepth == 8)
        {
            raster.Bytes[at] = (byte)scaled;
        }
        else
        {
            raster.Samples16[at] = (ushort)scaled;
        }
    }
}
