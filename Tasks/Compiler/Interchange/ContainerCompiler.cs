using AssetPipeline.Codecs;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Options;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Interchange;

/// <summary>Builds a texture from a DDS or KTX2 file. Its blocks and its mip levels are kept wherever the options allow.</summary>
internal sealed class ContainerCompiler
{
    // BC7 encoders leave an opaque texel a few steps short of 255.
    private const uint NearlyOpaque = 248;

    private readonly ContainerImage image;
    private readonly TextureOptions options;
    private readonly EncodeSettings settings;

    /// <summary>The file's level that has the texture's size, or -1 if it must be scaled.</summary>
    private readonly int first;

    public ContainerCompiler(ContainerImage image, TextureOptions options, EncodeSettings settings)
    {
        (this.image, this.options) = (image, Complete(options, image));
        this.settings = options.Over(settings);
        int side = Math.Max(image.Width, image.Height), wanted = Math.Min(side, options.Pixels.MaxSize ?? side);
        first = Enumerable.Range(0, image.LevelCount).FirstOrDefault(level => side >> level == wanted, -1);
    }

    private PixelOptions Pixels => options.Pixels;

    /// <summary>A stated cutoff asks for levels that keep its coverage, which the file's own need not.</summary>
    private bool UsesOwnLevels =>
        Pixels.Mipmaps && first >= 0 && first < image.LevelCount - 1 && !options.Stated.HasFlag(StatedOptions.AlphaCutoff);

    /// <exception cref="AssetException">The file is damaged, or the target cannot be met.</exception>
    public StoredTexture Compile(ICollection<string>? notes)
    {
        if (image.Alpha == AlphaMode.Premultiply && Pixels.Alpha == AlphaMode.Premultiply && !options.Stated.HasFlag(StatedOptions.Alpha))
        {
            notes?.Add($"The {image.Format.Name()} file is premultiplied, and so is the texture. Alpha=\"Straight\" converts it.");
        }

        (Raster top, TextureInfo info) = Top();
        string? obstacle = Obstacle(info);
        StoredTexture? kept = obstacle is null ? PassThrough(top, info) : null;

        // The blocks have no error, so only a search for fewer bytes can beat them.
        if (kept is not null
            && options is { Smallest: false } or { Container: not ContainerFormat.Atex, Target.Kind: TargetKind.BitsPerTexel })
        {
            return kept;
        }

        // Making levels for the blocks may have changed the picture.
        top = kept is null ? top : Decode(first);
        StoredTexture texture = options.Quilt is null
            ? TextureCompiler.Encode(Prepare(top), options, settings, kept)
            : TextureCompiler.Compile(top, options, settings);
        if (kept is not null && (kept.GpuBytes <= texture.GpuBytes || kept.Compression == texture.Compression))
        {
            return kept with { Trials = texture.Trials };
        }

        if (image.Layout.Blocks is not null)
        {
            string again = texture.Compression == Compression.None ? "" : $" and encoded again as {texture.Compression}";
            notes?.Add(
                $"The {image.Layout.Name} blocks of the {image.Format.Name()} file were decoded{again}, "
                    + $"because {obstacle ?? "that is smaller"}.");
        }

        return texture;
    }

    /// <summary>The texels that would enter an encoder.</summary>
    public MipChain Prepare() => Prepare(Decode(Math.Max(first, 0)));

    /// <summary>The texture that has the file's own blocks, or null if they cannot pass through.</summary>
    public StoredTexture? KeptBlocks()
    {
        (Raster top, TextureInfo info) = Top();
        return Obstacle(info) is null ? PassThrough(top, info) : null;
    }

    /// <summary>
    /// What the item leaves unset, the file decides. Only another container inherits sRGB: in a game, it says what the shaders expect.
    /// </summary>
    private static TextureOptions Complete(TextureOptions options, ContainerImage image)
    {
        (PixelOptions pixels, StatedOptions stated) = (options.Pixels, options.Stated);
        bool canInheritSrgb = options is { Container: not ContainerFormat.Atex, Compression: not (Compression.BC4 or Compression.BC5) };
        return options with
        {
            Pixels = pixels with
            {
                Usage = stated.HasFlag(StatedOptions.Usage) || pixels.Usage != Usage.Color || pixels.Srgb
                    ? pixels.Usage
                    : image.LikelyUsage,
                Alpha = stated.HasFlag(StatedOptions.Alpha) || pixels.Alpha != AlphaMode.Straight ? pixels.Alpha : image.Alpha,
                Srgb = pixels.Srgb || (image.Srgb && canInheritSrgb && !stated.HasFlag(StatedOptions.Srgb)),
            },
        };
    }

    private (Raster Picture, TextureInfo Info) Top()
    {
        Raster top = Decode(Math.Max(first, 0));
        return (top, Pixels.Describe(top.Width, top.Height, ChannelsInUse.Of(top), options.Sampling));
    }

    /// <summary>The plane that samples as the file's swizzle says.</summary>
    private PlaneFormat? Plane() => (image.Layout.Blocks, image.Channels) switch
    {
        (PlaneFormat.Bc4, var channels) => channels == Swizzle.Grey ? PlaneFormat.Bc4 : null,
        (PlaneFormat.Bc5, Swizzle.GreyAlpha) => PlaneFormat.Bc5GreyAlpha,
        (PlaneFormat.Bc1Alpha, Swizzle.Opaque) => PlaneFormat.Bc1,
        (var blocks, var channels) when channels == image.Layout.Sampled => blocks,
        (var blocks, Swizzle.Opaque) => StoresTransparency(image.Layout) ? null : blocks,
        _ => null,
    };

