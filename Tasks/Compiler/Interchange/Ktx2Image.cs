using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Textures;
using ZstdSharp;
using static AssetPipeline.Compiler.Interchange.Ktx2File;

namespace AssetPipeline.Compiler.Interchange;

/// <summary>Reads a KTX 2.0 file.</summary>
internal sealed class Ktx2Image : ContainerImage
{
    private const uint Plain = 0, BasisLZ = 1, Zstandard = 2, Zlib = 3;
    private const int Etc1sModel = 163, UastcModel = 166, UastcHdrModel = 167;

    // A Zstandard block repeats a byte 128 Ki times in four bytes.
    private const long ZstandardBestRatio = 32768;

    private readonly uint scheme;

    public Ktx2Image(ImageBytes file)
        : base(file)
    {
        file.Require(0, HeaderLength);
        (uint format, uint depth, uint layers, uint faces, uint levels) =
            (file.UInt32(12), file.UInt32(28), file.UInt32(32), file.UInt32(36), file.UInt32(40));
        if (faces > 1 || depth > 1 || layers > 1)
        {
            throw faces is > 1 and not 6
                ? ImageFault.Damaged($"its header gives {faces} faces")
                : ImageFault.NotFlat(faces > 1 ? "a cube map" : depth > 1 ? "a volume texture" : $"an array of {layers} textures");
        }

        // Only the descriptor's colour model and flags tell more than the format does.
        ReadOnlySpan<byte> descriptor = file.Slice(file.UInt32(48), file.UInt32(52));
        (int model, int flags) = descriptor.Length >= 16 ? (descriptor[12], descriptor[15]) : (0, 0);
        scheme = file.UInt32(44);
        if (scheme == BasisLZ || (format == 0 && model is Etc1sModel or UastcModel or UastcHdrModel))
        {
            throw ImageFault.TexelFormat($"Basis Universal ({(model is UastcModel or UastcHdrModel ? "UASTC" : "ETC1S")})");
        }

        SetSize(file.UInt32(20), Math.Max(1, file.UInt32(24)));
        SetLayout(scheme <= Zlib
            ? FormatTable.FromVulkan(format)
            : throw ImageFault.TexelFormat($"an unknown supercompression scheme ({scheme})"));
        Alpha = (flags & PremultipliedAlpha) != 0 ? AlphaMode.Premultiply : AlphaMode.Straight;
        LevelCount = levels <= TextureInfo.FullLevelCount(Width, Height)
            ? Math.Max(1, (int)levels)
            : throw ImageFault.Damaged($"it has {levels} mip levels, too many for its size");
        for (int level = 0; level < LevelCount; level++)
        {
            _ = Locate(level);
        }

        foreach ((string key, string value) in KeysAndValues(file))
        {
            if (key == OrientationKey)
            {
                Orientation = value switch
                {
                    ['r'] or ['r', 'd', ..] => Orientation.TopLeft,
                    ['l'] or ['l', 'd', ..] => Orientation.TopRight,
                    ['r', 'u', ..] => Orientation.BottomLeft,
                    ['l', 'u', ..] => Orientation.BottomRight,
                    _ => throw ImageFault.Damaged($"its {OrientationKey} is not valid"),
                };
            }
            else if (key == SwizzleKey && value != Swizzle.Identity)
            {
                Channels = Swizzle.IsValid(value) ? value : throw ImageFault.Damaged($"its {SwizzleKey} is not valid");
            }
        }
    }

    public override ContainerFormat Format => ContainerFormat.Ktx2;

    /// <summary>The entries whose values may be short text.</summary>
    public static IEnumerable<(string Key, string Value)> KeysAndValues(ImageBytes file)
    {
        const int LongestEntry = 256;
        long at = file.UInt32(56), end = at + file.UInt32(60);
        file.Require(at, end - at);
        for (long length; at + 4 <= end; at += 4 + ((length + 3) & ~3))
        {
            length = file.UInt32(at) <= end - at - 4
                ? file.UInt32(at)
                : throw ImageFault.Damaged("an entry of its key/value data has a wrong length");
            if (length <= LongestEntry && Encoding.UTF8.GetString(file.Slice(at + 4, length)).Split('\0') is [string key, string value, ..])
            {
                yield return (key, value);
            }
        }
    }

    public override byte[] ReadLevel(int level)
    {
        (long offset, long length) = Locate(level);
        ReadOnlySpan<byte> stored = File.Slice(offset, length);
        if (scheme == Plain)
        {
            return stored.ToArray();
        }

        byte[] bytes = new byte[LevelBytes(level)];
        return (scheme == Zstandard ? TryUnwrap(stored, bytes) : TryInflate(stored, bytes))
            ? bytes
            : throw ImageFault.Damaged(
                $"the {(scheme == Zstandard ? "Zstandard" : "zlib")} data of level {level} is not valid, or not of the level's size");
    }

    private static bool TryUnwrap(ReadOnlySpan<byte> stored, byte[] bytes)
    {
        try
        {
            using var zstandard = new Decompressor();
            return zstandard.Unwrap(stored, bytes.AsSpan()) == bytes.Length;
        }
        catch (ZstdException)
        {
            return false;
        }
    }

    private static bool TryInflate(ReadOnlySpan<byte> stored, byte[] bytes)
    {
        try
        {
            // The checksum is verified on reading past the end.
            using var zlib = new ZLibStream(new MemoryStream(stored.ToArray()), CompressionMode.Decompress);
            return zlib.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length && zlib.ReadByte() < 0;
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            return false;
        }
    }

    private (long Offset, long Length) Locate(int level)
    {
        ReadOnlySpan<byte> entry = File.Slice(HeaderLength + (level * LevelEntryLength), LevelEntryLength);
        (long offset, long length) = (BinaryPrimitives.ReadInt64LittleEndian(entry), BinaryPrimitives.ReadInt64LittleEndian(entry[8..]));
        File.Require(offset, length);
        if (offset < HeaderLength + (LevelCount * LevelEntryLength) || (scheme == Plain && length != LevelBytes(level)))
        {
            throw ImageFault.Damaged($"level {level} has a wrong offset or length");
        }

        return length * (scheme == Zstandard ? ZstandardBestRatio : DeflateBestRatio) >= LevelBytes(level)
            ? (offset, length)
            : throw ImageFault.ClaimsTooMuch(this);
    }
}
