using System.Runtime.InteropServices;
using AssetPipeline.Codecs;
using AssetPipeline.Textures;

namespace AssetPipeline.Container;

/// <summary>The <c>.atex</c> file. Its bytes are specified in docs/file-formats.md.</summary>
internal static class TextureFile
{
    public static readonly PartFile Format = new("ATEX", 1, "texture");

    private const int InfoBytes = 28;
    private const int PlaneBytes = 12;
    private const int MaxParameters = 256;

    public static byte[] Write(StoredTexture texture) => Format.Write(Parts(texture));

    public static long Length(StoredTexture texture) => PartFile.Length(Parts(texture));

    /// <exception cref="InvalidDataException">The bytes are not a whole, valid texture.</exception>
    public static StoredTexture Read(ReadOnlyMemory<byte> file)
    {
        List<Part> parts = Format.Read(file);
        using BinaryReader reader = Open(parts, "INFO", InfoBytes) ?? throw new InvalidDataException("it has no description");
        var info = new TextureInfo(reader.ReadInt32(), reader.ReadInt32(), reader.ReadByte());
        CheckSize(info.Width, info.Height, info.LevelCount);
        var compression = (Compression)reader.ReadByte();
        info = info with
        {
            Usage = ReadEnum<Usage>(reader),
            Channels = ReadEnum<Channels>(reader),
            Alpha = ReadEnum<AlphaMode>(reader),
            Srgb = reader.ReadByte() switch
            {
                0 => false,
                1 => true,
                _ => throw new InvalidDataException("its colour space is unknown to this version of AssetPipeline"),
            },
            Sampling = new(
                ReadEnum<Filter>(reader), ReadEnum<Filter>(reader), ReadEnum<Wrap>(reader), ReadEnum<Wrap>(reader), reader.ReadByte()),
        };
        Require.That(info.Sampling.Anisotropy is >= 1 and <= 16 && reader.ReadByte() == 0, "its sampler state is out of range");

        ReadOnlySpan<byte> parameters = parts.Find(part => part.Tag == "PARM").Bytes.Span;
        Require.That(
            parameters.Length % 16 == 0 && parameters.Length <= MaxParameters * sizeof(int), "its codec parameters have a wrong length");

        var texture = new StoredTexture(info, compression, ReadPlane(parts, "PIXH", "PIXL"), ReadPlane(parts, "DATH", "DATA"))
        {
            Parameters = MemoryMarshal.Cast<byte, int>(parameters).ToArray(),
            Psnr = reader.ReadDouble(),
            Trials = TrialsPart.Read(parts.Find(part => part.Tag == TrialsPart.Tag).Bytes.Span),
        };
        Require.That(texture.Psnr >= 0, "its PSNR is not a number");
        Require.That(texture.Pixels?.Format.IsInteger() != true, "its hardware plane holds integers");
        Require.That(
            texture.Data is null || (texture.Data.Format.IsInteger() && texture.Data.Levels.Count == 1),
            "its data plane is not one level of integers");
        texture.Codec.Validate(texture);
        return texture;
    }

    private static List<Part> Parts(StoredTexture texture)
    {
        (TextureInfo info, Sampling sampling) = (texture.Info, texture.Info.Sampling);
        byte[] description =
        [
            .. BitConverter.GetBytes(info.Width), .. BitConverter.GetBytes(info.Height),
            (byte)info.LevelCount,
            (byte)texture.Compression,
            (byte)info.Usage,
            (byte)info.Channels,
            (byte)info.Alpha,
            (byte)(info.Srgb ? 1 : 0),
            (byte)sampling.MagFilter, (byte)sampling.MinFilter, (byte)sampling.WrapU, (byte)sampling.WrapV, (byte)sampling.Anisotropy, 0,
            .. BitConverter.GetBytes(texture.Psnr),
        ];
        List<Part> parts = [new("INFO", description)];
        if (texture.Parameters.Length > 0)
        {
            parts.Add(new("PARM", MemoryMarshal.AsBytes(texture.Parameters.AsSpan()).ToArray()));
        }

        AddPlane(parts, "PIXH", "PIXL", texture.Pixels);
        AddPlane(parts, "DATH", "DATA", texture.Data);
        if (texture.Trials.Count > 0)
        {
            parts.Add(new(TrialsPart.Tag, TrialsPart.Write(texture.Trials)));
        }

        return parts;
    }

    private static void AddPlane(List<Part> parts, string headerTag, string levelTag, TexturePlane? plane)
    {
        if (plane is null)
        {
            return;
        }

        byte[] header =
        [
            .. BitConverter.GetBytes(plane.Width),
            .. BitConverter.GetBytes(plane.Height),
            (byte)plane.Levels.Count,
            (byte)plane.Format,
            0,
            0,
        ];
        parts.Add(new(headerTag, header));
        for (int level = 0; level < plane.Levels.Count; level++)
        {
            parts.Add(new(levelTag, plane.Levels[level], level));
        }
    }

    private static TexturePlane? ReadPlane(List<Part> parts, string headerTag, string levelTag)
    {
        using BinaryReader? reader = Open(parts, headerTag, PlaneBytes);
        if (reader is null)
        {
            return null;
        }

        (int width, int height, int levelCount) = (reader.ReadInt32(), reader.ReadInt32(), reader.ReadByte());
        CheckSize(width, height, levelCount);
        var levels = new ReadOnlyMemory<byte>[levelCount];
        var plane = new TexturePlane(ReadEnum<PlaneFormat>(reader), width, height, levels);
        Require.That(reader.ReadUInt16() == 0, "one of its planes needs a newer version of AssetPipeline");
        for (int level = 0; level < levelCount; level++)
        {
            levels[level] = parts.Find(part => part.Tag == levelTag && part.Level == level).Bytes;
            Require.That(
                levels[level].Length == plane.Format.LevelBytes(plane.LevelWidth(level), plane.LevelHeight(level)),
                "a mip level is missing or has a wrong length");
        }

        return plane;
    }

    private static BinaryReader? Open(List<Part> parts, string tag, int length)
    {
        Part part = parts.Find(part => part.Tag == tag);
        Require.That(part.Tag is null || part.Bytes.Length == length, $"its {tag} part has a wrong length");
        return part.Tag is null ? null : new BinaryReader(new MemoryStream(part.Bytes.ToArray()));
    }

    private static void CheckSize(int width, int height, int levelCount) => Require.That(
        width is >= 1 and <= TextureInfo.MaxSide && height is >= 1 and <= TextureInfo.MaxSide
            && levelCount >= 1 && levelCount <= TextureInfo.FullLevelCount(width, height),
        "its size or level count is out of range");

    private static T ReadEnum<T>(BinaryReader reader)
        where T : struct, Enum
    {
        byte number = reader.ReadByte();
        T value = MemoryMarshal.Read<T>([number]);
        Require.That(Enum.IsDefined(value), $"its {typeof(T).Name} ({number}) is unknown to this version of AssetPipeline");
        return value;
    }
}
