using AssetPipeline.Codecs;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Encoders;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Interchange;

/// <summary>The files that a texture can be written as. Each name is also the extension.</summary>
internal enum ContainerFormat { Atex, Dds, Ktx2 }

/// <summary>What DDS and KTX2 can say to an engine that has none of our decoders.</summary>
internal static class ContainerFormats
{
    public static string Extension(this ContainerFormat format) => format switch
    {
        ContainerFormat.Dds => ".dds",
        ContainerFormat.Ktx2 => ".ktx2",
        _ => ".atex",
    };

    public static string Name(this ContainerFormat format) => format.Extension()[1..].ToUpperInvariant();

    /// <summary>The format that a file's extension names, in any case.</summary>
    public static ContainerFormat? Of(string path) =>
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".DDS" => ContainerFormat.Dds,
            ".KTX2" => ContainerFormat.Ktx2,
            ".ATEX" => ContainerFormat.Atex,
            _ => null,
        };

    public static TexelLayout LayoutOf(PlaneFormat format) => format switch
    {
        PlaneFormat.Bc1 => TexelLayout.Bc1,
        PlaneFormat.Bc1Alpha => TexelLayout.Bc1Alpha,
        PlaneFormat.Bc3 => TexelLayout.Bc3,
        PlaneFormat.Bc4 => TexelLayout.Bc4,
        PlaneFormat.Bc5 or PlaneFormat.Bc5GreyAlpha => TexelLayout.Bc5,
        PlaneFormat.Bc7 => TexelLayout.Bc7,
        PlaneFormat.R8 => TexelLayout.InOrder("r"),
        PlaneFormat.Rg8 => TexelLayout.InOrder("rg"),
        PlaneFormat.Rgba8 => TexelLayout.InOrder("rgba"),
        PlaneFormat.R16 => TexelLayout.InOrder("r", 16),
        PlaneFormat.Rg16 => TexelLayout.InOrder("rg", 16),
        PlaneFormat.Rgba16 => TexelLayout.InOrder("rgba", 16),
        _ => throw new ArgumentOutOfRangeException(nameof(format)),
    };

    /// <summary>The swizzle that the loader sets for a plane, if it sets one.</summary>
    public static string? SwizzleOf(PlaneFormat format) => format switch
    {
        PlaneFormat.R8 or PlaneFormat.R16 or PlaneFormat.Bc4 => Swizzle.Grey,
        PlaneFormat.Rg8 or PlaneFormat.Rg16 or PlaneFormat.Bc5GreyAlpha => Swizzle.GreyAlpha,
        _ => null,
    };

    /// <exception cref="AssetException">The options ask for what their container cannot hold.</exception>
    public static void Check(TextureOptions options)
    {
        if (options is { Container: not ContainerFormat.Atex, Compression: >= Compression.Runs })
        {
            throw new AssetException(
                OptionCodes.NeedsDecoder,
                $"{options.Compression} needs AssetPipeline's decoder, so a {options.Container.Name()} file cannot hold it. "
                    + "Use None, BC1, BC3, BC4, BC5, BC7 or YCoCg, or write an .atex file.");
        }

        if (options is
            {
                Container: not ContainerFormat.Atex, Compression: Compression.BC4
            or Compression.BC5, Pixels: { Srgb: true, Usage: Usage.Color }
            })
        {
            throw new AssetException(
                OptionCodes.NoSrgbForm,
                $"{options.Container.Name()} has no sRGB form of {options.Compression}. Use BC1, BC3 or BC7, or leave Srgb out.");
        }
    }

    /// <summary>Whether another engine would sample a plane as our loader does. One channel of data is read from red anywhere.</summary>
    public static bool CanDescribe(this ContainerFormat container, PlaneFormat format, TextureInfo info) =>
        container == ContainerFormat.Atex
        || (SwizzleOf(format) is null ? !(info.Srgb && format == PlaneFormat.Bc5) : CanDescribeGrey(container, info));

    /// <summary>An encoder's input, described so that no format is chosen for it that the container cannot describe.</summary>
    public static MipChain Adapt(MipChain chain, TextureOptions options)
    {
        // Asked for by name, BC5 is the only way to keep alpha in two channels. Without alpha, the other engine expects red and green.
        bool spread = options.Container != ContainerFormat.Atex
            && chain.Info.Channels is Channels.Grey or Channels.GreyAlpha && options.Compression switch
            {
                Compression.BC4 => false,
                Compression.BC5 => options.Container == ContainerFormat.Dds && !chain.Info.HasAlpha,
                _ => !CanDescribeGrey(options.Container, chain.Info),
            };
        return spread ? chain with { Info = chain.Info with { Channels = chain.Info.HasAlpha ? Channels.Rgba : Channels.Rgb } } : chain;
    }

    /// <summary>What the other engine has to do itself.</summary>
    public static IEnumerable<string> Caveats(StoredTexture texture, ContainerFormat container)
    {
        PlaneFormat format = texture.Pixels!.Format;
        if (texture.Compression == Compression.YCoCg)
        {
            yield return "YCoCg is written as plain DXT5, with Co, Cg and their scale in red, green and blue, and Y in alpha. "
                + $"The engine's shader must convert it to RGB{(texture.Info.Srgb ? ", and then from sRGB" : "")}.";
        }

        if (!container.CanDescribe(format, texture.Info))
        {
            string channels = format == PlaneFormat.Bc5GreyAlpha ? "grey in red and alpha in green" : "grey in red";
            yield return $"The file holds {channels}, which {container.Name()} cannot say. "
                + $"Sample it with the swizzle {SwizzleOf(format)}.";
        }

        if (container == ContainerFormat.Dds && format.IsBlocks() && (texture.Info.Width % 4, texture.Info.Height % 4) != (0, 0))
        {
            yield return $"Direct3D 11 takes {texture.Compression} only with sides that are multiples of 4. Other APIs take this size.";
        }
    }

    /// <summary>A texture as a DDS or KTX2 file.</summary>
    public static byte[] Write(StoredTexture texture, TextureOptions options) =>
        options.Container == ContainerFormat.Dds ? DdsFile.Write(texture) : Ktx2File.Write(texture, bottomUp: options.Pixels.FlipY);

    private static bool CanDescribeGrey(ContainerFormat container, TextureInfo info) =>
        !info.Srgb && (container == ContainerFormat.Ktx2 || info is { Usage: not Usage.Color, HasAlpha: false });
}
