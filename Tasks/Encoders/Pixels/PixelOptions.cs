using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Pixels;

/// <summary>What is done to an image before it enters an encoder.</summary>
internal sealed record PixelOptions
{
    public Usage Usage { get; init; }

    public AlphaMode Alpha { get; init; }

    public double? AlphaCutoff { get; init; }

    public bool Srgb { get; init; }

    public bool Mipmaps { get; init; } = true;

    public int? MaxSize { get; init; }

    public bool FlipY { get; init; }

    public bool InvertGreen { get; init; }

    /// <summary>The texture that an image becomes, from its size once it is scaled.</summary>
    public TextureInfo Describe(int width, int height, Channels channels, Sampling sampling) => new(
        width, height, Mipmaps ? TextureInfo.FullLevelCount(width, height) : 1)
    {
        Usage = Usage,
        Channels = (Usage, channels) switch
        {
            (Usage.Normal, Channels.Grey) => Channels.Rgb,
            (Usage.Normal, Channels.GreyAlpha) => Channels.Rgba,
            _ => channels,
        },
        Alpha = Usage == Usage.Color ? Alpha : AlphaMode.Data,
        Srgb = Usage == Usage.Color && Srgb,
        Sampling = sampling,
    };

    /// <summary>An image's size under <see cref="MaxSize"/>.</summary>
    public (int Width, int Height) Fit(int width, int height)
    {
        long longest = Math.Max(width, height), limit = Math.Min(longest, MaxSize ?? longest);
        return (Scale(width), Scale(height));

        int Scale(int side) => (int)Math.Max(1, ((side * limit) + (longest / 2)) / Math.Max(1, longest));
    }
}
