using System.Runtime.CompilerServices;

namespace AssetPipeline.Compiler.Images.Jpeg;

/// <summary>Shows StbImageSharp, which reads a byte at a time, one part of a file. Beyond it come zeros, which are counted.</summary>
internal sealed class JpegBytes(byte[] file) : MemoryStream(file, writable: false)
{
    private readonly byte[] file = file;
    private int at;

    public int Limit { get; private set; }

    /// <summary>Negative once bytes beyond the limit have been read.</summary>
    public int Remaining => Limit - at;

    public void Confine(int start, int end)
    {
        at = start;
        Limit = end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int ReadByte() => at++ < Limit ? file[at - 1] : 0;
}
