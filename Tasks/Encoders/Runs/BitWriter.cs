using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Runs;

/// <summary>Writes fields lowest bit first. It may clear up to <see cref="Slack"/> bytes past the last one.</summary>
internal ref struct BitWriter(Span<byte> bytes)
{
    public const int Slack = sizeof(ulong), MostBits = 56;

    private readonly Span<byte> bytes = bytes;
    private ulong pending;
    private int pendingBits, at;

    /// <param name="value">It has no bit set above its width.</param>
    /// <param name="width">At most <see cref="MostBits"/>.</param>
    [MethodImpl(Compile.Inline)]
    public void Write(ulong value, int width)
    {
        pending |= value << pendingBits;
        pendingBits += width;
        BinaryPrimitives.WriteUInt64LittleEndian(bytes.Slice(at, sizeof(ulong)), pending);
        at += pendingBits >> 3;
        pending >>= pendingBits & ~7;
        pendingBits &= 7;
    }
}
