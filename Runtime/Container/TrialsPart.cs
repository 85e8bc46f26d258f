using System.Buffers.Binary;
using AssetPipeline.Codecs;
using AssetPipeline.Textures;

namespace AssetPipeline.Container;

/// <summary>The <c>TRIA</c> part of a texture. It only informs, so nothing in it keeps a texture from opening.</summary>
internal static class TrialsPart
{
    public const string Tag = "TRIA";

    private const int TrialBytes = 32, Unknown = -1;

    public static byte[] Write(IReadOnlyList<CodecTrial> trials)
    {
        byte[] part = new byte[trials.Count * TrialBytes];
        for (int i = 0; i < trials.Count; i++)
        {
            Span<byte> entry = part.AsSpan(i * TrialBytes);
            (entry[0], entry[1]) = ((byte)trials[i].Compression, (byte)trials[i].Outcome);
            BinaryPrimitives.WriteInt64LittleEndian(entry[8..], trials[i].GpuBytes ?? Unknown);
            BinaryPrimitives.WriteDoubleLittleEndian(entry[16..], trials[i].Psnr ?? Unknown);
            BinaryPrimitives.WriteDoubleLittleEndian(entry[24..], trials[i].MaxError ?? Unknown);
        }

        return part;
    }

    public static CodecTrial[] Read(ReadOnlySpan<byte> part)
    {
        var trials = new CodecTrial[part.Length / TrialBytes];
        for (int i = 0; i < trials.Length; i++)
        {
            ReadOnlySpan<byte> entry = part[(i * TrialBytes)..];
            trials[i] = new(
                (Compression)entry[0],
                (TrialOutcome)entry[1],
                BinaryPrimitives.ReadInt64LittleEndian(entry[8..]) is >= 0 and long bytes ? bytes : null,
                BinaryPrimitives.ReadDoubleLittleEndian(entry[16..]) is >= 0 and double psnr ? psnr : null,
                BinaryPrimitives.ReadDoubleLittleEndian(entry[24..]) is >= 0 and <= 255 and double error ? error : null);
        }

        return trials;
    }
}
