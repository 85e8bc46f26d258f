using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Measures;

/// <summary>Adds up the differences in a texture's measured channels, on a scale of whole numbers.</summary>
internal sealed class TexelComparison
{
    private readonly int sourceDepth, decodedDepth, channelCount;
    private readonly uint narrowChannels;
    private readonly ulong wideChannels;
    private readonly bool weighted, wide;

    public TexelComparison(TextureInfo info, int sourceDepth, int decodedDepth)
    {
        var channels = new MeasuredChannels(info);
        (bool grey, bool alpha, weighted, channelCount) = (channels.Grey, channels.Alpha, channels.Weighted, channels.Count);
        (this.sourceDepth, this.decodedDepth) = (sourceDepth, decodedDepth);
        wide = sourceDepth == 16 || decodedDepth == 16;
        narrowChannels = (grey ? 0xFFu : 0xFFFFFFu) | (alpha ? 0xFFu << 24 : 0);
        wideChannels = (grey ? 0xFFFFul : 0xFFFFFFFFFFFFul) | (alpha ? 0xFFFFul << 48 : 0);
    }

    /// <summary>Adds up a run of texels, given as the bytes of each raster.</summary>
    [SkipLocalsInit]
    public void Add(ReadOnlySpan<byte> source, ReadOnlySpan<byte> decoded, ref Differences sums)
    {
        int sourceBytes = sourceDepth / 2, decodedBytes = decodedDepth / 2;
        Span<ushort> scratch = stackalloc ushort[8 * Differences.MaxTexels];
        while (source.Length >= Differences.Granule * sourceBytes)
        {
            int count = Math.Min(Differences.MaxTexels, source.Length / sourceBytes) & -Differences.Granule;
            AddGranules(source[..(count * sourceBytes)], decoded[..(count * decodedBytes)], scratch[..(8 * count)], ref sums);
            source = source[(count * sourceBytes)..];
            decoded = decoded[(count * decodedBytes)..];
        }

        if (!source.IsEmpty)
        {
            // Both sides are padded with zeros, which do not differ.
            byte[] lastSource = new byte[Differences.Granule * sourceBytes], lastDecoded = new byte[Differences.Granule * decodedBytes];
            source.CopyTo(lastSource);
            decoded.CopyTo(lastDecoded);
            AddGranules(lastSource, lastDecoded, scratch[..(8 * Differences.Granule)], ref sums);
        }
    }

    public Distortion Total(Differences[] parts, long texels)
    {
        Differences total = default;
        foreach (Differences part in parts)
        {
            total.Add(part);
        }

        double unit = (wide ? 257.0 : 1) * (!weighted ? 1 : wide ? 65535 : 255);
        return new((double)total.SquareSum / (unit * unit) / (texels * channelCount), total.Largest / unit);
    }

    private static ReadOnlySpan<ushort> Widened(ReadOnlySpan<byte> bytes, int depth, Span<ushort> scratch)
    {
        if (depth == 16)
        {
            return MemoryMarshal.Cast<byte, ushort>(bytes);
        }

        Differences.Widen(bytes, scratch);
        return scratch;
    }

    private void AddGranules(ReadOnlySpan<byte> source, ReadOnlySpan<byte> decoded, Span<ushort> scratch, ref Differences sums)
    {
        Span<ushort> first = scratch[..(scratch.Length / 2)], second = scratch[(scratch.Length / 2)..];
        if (wide && weighted)
        {
            sums.AddPremultiplied(Widened(source, sourceDepth, first), Widened(decoded, decodedDepth, second));
        }
        else if (wide)
        {
            sums.Add(Widened(source, sourceDepth, first), Widened(decoded, decodedDepth, second), wideChannels);
        }
        else if (weighted)
        {
            Differences.Premultiply(source, first);
            Differences.Premultiply(decoded, second);
            sums.Add(first, second, wideChannels);
        }
        else
        {
            sums.Add(source, decoded, narrowChannels);
        }
    }
}
