using AssetPipeline.Codecs;
using AssetPipeline.Compiler.Options;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler;

/// <summary>A texture's metadata, checked. The defaults live here and nowhere else.</summary>
internal sealed record TextureOptions
{
    /// <summary>Null is <c>Auto</c>.</summary>
    public Compression? Compression { get; init; }

    public Quality Quality { get; init; }

    public Target? Target { get; init; }

    /// <inheritdoc cref="EncodeSettings.Palette"/>
    public int? Palette { get; init; }

    public PixelOptions Pixels { get; init; } = new();

    public Sampling Sampling { get; init; } = new();

    /// <summary>Equal for metadata that means the same, however it is spelled.</summary>
    /// <remarks>It is the record's own text, which covers every public property; so this one is not public.</remarks>
    internal string CacheKey => ToString();

    /// <exception cref="AssetException">A value is wrong, or does not go with another.</exception>
    public static TextureOptions Parse(IReadOnlyDictionary<string, string> metadata)
    {
        TextureOptions options = ItemOption.ApplyAll(TextureMetadata.All, new TextureOptions(), metadata);
        return options is { Palette: not null, Compression: not Codecs.Compression.Runs }
            ? throw new AssetException(OptionCodes.OtherCodec, "Palette is an option of Runs. Set Compression=\"Runs\", or leave Palette out.")
            : options;
    }
}
