using System.Numerics;

namespace AssetPipeline.Textures;

/// <summary>What a texture is and how it is sampled, whichever codec stores it.</summary>
internal sealed record TextureInfo(int Width, int Height, int LevelCount)
{
    public const int MaxSide = 16384;

    public Usage Usage { get; init; }

    public Channels Channels { get; init; } = Channels.Rgba;

    public AlphaMode Alpha { get; init; }

    /// <summary>Whether sampling converts red, green and blue from sRGB to linear, before filtering.</summary>
    public bool Srgb { get; init; }

    public Sampling Sampling { get; init; } = new();

    public bool HasAlpha => Channels is Channels.GreyAlpha or Channels.Rgba;

    /// <summary>The texels of all levels.</summary>
    public long TexelCount => Enumerable.Range(0, LevelCount).Sum(level => (long)LevelWidth(level) * LevelHeight(level));

    public int LevelWidth(int level) => Math.Max(1, Width >> level);

    public int LevelHeight(int level) => Math.Max(1, Height >> level);

    public static int FullLevelCount(int width, int height) => BitOperations.Log2((uint)Math.Max(width, height)) + 1;
}

// The numbers of the enums below are stored in files.

internal enum Usage : byte { Color, Normal, Data }

/// <summary>The channels that carry information.</summary>
internal enum Channels : byte { Grey = 1, GreyAlpha, Rgb, Rgba }

internal enum AlphaMode : byte { Straight, Premultiply, Data }
