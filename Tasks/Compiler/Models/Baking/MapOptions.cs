using AssetPipeline.Codecs;
using AssetPipeline.Compiler.Options;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Models;
using AssetPipeline.Textures;
using SharpGLTF.Schema2;
using AlphaMode = AssetPipeline.Textures.AlphaMode;

namespace AssetPipeline.Compiler.Models.Baking;

/// <summary>The texture metadata of a model's item, and what it means for each map of a material.</summary>
internal sealed class MapOptions
{
    private readonly IReadOnlyDictionary<string, string> metadata;

    /// <exception cref="AssetException">A value is wrong, or does not go with another or with a model.</exception>
    public MapOptions(IReadOnlyDictionary<string, string> metadata)
    {
        this.metadata = metadata;
        Item = Over(new()).Compression == Compression.Quilt
            ? throw new AssetException(
                OptionCodes.WrongValue,
                "Quilt makes a new surface, which a model's UVs would not fit. Use another Compression, or list the image as a Texture.")
            : TextureOptions.Parse(metadata);
    }

    /// <summary>The metadata as a texture's item would take it.</summary>
    public TextureOptions Item { get; }

    /// <summary>
    /// Equal for metadata that means the same. Wrap="Repeat" overrides a sampler and no Wrap does not, which the second half shows.
    /// </summary>
    public string CacheKey =>
        Item.CacheKey
        + Over(
            new() { Sampling = new(Filter.Nearest, Filter.Nearest, Wrap.Clamp, Wrap.Clamp), Pixels = new() { Mipmaps = false } }).CacheKey;

    public static bool IsNormal(string role) => role.EndsWith(StoredMap.Normal, StringComparison.Ordinal);

    /// <summary>Whether the map's alpha means anything. Where it does not, it must not cost bits or weigh the mip levels.</summary>
    public static bool UsesAlpha(string role, StoredMaterial material) =>
        role == StoredMap.BaseColor
            ? material.Alpha != MaterialAlpha.Opaque
            : role is "SpecularGlossiness" or "SpecularFactor" or "SheenRoughness" or "DiffuseTransmissionFactor";

    /// <summary>These options, with one of them unset.</summary>
    public MapOptions Without(string name) => new(metadata.Where(pair => !ItemOption.Is(pair.Key, name)).ToDictionary());

    /// <summary>The sampler's state with the item's metadata on top, less what does not suit the map.</summary>
    public TextureOptions For(string role, StoredMaterial material, TextureSampler? sampler)
    {
        Usage usage = IsNormal(role) ? Usage.Normal
            : role is StoredMap.Emissive or "SpecularGlossiness" || role.EndsWith("Color", StringComparison.Ordinal) ? Usage.Color
            : Usage.Data;
        bool alpha = UsesAlpha(role, material), coverage = alpha && role == StoredMap.BaseColor;
        TextureOptions options = Over(Of(sampler));
        PixelOptions pixels = options.Pixels with
        {
            Usage = usage,
            FlipY = false,
            InvertGreen = usage == Usage.Normal && options.Pixels.InvertGreen,
            Srgb = usage == Usage.Color && options.Pixels.Srgb,
            Alpha = coverage ? options.Pixels.Alpha : alpha ? AlphaMode.Data : AlphaMode.Straight,
            AlphaCutoff = coverage ? options.Pixels.AlphaCutoff ?? CutoffOf(material) : null,
        };
        options = options with { Pixels = pixels };

        // A budget in bits was meant for the codec, and would make Auto choose just such a one again.
        return Suits(options.Compression, usage, alpha, coverage && material.Alpha == MaterialAlpha.Mask)
            ? options
            : options with { Compression = null, Target = options.Target?.Kind == TargetKind.BitsPerTexel ? null : options.Target };
    }

    private static bool Suits(Compression? codec, Usage usage, bool alpha, bool masked) => codec switch
    {
        Compression.BC1 => usage == Usage.Color && (!alpha || masked),
        Compression.BC3 => usage == Usage.Color,
        Compression.YCoCg => usage == Usage.Color && !alpha,
        Compression.Residual => usage == Usage.Color,
        Compression.BC5 => usage == Usage.Normal,

        // Auto gives it to just the maps that it can hold.
        Compression.BC4 => false,
        _ => true,
    };

    // The shader tests the texel's alpha times the factor's.
    private static double? CutoffOf(StoredMaterial material) =>
        material is { Alpha: MaterialAlpha.Mask, BaseColor.W: > 0 } ? Math.Clamp(material.AlphaCutoff / material.BaseColor.W, 0, 1) : null;

    private static TextureOptions Of(TextureSampler? sampler) => sampler is null ? new() : new()
    {
        Sampling = new(
            sampler.MagFilter == TextureInterpolationFilter.NEAREST ? Filter.Nearest : Filter.Linear,
            sampler.MinFilter is TextureMipMapFilter.NEAREST or TextureMipMapFilter.NEAREST_MIPMAP_NEAREST
                or TextureMipMapFilter.NEAREST_MIPMAP_LINEAR ? Filter.Nearest : Filter.Linear,
            Of(sampler.WrapS),
            Of(sampler.WrapT)),
        Pixels = new() { Mipmaps = sampler.MinFilter is not (TextureMipMapFilter.NEAREST or TextureMipMapFilter.LINEAR) },
    };

    private static Wrap Of(TextureWrapMode mode) =>
        mode switch { TextureWrapMode.CLAMP_TO_EDGE => Wrap.Clamp, TextureWrapMode.MIRRORED_REPEAT => Wrap.Mirror, _ => Wrap.Repeat };

    private TextureOptions Over(TextureOptions defaults) => ItemOption.ApplyAll(TextureMetadata.All, defaults, metadata);
}
