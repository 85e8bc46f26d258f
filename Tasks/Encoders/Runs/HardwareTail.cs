using AssetPipeline.Codecs.Hardware;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Hardware;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Encoders.Uncompressed;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Runs;

/// <summary>Decides at which mip level the hardware takes over, and in which format.</summary>
internal sealed class HardwareTail(MipChain chain, EncodeSettings settings)
{
    // In dB. Below it, BC1's blocks show as the view crosses from an exact level into the tail.
    private const double LeastPsnr = 40;

    // The hardware filters far faster, which is worth a thirty-second of the size.
    private const int SpeedShare = 32;

    private readonly PlaneFormat plain = UncompressedEncoder.Format(chain);
    private readonly Lazy<TexturePlane> bc1 = new(() => Bc1Encoder.EncodePlane([.. chain.Levels.Skip(1)], cutOut: false, settings));

    /// <summary>The plane for the levels from <paramref name="level"/> on, or null if that level is better off in runs.</summary>
    /// <param name="level">1 or more.</param>
    /// <param name="bytesAbove">The size of the levels before it.</param>
    /// <param name="bytesInRuns">Gives its own size in runs. It is called only if that matters.</param>
    public TexturePlane? From(int level, long bytesAbove, Func<long> bytesInRuns)
    {
        PlaneFormat format = Bc1Suits(level) ? PlaneFormat.Bc1 : plain;
        long bytes = format.LevelBytes(chain.Info.LevelWidth(level), chain.Info.LevelHeight(level));
        long allowance = (bytesAbove / SpeedShare) + (Surface.ParameterCount * sizeof(int));
        if (level < RunsLayout.MostLevels && bytes > allowance && bytes > allowance + bytesInRuns())
        {
            return null;
        }

        return format == plain
            ? UncompressedEncoder.Encode(plain, [.. chain.Levels.Skip(level)])
            : new(format, chain.Info.LevelWidth(level), chain.Info.LevelHeight(level), [.. bc1.Value.Levels.Skip(level - 1)]);
    }

    // The first two levels of a tail are nearly all that is ever seen of it.
    private bool Bc1Suits(int level) => chain.Info is { Usage: Usage.Color, HasAlpha: false }
        && Enumerable.Range(level, Math.Min(2, chain.Levels.Count - level)).All(
            i => Distortion.Between(chain.Levels[i], PlaneDecoder.Decode(bc1.Value, i - 1), chain.Info, settings).Psnr >= LeastPsnr);
}
