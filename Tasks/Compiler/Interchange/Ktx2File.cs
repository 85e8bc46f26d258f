using System.Runtime.InteropServices;
using System.Text;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Interchange;

/// <summary>Writes KTX 2.0 files, without supercompression.</summary>
internal static class Ktx2File
{
    public const int HeaderLength = 80, LevelEntryLength = 24;
    public const uint PremultipliedAlpha = 1;
    public const string OrientationKey = "KTXorientation", SwizzleKey = "KTXswizzle";

    private const string WriterKey = "KTXwriter", Writer = "AssetPipeline";

    // From the Khronos Data Format Specification.
    private const uint DescriptorVersion = 2, Bt709 = 1, LinearTransfer = 1, SrgbTransfer = 2;
    private const uint AlphaChannel = 15, LinearSample = 0x10;

    public static ReadOnlySpan<byte> Signature =>
        [0xAB, (byte)'K', (byte)'T', (byte)'X', (byte)' ', (byte)'2', (byte)'0', 0xBB, 0x0D, 0x0A, 0x1A, 0x0A];

    public static bool IsOurs(ImageBytes file) =>
        file.Has(0, Signature)
        && Ktx2Image.KeysAndValues(file).Any(entry => entry.Key == WriterKey && entry.Value.StartsWith(Writer, StringComparison.Ordinal));

    /// <param name="bottomUp">Whether the first row is the picture's lowest.</param>
    public static byte[] Write(StoredTexture texture, bool bottomUp)
    {
        TexturePlane plane = texture.Pixels!;
        TexelLayout layout = ContainerFormats.LayoutOf(plane.Format);
        bool srgb = texture.Codec.HardwareSrgb(texture);
        uint[] descriptor = Descriptor(texture, layout, srgb);
        byte[] keysAndValues = KeysAndValues(plane.Format, bottomUp);
        uint descriptorStart = (uint)(HeaderLength + (plane.Levels.Count * LevelEntryLength)), keysStart = descriptorStart + descriptor[0];

        // The index starts with the largest level and the data with the smallest.
        // Unit sizes are powers of two, so the larger is the common multiple.
        long end = keysStart + keysAndValues.Length, alignment = Math.Max(4, plane.Format.UnitBytes());
        long[] index = new long[3 * plane.Levels.Count];
        for (int level = plane.Levels.Count - 1; level >= 0; level--)
        {
            index[3 * level] = (end + alignment - 1) & -alignment;
            index[(3 * level) + 1] = index[(3 * level) + 2] = plane.Levels[level].Length;
            end = index[3 * level] + plane.Levels[level].Length;
        }

        FormatTable.Row numbers = FormatTable.Of(layout);
        uint[] header =
        [
            srgb ? numbers.VulkanSrgb : numbers.Vulkan, (uint)(layout.Masks?.BitDepth ?? 8) / 8,
            (uint)plane.Width, (uint)plane.Height, 0, 0, 1, (uint)plane.Levels.Count, 0,
            descriptorStart, descriptor[0], keysStart, (uint)keysAndValues.Length, 0, 0, 0, 0,
        ];
        byte[] start =
        [
            .. Signature,
            .. MemoryMarshal.AsBytes(header.AsSpan()),
            .. MemoryMarshal.AsBytes(index.AsSpan()),
            .. MemoryMarshal.AsBytes(descriptor.AsSpan()),
            .. keysAndValues,
        ];
        byte[] file = new byte[TooLargeException.Check(end)];
        start.CopyTo(file, 0);
        for (int level = 0; level < plane.Levels.Count; level++)
        {
            plane.Levels[level].Span.CopyTo(file.AsSpan((int)index[3 * level]));
        }

        return file;
    }

    /// <summary>The data format descriptor, which starts with its length in bytes.</summary>
    private static uint[] Descriptor(StoredTexture texture, TexelLayout layout, bool srgb)
    {
        PlaneFormat format = texture.Pixels!.Format;
        (uint model, uint[] channels) = format switch
        {
            PlaneFormat.Bc1 => (128u, [0]),
            PlaneFormat.Bc1Alpha => (128u, [1]),
            PlaneFormat.Bc3 => (130u, [AlphaChannel, 0]),
            PlaneFormat.Bc4 => (131u, [0]),
            PlaneFormat.Bc5 or PlaneFormat.Bc5GreyAlpha => (132u, [0, 1]),
            PlaneFormat.Bc7 => (134u, [0]),
            _ => (1u, new uint[] { 0, 1, 2, AlphaChannel }[..(8 * format.UnitBytes() / layout.Masks!.BitDepth)]),
        };
        uint bits = (uint)(8 * format.UnitBytes() / channels.Length), blockLength = 24 + (16 * (uint)channels.Length);
        uint primaries = texture.Info.Usage == Usage.Color ? Bt709 : 0,
            flags = texture.Info is { HasAlpha: true, Alpha: AlphaMode.Premultiply } ? PremultipliedAlpha : 0;
        return
        [
            4 + blockLength, 0, DescriptorVersion | (blockLength << 16),
            model | (primaries << 8) | ((srgb ? SrgbTransfer : LinearTransfer) << 16) | (flags << 24),
            format.IsBlocks() ? 0x0303u : 0, (uint)format.UnitBytes(), 0,
            .. channels.SelectMany((channel, place) => new uint[]
            {
                ((uint)place * bits) | ((bits - 1) << 16) | ((srgb && channel == AlphaChannel ? channel | LinearSample : channel) << 24),
                0, 0, format.IsBlocks() ? uint.MaxValue : (1u << (int)bits) - 1,
            }),
        ];
    }

    // In the order of their keys.
    private static byte[] KeysAndValues(PlaneFormat format, bool bottomUp) =>
    [
        .. Entry(OrientationKey, bottomUp ? "ru" : "rd"),
        .. ContainerFormats.SwizzleOf(format) is string swizzle ? Entry(SwizzleKey, swizzle) : [],
        .. Entry(WriterKey, $"{Writer} {typeof(Ktx2File).Assembly.GetName().Version!.ToString(3)}"),
    ];

    private static byte[] Entry(string key, string value)
    {
        byte[] text = Encoding.UTF8.GetBytes($"{key}\0{value}\0");
        return [.. BitConverter.GetBytes(text.Length), .. text, .. new byte[-text.Length & 3]];
    }
}
