using AssetPipeline.Codecs;
using AssetPipeline.Codecs.Quilt;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Quilt;
using AssetPipeline.Textures;
using static AssetPipeline.Compiler.Options.ItemOption;

namespace AssetPipeline.Compiler.Options;

/// <summary>The one declaration of each texture option. An option that overrides another comes after it.</summary>
internal static class TextureMetadata
{
    private const int MaxPalette = 65536;

    public static IReadOnlyList<ItemOption<TextureOptions>> OfQuilt { get; } =
    [
        new(
            "Size",
            "The surface that Quilt makes.",
            $"a side such as 4096, or two such as 4096x2048, each from 1 to {TextureInfo.MaxSide}",
            SetSize),
        Whole<TextureOptions>(
            "PatchSize",
            "The side of Quilt's patches, with their overlap.",
            2,
            TextureInfo.MaxSide,
            (o, v) => Quilt(o, q => q with { PatchSize = v })),
        Whole<TextureOptions>(
            "Overlap", "How far Quilt's patches overlap.", 1, TextureInfo.MaxSide, (o, v) => Quilt(o, q => q with { Overlap = v })),
        Named<Seams>("Seams", "How Quilt joins patches.", (o, v) => Quilt(o, q => q with { Seams = v })),
        Whole<TextureOptions>(
            "Seed", "Which surface Quilt makes.", int.MinValue, int.MaxValue, (o, v) => Quilt(o, q => q with { Seed = v })),
        new(
            "Recipe",
            "The image that Quilt chooses its patches on.",
            "a path",
            (o, text) => text.Contains('\0') ? null : Quilt(o, q => q) with { Recipe = text }),
    ];

    public static IReadOnlyList<ItemOption<TextureOptions>> All { get; } =
    [
        Named<Usage>(
            "Usage",
            "What the texels mean.",
            (o, v) => o with { Pixels = o.Pixels with { Usage = v }, Stated = o.Stated | StatedOptions.Usage }),
        Choice<TextureOptions>(
            "Compression",
            "The codec.",
            ["Auto", .. Enum.GetNames<Compression>(), "Smallest"],
            (o, v) => o with { Compression = Enum.TryParse(v, out Compression codec) ? codec : null, Smallest = v == "Smallest" }),
        Named<Quality>("Quality", "The encoder's effort.", (o, v) => o with { Quality = v }),
        Aim(TargetKind.BitsPerTexel, "The most GPU memory to take, over all levels.", "above 0", value => value > 0),
        Aim(TargetKind.MinPsnr, "The least PSNR of level 0, in dB.", "above 0", value => value > 0),
        Aim(
            TargetKind.MaxError,
            "The largest error of any channel in level 0. 0 is lossless.",
            "from 0 to 255",
            value => value is >= 0 and <= 255),
        new("Palette", "The palette of Runs.", $"Auto, None or a colour count from 1 to {MaxPalette}", SetPalette),
        Switch<TextureOptions>(
            "Mipmaps", "Whether to make mip levels, as is the default.", (o, v) => o with { Pixels = o.Pixels with { Mipmaps = v } }),
        Named<Filter>(
            "Filter",
            "The filter for magnification and minification.",
            (o, v) => o with { Sampling = o.Sampling with { MagFilter = v, MinFilter = v } }),
        Named<Filter>("MinFilter", "The filter for minification alone.", (o, v) => o with { Sampling = o.Sampling with { MinFilter = v } }),
        Named<Wrap>("Wrap", "The wrap mode of both axes.", (o, v) => o with { Sampling = o.Sampling with { WrapU = v, WrapV = v } }),
        Named<Wrap>("WrapU", "The horizontal wrap mode.", (o, v) => o with { Sampling = o.Sampling with { WrapU = v } }),
        Named<Wrap>("WrapV", "The vertical wrap mode.", (o, v) => o with { Sampling = o.Sampling with { WrapV = v } }),
        Whole<TextureOptions>(
            "Anisotropy",
            "The degree of anisotropic filtering.",
            1,
            16,
            (o, v) => o with { Sampling = o.Sampling with { Anisotropy = v } }),
        Named<AlphaMode>(
            "Alpha",
            "What alpha means.",
            (o, v) => o with { Pixels = o.Pixels with { Alpha = v }, Stated = o.Stated | StatedOptions.Alpha }),
        Number<TextureOptions>(
            "AlphaCutoff",
            "The alpha test whose coverage the mip levels keep.",
            "from 0 to 1",
            v => v is >= 0 and <= 1,
            (o, v) => o with { Pixels = o.Pixels with { AlphaCutoff = v }, Stated = o.Stated | StatedOptions.AlphaCutoff }),
        Whole<TextureOptions>(
            "MaxSize",
            "The longest side; a larger image is scaled down.",
            1,
            TextureInfo.MaxSide,
            (o, v) => o with { Pixels = o.Pixels with { MaxSize = v } }),
        Switch<TextureOptions>("FlipY", "Whether v = 0 is the bottom row.", (o, v) => o with { Pixels = o.Pixels with { FlipY = v } }),
        Switch<TextureOptions>(
            "InvertGreen",
            "Whether to invert green, for a DirectX normal map.",
            (o, v) => o with { Pixels = o.Pixels with { InvertGreen = v } }),
        Switch<TextureOptions>(
            "Srgb",
            "Whether sampling returns linear values.",
            (o, v) => o with { Pixels = o.Pixels with { Srgb = v }, Stated = o.Stated | StatedOptions.Srgb }),
        .. OfQuilt,
    ];

    private static ItemOption<TextureOptions> Named<T>(string name, string meaning, Func<TextureOptions, T, TextureOptions> set)
        where T : struct, Enum =>
            Choice<TextureOptions>(name, meaning, Enum.GetNames<T>(), (options, value) => set(options, Enum.Parse<T>(value)));

    private static ItemOption<TextureOptions> Aim(TargetKind kind, string meaning, string range, Predicate<double> inRange) =>
        Number<TextureOptions>(kind.ToString(), meaning, range, inRange, (options, value) => options.Target is null
            ? options with { Target = new(kind, value) }
            : throw new AssetException(
                OptionCodes.TwoTargets,
                $"{options.Target.Kind} and {kind} are both set. Set at most one of BitsPerTexel, MinPsnr and MaxError."));

    private static TextureOptions Quilt(TextureOptions options, Func<QuiltOptions, QuiltOptions> set) =>
        options with { Quilt = set(options.Quilt ?? new()) };

    private static TextureOptions? SetSize(TextureOptions options, string text) =>
        text.Split(['x', 'X', '×'], StringSplitOptions.TrimEntries) is { Length: <= 2 } sides
        && Whole(sides[0], 1, TextureInfo.MaxSide) is int width && Whole(sides[^1], 1, TextureInfo.MaxSide) is int height
            ? Quilt(options, quilt => quilt with { Width = width, Height = height })
            : null;

    private static TextureOptions? SetPalette(TextureOptions options, string text) =>
        Is(text, "Auto") ? options with { Palette = null }
        : (Is(text, "None") ? 0 : Whole(text, 1, MaxPalette)) is int count ? options with { Palette = count }
        : null;
}
