using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using AssetPipeline.Textures;

namespace AssetPipeline.Container;

/// <summary>A run of bytes in a <see cref="PartFile"/>, known by four ASCII letters and a mip level.</summary>
internal readonly record struct Part(string Tag, ReadOnlyMemory<byte> Bytes, int Level = 0);

/// <summary>The container of all asset files: a magic number, a version, a checksum and a table of parts.</summary>
/// <param name="Magic">The four ASCII letters that the file starts with.</param>
/// <param name="Version">The version that is written, and the newest that is read.</param>
/// <param name="Kind">What the file holds, for messages.</param>
internal sealed record PartFile(string Magic, int Version, string Kind)
{
    private const int HeaderBytes = 24;
    private const int EntryBytes = 32;

    // Offsets in the header, and then in an entry. docs/file-formats.md specifies both.
    private const int VersionAt = 4, ChecksumAt = 8, CountAt = 12, FileLengthAt = 16;
    private const int LevelAt = 4, ReservedAt = 6, OffsetAt = 16, LengthAt = 24;

    private const int Alignment = 16;

    public static long Length(IReadOnlyList<Part> parts) =>
        parts.Aggregate(HeaderBytes + ((long)parts.Count * EntryBytes), (end, part) => Align(end) + part.Bytes.Length);

    public byte[] Write(IReadOnlyList<Part> parts)
    {
        byte[] file = new byte[TooLargeException.Check(Length(parts))];
        using var writer = new BinaryWriter(new MemoryStream(file));
        writer.Write(Encoding.ASCII.GetBytes(Magic));
        writer.Write(Version);
        writer.Write(0);
        writer.Write(parts.Count);
        writer.Write((long)file.Length);

        long end = HeaderBytes + (parts.Count * EntryBytes);
        foreach (Part part in parts)
        {
            long offset = Align(end);
            writer.Write(Encoding.ASCII.GetBytes(part.Tag));
            writer.Write((ushort)part.Level);
            writer.Write(new byte[OffsetAt - ReservedAt]);
            writer.Write(offset);
            writer.Write((long)part.Bytes.Length);
            part.Bytes.CopyTo(file.AsMemory((int)offset));
            end = offset + part.Bytes.Length;
        }

        BinaryPrimitives.WriteUInt32LittleEndian(file.AsSpan(ChecksumAt), Crc32C(file.AsSpan(CountAt)));
        return file;
    }

    /// <summary>The parts, as slices of <paramref name="file"/>.</summary>
    /// <exception cref="InvalidDataException">The file is foreign, too new, cut short or altered.</exception>
    public List<Part> Read(ReadOnlyMemory<byte> file)
    {
        ReadOnlySpan<byte> bytes = file.Span;
        CheckHeader(bytes);

        uint count = BinaryPrimitives.ReadUInt32LittleEndian(bytes[CountAt..]);
        long end = HeaderBytes + ((long)count * EntryBytes);
        Require.That(end <= bytes.Length, "its table of parts is longer than the file");

        var parts = new List<Part>((int)count);
        for (int i = 0; i < count; i++)
        {
            ReadOnlySpan<byte> entry = bytes.Slice(HeaderBytes + (i * EntryBytes), EntryBytes);
            Require.That(
                !entry[ReservedAt..OffsetAt].ContainsAnyExcept((byte)0),
                "it has layers, cube faces or supercompression, which need a newer version of AssetPipeline");
            long offset = BinaryPrimitives.ReadInt64LittleEndian(entry[OffsetAt..]);
            long length = BinaryPrimitives.ReadInt64LittleEndian(entry[LengthAt..]);
            Require.That(offset == Align(end) && length >= 0 && length <= bytes.Length - offset, "a part lies outside the file");
            int level = BinaryPrimitives.ReadUInt16LittleEndian(entry[LevelAt..]);
            parts.Add(new Part(Encoding.ASCII.GetString(entry[..LevelAt]), file.Slice((int)offset, (int)length), level));
            end = offset + length;
        }

        return parts;
    }

    internal static uint Crc32C(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes))
        {
            crc = BitOperations.Crc32C(crc, word);
        }

        foreach (byte tail in bytes[(bytes.Length & ~7)..])
        {
            crc = BitOperations.Crc32C(crc, tail);
        }

        return ~crc;
    }

    private void CheckHeader(ReadOnlySpan<byte> bytes)
    {
        Require.That(!bytes.IsEmpty, "it is empty");
        Require.That(
            Encoding.ASCII.GetBytes(Magic).AsSpan().StartsWith(bytes[..Math.Min(VersionAt, bytes.Length)]),
            $"it is not an AssetPipeline {Kind} file");
        Require.That(bytes.Length >= HeaderBytes, "it is truncated inside its header");

        uint version = BinaryPrimitives.ReadUInt32LittleEndian(bytes[VersionAt..]);
        Require.That(version > 0, "it has no format version");
        Require.That(
            version <= Version, $"its format version is {version}, and this AssetPipeline reads up to {Version}: use a newer version");

        ulong length = BinaryPrimitives.ReadUInt64LittleEndian(bytes[FileLengthAt..]);
        Require.That(length <= (ulong)bytes.Length, $"it is truncated to {bytes.Length} of its {length} bytes");
        Require.That(
            length == (ulong)bytes.Length && Crc32C(bytes[CountAt..]) == BinaryPrimitives.ReadUInt32LittleEndian(bytes[ChecksumAt..]),
            "it was altered or damaged: its checksum does not match");
    }

    private static long Align(long offset) => (offset + Alignment - 1) & -Alignment;
}
