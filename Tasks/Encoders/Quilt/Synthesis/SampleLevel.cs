using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Quilt.Synthesis;

/// <summary>
/// The sample as means of squares of <see cref="Span"/> texels, with colour times alpha. Unlike a mip level it has a square at every
/// aligned position, so any two patches compare exactly. Each row is sorted by phase, which puts squares that abut side by side.
/// </summary>
internal sealed class SampleLevel
{
    private readonly int grain, scale, phaseWidth;

    private SampleLevel(int width, int height, int grain, int scale)
    {
        (Width, Height, this.grain, this.scale) = (width, height, grain, scale);
        phaseWidth = ((width - 1) >> scale) + 1;
        Pitch = phaseWidth << (2 * (scale - grain));
        Texels = new uint[((((height - 1) >> scale) + 1) * Pitch) + TexelDistances.Slack];
    }

    public int Width { get; }

    public int Height { get; }

    public int Span => 1 << scale;

    /// <summary>From a square to the one that abuts it below.</summary>
    public int Pitch { get; }

    public uint[] Texels { get; }

    /// <summary>The mean squared distance between two squares taken at random: the error of a patch that does not match at all.</summary>
    public float Spread { get; private set; }

    /// <summary>Of the full-size level: whether neighbouring texels are so alike that a slight mismatch shows along a cut.</summary>
    public bool IsSmooth()
    {
        long across = TexelDistances.Between(Texels, 0, 1, Width - 1, Height, Pitch),
            down = TexelDistances.Between(Texels, 0, Pitch, Width, Height - 1, Pitch);
        return Math.Min(across, down) * 10 < Spread * Width * Height;
    }

    [MethodImpl(Compile.Hot)]
    public static SampleLevel Of(Raster guide)
    {
        var level = new SampleLevel(guide.Width, guide.Height, 0, 0);
        ReadOnlySpan<uint> texels = guide.Texels;
        for (int i = 0; i < texels.Length; i++)
        {
            uint texel = texels[i], alpha = texel >> 24;
            level.Texels[i] = alpha == 255 ? texel
                : ((byte)texel * alpha / 255) | (((byte)(texel >> 8) * alpha / 255) << 8)
                    | (((byte)(texel >> 16) * alpha / 255) << 16) | (alpha << 24);
        }

        return level.WithSpread();
    }

    /// <summary>Where the square is whose corner is at a texel of the sample.</summary>
    [MethodImpl(Compile.Inline)]
    public int Index(int x, int y) =>
        ((y >> scale) * Pitch)
        + (((((y & (Span - 1)) >> grain) << (scale - grain)) + ((x & (Span - 1)) >> grain)) * phaseWidth) + (x >> scale);

    /// <summary>The level of squares twice as wide.</summary>
    [MethodImpl(Compile.Hot)]
    public SampleLevel Coarser(int alignment)
    {
        const uint Even = 0x00FF00FF;
        int step = Math.Min(alignment, 2 * Span);
        var level = new SampleLevel(Width, Height, BitOperations.Log2((uint)step), scale + 1);
        for (int y = 0; y < Height; y += step)
        {
            for (int x = 0; x < Width; x += step)
            {
                (int right, int below) = (Math.Min(x + Span, Width - 1), Math.Min(y + Span, Height - 1));
                (uint a, uint b, uint c, uint d) =
                    (Texels[Index(x, y)], Texels[Index(right, y)], Texels[Index(x, below)], Texels[Index(right, below)]);
                uint even = (a & Even) + (b & Even) + (c & Even) + (d & Even) + 0x20002;
                uint odd = ((a >> 8) & Even) + ((b >> 8) & Even) + ((c >> 8) & Even) + ((d >> 8) & Even) + 0x20002;
                level.Texels[level.Index(x, y)] = ((even >> 2) & Even) | (((odd >> 2) & Even) << 8);
            }
        }

        return level.WithSpread();
    }

    private SampleLevel WithSpread()
    {
        const int Pairs = 2048;
        var random = new SplitMix64(0);
        for (int i = 0; i < Pairs; i++)
        {
            Vector4 difference = AnySquare() - AnySquare();
            Spread += Portable.Dot(difference, difference) / Pairs;
        }

        return this;

        Vector4 AnySquare() => PointSet.FromChannels(Texels[Index(random.Below(Width), random.Below(Height))], 8);
    }
}