    private bool StoresTransparency(TexelLayout layout) =>
        layout.Decode(
            image.ReadLevel(first),
            image.Shape.LevelWidth(first),
            image.Shape.LevelHeight(first),
            settings.Cancellation).Texels.ContainsAnyInRange(0u, (NearlyOpaque << 24) - 1);

    /// <summary>Why the blocks cannot pass through, if they cannot.</summary>
    private string? Obstacle(TextureInfo info)
    {
        if (image.Layout.Codec is not Compression codec)
        {
            return $"there is no {image.Layout.Name} codec";
        }

        bool premultiplied = image.Alpha == AlphaMode.Premultiply;
        return options.Compression is Compression asked && asked != codec ? $"Compression is {asked}"
            : first < 0 ? $"none of its mip levels has the MaxSize of {Pixels.MaxSize}"
            : image.Orientation != (Pixels.FlipY ? Orientation.BottomLeft : Orientation.TopLeft) ? OrientationObstacle()
            : Pixels.InvertGreen ? "InvertGreen is set"
            : info.HasAlpha && info.Alpha == (premultiplied ? AlphaMode.Straight : AlphaMode.Premultiply)
                ? $"they are {(premultiplied ? "" : "not ")}premultiplied, and Alpha is {info.Alpha}"
            : Plane() is not PlaneFormat plane
                ? (image.Channels == Swizzle.Opaque ? "they hold alpha that is not to be used" : $"they need the swizzle {image.Channels}")
            : options.Target is { Kind: TargetKind.BitsPerTexel } target && !target.IsMetBy(plane.UnitBytes() / 2)
                ? $"they do not fit {target}"
            : options.Compression is null && !options.Container.CanDescribe(plane, info)
                ? $"{options.Container.Name()} cannot say how to sample them"
            : options.Container == ContainerFormat.Dds && plane == PlaneFormat.Bc1 && StoresTransparency(TexelLayout.Bc1Alpha)
                ? "their black texels would be transparent in DDS"
            : null;
    }

    private string OrientationObstacle() => image.Orientation switch
    {
        Orientation.TopLeft => "FlipY is set",
        Orientation.BottomLeft => "its rows run from the bottom up (FlipY=\"true\" would keep them so)",
        _ => "its columns run from right to left",
    };

    private StoredTexture PassThrough(Raster top, TextureInfo info)
    {
        (Compression codec, PlaneFormat format) = (image.Layout.Codec!.Value, Plane()!.Value);
        List<ReadOnlyMemory<byte>> levels = [.. Enumerable.Range(first, UsesOwnLevels ? image.LevelCount - first : 1).Select(level =>
            (ReadOnlyMemory<byte>)image.ReadLevel(level))];
        if (!UsesOwnLevels && info.LevelCount > 1)
        {
            // The channels are those of the blocks, so that the encoder lays the new levels out in the same way.
            MipChain chain = Prepare(top, Pixels);
            TextureInfo smaller = chain.Info with
            {
                Width = info.LevelWidth(1),
                Height = info.LevelHeight(1),
                LevelCount = info.LevelCount - 1,
                Usage = format == PlaneFormat.Bc5GreyAlpha ? Usage.Data : info.Usage,
                Channels = format switch
                {
                    PlaneFormat.Bc5 => Channels.Rgb,
                    PlaneFormat.Bc5GreyAlpha => Channels.GreyAlpha,
                    _ => info.Channels,
                },
            };
            levels.AddRange(
                TextureEncoder.Encode(codec, chain with { Info = smaller, Levels = [.. chain.Levels.Skip(1)] }, settings).Pixels!.Levels);
        }

        return new(info with { LevelCount = levels.Count }, codec, new(format, info.Width, info.Height, levels));
    }

    // Our own codecs derive their levels from each other, or need all of them.
    private MipChain Prepare(Raster top)
    {
        if (!UsesOwnLevels || options is { Compression: >= Compression.Runs } or { Smallest: true, Container: ContainerFormat.Atex })
        {
            return Prepare(top, Pixels);
        }

        PixelOptions alone = Pixels with { Mipmaps = false };
        MipChain[] levels =
        [
            Prepare(top, alone),
            .. Enumerable.Range(first + 1, image.LevelCount - first - 1).Select(level => Prepare(Decode(level), alone)),
        ];
        bool grey = Array.TrueForAll(levels, level => level.Info.Channels is Channels.Grey or Channels.GreyAlpha),
            alpha = Array.Exists(levels, level => level.Info.HasAlpha);
        Channels channels = grey ? (alpha ? Channels.GreyAlpha : Channels.Grey) : (alpha ? Channels.Rgba : Channels.Rgb);
        return levels[0] with
        {
            Info = levels[0].Info with { LevelCount = levels.Length, Channels = channels },
            Levels = [.. levels.Select(level => level.Levels[0])],
        };
    }

    private MipChain Prepare(Raster level, PixelOptions pixels) => MipChains.Prepare(level, pixels, options.Sampling, settings);

    private Raster Decode(int level) =>
        image.Orientation.Upright(image.Decode(
            level, Pixels.Usage, straight: Pixels is { Usage: Usage.Color, Alpha: not AlphaMode.Data }, settings.Cancellation));
}
