using System.Runtime.CompilerServices;

namespace AssetPipeline.Compiler.Images;

/// <summary>LZW as GIF and TIFF use it. Unlike ImageSharp's decoders, it tells when the data is short or invalid.</summary>
internal static class Lzw
{
    /// <summary>A 12-bit code stands for fewer than 4,096 bytes.</summary>
    public const int BestRatio = 4096 * 8 / 12;

    private const int MaxCodeSize = 12;

    public static void ExpandGif(ReadOnlySpan<byte> data, int symbolSize, Span<byte> output) =>
        Expand(data, symbolSize, tiff: false, output);

    /// <summary>Files from before TIFF 6 pack their codes as GIF does, which shows in the clear code that comes first.</summary>
    public static void ExpandTiff(ReadOnlySpan<byte> data, Span<byte> output) => Expand(data, 8, tiff: data is not [0, ..], output);

    /// <param name="tiff">Whether codes start at the high bit, and grow one code early.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Expand(ReadOnlySpan<byte> data, int symbolSize, bool tiff, Span<byte> output)
    {
        // Entry n is the nth string written since the last clear code, with the byte that follows it.
        Span<int> starts = stackalloc int[(1 << MaxCodeSize) + 1];
        int clear = 1 << symbolSize;
        int next = clear + 2;
        int codeSize = symbolSize + 1;
        uint bits = 0;
        for (int written = 0, read = 0, bitCount = 0; written < output.Length;)
        {
            for (; bitCount < codeSize; bitCount += 8)
            {
                uint fresh = read < data.Length ? data[read++] : throw EndsEarly();
                bits = tiff ? (bits << 8) | fresh : bits | (fresh << bitCount);
            }

            bitCount -= codeSize;
            int code = (int)(tiff ? bits >> bitCount : bits) & ((1 << codeSize) - 1);
            bits >>= tiff ? 0 : codeSize;
            if (code == clear)
            {
                (next, codeSize) = (clear + 2, symbolSize + 1);
                continue;
            }

            if (code == clear + 1 || code >= next)
            {
                throw code == clear + 1 ? EndsEarly() : ImageFault.Damaged("its LZW data holds an invalid code");
            }

            if (next < starts.Length)
            {
                starts[next] = written;
                codeSize += next + (tiff ? 1 : 0) == 1 << codeSize && codeSize < MaxCodeSize ? 1 : 0;
                next++;
            }

            if (code < clear)
            {
                output[written++] = (byte)code;
                continue;
            }

            for (int from = starts[code], last = starts[code + 1]; from <= last && written < output.Length; from++)
            {
                output[written++] = output[from];
            }
        }
    }

    private static AssetException EndsEarly() => ImageFault.Damaged("its LZW data ends before the last row");
}
