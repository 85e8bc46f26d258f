using AssetPipeline.Codecs;
using AssetPipeline.Compiler.Interchange;
using AssetPipeline.Compiler.Options;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Encoders.Quilt;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler;

/// <summary>A texture's metadata, checked. The defaults live here and nowhere else.</summary>
internal sealed record TextureOptions
{
    /// <summary>Null is <c>Auto</c> or <c>Smallest</c>.</summary>
    public Compression? Compression { get; init; }

    /// <summary>Whether the choice is among all codecs that keep the picture, and not only the hardware's formats.</summary>
    public bool Smallest { get; init; }

    public Quality Quality { get; init; }

    public Target? Target { get; init; }

    /// <inheritdoc cref="EncodeSettings.Palette"/>
    public int? Palette { get; init; }

    /// <summary>Null unless one of Quilt's options is set.</summary>
    public QuiltOptions? Quilt { get; init; }

    /// <summary>
    /// The image that a quilt's patches are chosen on, if not its own sample. Its content counts for a cache, and not its path.
    /// </summary>
    internal string? Recipe { get; init; }

    public PixelOptions Pixels { get; init; } = new();

    public Sampling Sampling { get; init; } = new();

    /// <summary>The file that the texture is bound for, which limits the choice of format.</summary>
    public ContainerFormat Container { get; init; }

    /// <summary>It counts for a cache only if the source is a DDS or KTX2 file.</summary>
    internal StatedOptions Stated { get; init; }

    /// <summary>Equal for metadata that means the same, however it is spelled.</summary>
    /// <remarks>It is the record's own text, which covers every public property; so this one is not public.</remarks>
    internal string CacheKey => ToString();

    /// <exception cref="AssetException">A value is wrong, or does not go with another.</exception>
    public static TextureOptions Parse(IReadOnlyDictionary<string, string> metadata)
    {
        TextureOptions options = ItemOption.ApplyAll(TextureMetadata.All, new TextureOptions(), metadata);
        return options switch
        {
            { Palette: not null, Smallest: false, Compression: not Codecs.Compression.Runs } =>
                throw new AssetException(
                    OptionCodes.OtherCodec,
                    "Palette is an option of Runs. Set Compression=\"Runs\" or \"Smallest\", or leave Palette out."),
            { Quilt: not null, Compression: not Codecs.Compression.Quilt } => throw new AssetException(
                OptionCodes.OtherCodec,
                "Size, PatchSize, Overlap, Seams, Seed and Recipe are options of Quilt. "
                    + "Set Compression=\"Quilt\", or leave them out. MaxSize scales an image down."),
            { Compression: Codecs.Compression.Quilt, Quilt: null or { Width: 0 } } =>
                throw new AssetException(
                    OptionCodes.NoSize, "Quilt needs the size of the surface to make, such as Size=\"4096\" or Size=\"4096x2048\"."),
            _ => options,
        };
    }

    /// <summary>The threads and the cancellation of some settings, with what these options ask of an encoder.</summary>
    public EncodeSettings Over(EncodeSettings settings) => settings with { Quality = Quality, Target = Target, Palette = Palette };

    /// <summary>These options, with their paths taken from a folder.</summary>
    public TextureOptions From(string folder) =>
        Recipe is null ? this : this with { Recipe = Path.GetFullPath(Recipe.Replace('\\', '/'), folder) };
}
