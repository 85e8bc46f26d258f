using System.Runtime.InteropServices;
using System.Text;
using AssetPipeline.Compiler;
using AssetPipeline.Compiler.Interchange;
using AssetPipeline.Container;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Compiler.Interchange;

/// <summary>DDS files laid out from Microsoft's description, and the ways into and out of the compiler.</summary>
internal static class Containers
{
    /// <summary>Any bytes are valid blocks, and no encoder would write these again.</summary>
    public static byte[][] RandomBlocks(int blockBytes, int width, int height, int levels) =>
    [
        .. Enumerable.Range(0, levels).Select(level =>
        {
            byte[] blocks = new byte[(Math.Max(1, width >> level) + 3) / 4 * ((Math.Max(1, height >> level) + 3) / 4) * blockBytes];
            new Random(level).NextBytes(blocks);
            return blocks;
        }),
    ];

    /// <param name="format">A FourCC, or the number of a DXGI format.</param>
    public static byte[] Dds(string format, int width, int height, params byte[][] levels) => uint.TryParse(format, out uint dxgi)
        ? Dds([4, Code("DX10"), 0, 0, 0, 0, 0], [dxgi, 3, 0, 1, 0], width, height, levels)
        : Dds([4, Code(format), 0, 0, 0, 0, 0], [], width, height, levels);

    public static byte[] Dds(uint[] pixelFormat, uint[] extension, int width, int height, params byte[][] levels)
    {
        uint[] header =
        [
            Code("DDS "), 124, 0x21007, (uint)height, (uint)width, 0, 0, (uint)levels.Length,
            .. new uint[11], 32, .. pixelFormat, 0x1000, 0, 0, 0, 0, .. extension,
        ];
        return [.. MemoryMarshal.AsBytes(header.AsSpan()), .. levels.SelectMany(level => level)];
    }

    /// <summary>The texture as the loader would get it.</summary>
    public static (StoredTexture Texture, string Notes) Import(
        byte[] file, string metadata = "", ContainerFormat container = ContainerFormat.Atex)
    {
        List<string> notes = [];
        StoredTexture texture = TextureCompiler.Compile(
            file, Item.Options(metadata) with { Container = container }, usesAlpha: true, new(), notes);
        return (TextureFile.Read(TextureFile.Write(texture)), string.Join('\n', notes));
    }

    public static (StoredTexture Texture, byte[] File) Export(byte[] source, string metadata, ContainerFormat container)
    {
        StoredTexture texture = Import(source, metadata, container).Texture;
        return (texture, ContainerFormats.Write(texture, Item.Options(metadata) with { Container = container }));
    }

    public static byte[][] Levels(this StoredTexture texture) => [.. texture.Pixels.Levels.Select(level => level.ToArray())];

    private static uint Code(string letters) => BitConverter.ToUInt32(Encoding.Latin1.GetBytes(letters));
}
