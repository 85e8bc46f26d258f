using System.Diagnostics;
using AssetPipeline.Codecs;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Smallest;

/// <summary>Encodes one mip chain under one target with any codec, and never twice with the same.</summary>
/// <param name="kept">The blocks that the chain was decoded from, if they may be used as they are. They are what their codec gives.</param>
internal sealed class Attempts(MipChain chain, EncodeSettings settings, StoredTexture? kept = null)
{
    private readonly Dictionary<(Compression, Quality), Attempt> made = [];

    /// <summary>The codecs that keep the picture, which is all but Quilt.</summary>
    public static IReadOnlyList<Compression> Codecs { get; } =
        [.. Enum.GetValues<Compression>().Where(codec => codec != Compression.Quilt)];

    public MipChain Chain => chain;

    public EncodeSettings Settings => settings;

    public bool IsKept(Compression codec) => codec == kept?.Compression;

    /// <summary>Whether a codec is barred though it may meet the target.</summary>
    public bool DropsAlpha(Compression codec) => !IsKept(codec) && CodecChoice.LosesUnmeasuredAlpha(codec, chain.Info, settings.Target);

    /// <summary>What the codec gives when it is asked for by name: a block format that misses an error gets its best effort too.</summary>
    public Attempt ByName(Compression codec)
    {
        Attempt first = Of(codec);
        if (first.Meets(settings.Target) || !HasMoreEffort(codec))
        {
            return first;
        }

        Attempt second = Of(codec, Quality.Best);
        return (settings.Target!.IsNearer(first.Figure, second.Figure) ? first : second) with { Time = first.Time + second.Time };
    }

    public bool HasMoreEffort(Compression codec) =>
        settings is { Quality: not Quality.Best, Target.Kind: not TargetKind.BitsPerTexel } && AutoFormats.IsBlocks(codec);

    public Attempt Of(Compression codec, Quality? effort = null)
    {
        Quality quality = effort ?? settings.Quality;
        return made.TryGetValue((codec, quality), out Attempt? attempt)
            ? attempt
            : made[(codec, quality)] = Make(codec, settings with { Quality = quality });
    }

    private Attempt Make(Compression codec, EncodeSettings asked)
    {
        long start = Stopwatch.GetTimestamp();
        try
        {
            StoredTexture texture = IsKept(codec) ? kept! : TextureEncoder.Encode(codec, chain, asked);
            TimeSpan time = Stopwatch.GetElapsedTime(start);
            Distortion distortion = IsKept(codec) ? default : Distortion.Of(texture, chain.Levels[0], asked);
            double figure = asked.Target is { Kind: not TargetKind.BitsPerTexel } target
                ? target.FigureOf(distortion)
                : AutoFormats.Bits(codec, chain) ?? texture.BitsPerTexel;
            return new(codec, texture with { Psnr = distortion.Psnr }, distortion, figure, time);
        }
        catch (TargetMissedException e)
        {
            return new(codec, null, default, e.Nearest.Value, Stopwatch.GetElapsedTime(start));
        }
        catch (TooLargeException)
        {
            return new(codec, null, default, double.NaN, Stopwatch.GetElapsedTime(start));
        }
    }
}
