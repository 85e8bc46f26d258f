using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace AssetPipeline.Compiler.Images.Png;

/// <summary>
/// CRC-32, eight bytes a step. In a short process this beats System.IO.Hashing on large files, as that starts out unoptimised.
/// </summary>
internal static class PngCrc
{
    private const uint Polynomial = 0xEDB88320;

    /// <summary>Entry 256 n + b is the remainder of byte b followed by n zero bytes.</summary>
    private static readonly uint[] Remainders = Tabulate();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe uint Of(ReadOnlySpan<byte> data)
    {
        uint crc = uint.MaxValue;
        fixed (uint* table = Remainders)
        {
            for (; data.Length >= 8; data = data[8..])
            {
                uint head = crc ^ BinaryPrimitives.ReadUInt32LittleEndian(data);
                uint tail = (table + 768)[data[4]] ^ (table + 512)[data[5]] ^ (table + 256)[data[6]] ^ table[data[7]];
                crc = tail ^ (table + 1792)[(byte)head] ^ (table + 1024)[head >> 24]
                    ^ ((table + 1536)[(byte)(head >> 8)] ^ (table + 1280)[(byte)(head >> 16)]);
            }

            foreach (byte value in data)
            {
                crc = table[(byte)(crc ^ value)] ^ (crc >> 8);
            }
        }

        return ~crc;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static uint[] Tabulate()
    {
        uint[] table = new uint[8 * 256];
        for (int i = 0; i < table.Length; i++)
        {
            uint remainder = i < 256 ? (uint)i : table[i - 256];
            for (int bit = 0; bit < 8; bit++)
            {
                remainder = (remainder >> 1) ^ ((remainder & 1) * Polynomial);
            }

            table[i] = remainder;
        }

        return table;
    }
}
