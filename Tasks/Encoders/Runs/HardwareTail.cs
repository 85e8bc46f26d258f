using AssetPipeline.Codecs;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Encoders.Runs.Lossy;
using AssetPipeline.Encoders.Uncompressed;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Runs;

/// <summary>Decides at which mip level the hardware takes over, and in which format.</summary>
internal sealed class HardwareTail(MipChain chain, EncodeSettings settings)
{
    // The hardware filters far faster, which is worth a thirty-second of the size.
    private const int SpeedShare = 32;

    // Normals keep to the target in every level, so like data they keep their 16 bits.
    private readonly PlaneFormat plain = UncompressedEncoder.Format(chain.Info.Usage == Usage.Normal
        ? chain with { Info = chain.Info with { Usage = Usage.Data } }
        : chain);
    private readonly Dictionary<(Compression, int), (TexturePlane Plane, Distortion Distortion)> encoded = [];

    /// <summary>The plane for the levels from <paramref name="level"/> on, or null if that level is better off in runs.</summary>
    /// <param name="level">1 or more.</param>
    /// <param name="tolerance">What a block format must keep to.</param>
    /// <param name="bytesAbove">The size of the levels before it.</param>
    /// <param name="bytesInRuns">Gives its own size in runs. It is called at most once, and only if that matters.</param>
    public TexturePlane? From(int level, Tolerance tolerance, long bytesAbove, Func<long> bytesInRuns)
    {
        (int width, int height, int count) = (chain.Info.LevelWidth(level), chain.Info.LevelHeight(level), chain.Levels.Count - level);
        long allowance = (bytesAbove / SpeedShare) + (Surface.ParameterCount * sizeof(int));
        long? inRuns = null;
        foreach ((Compression codec, PlaneFormat format) in tolerance.IsExact ? [] : BlockFormats().Where(IsAllowed))
        {
            // The first two levels of a picture's tail are nearly all that is ever seen of it.
            if (Bytes(format) < Bytes(plain) && IsSmallEnough(format)
                && Enumerable.Range(level, chain.Info.Usage == Usage.Color ? Math.Min(2, count) : count).All(i =>
                    tolerance.Admits(Encode(codec, i).Distortion)))
            {
                return new(format, width, height, [.. Enumerable.Range(level, count).Select(i => Encode(codec, i).Plane.Levels[0])]);
            }
        }

        return IsSmallEnough(plain) ? UncompressedEncoder.Encode(plain, [.. chain.Levels.Skip(level)]) : null;

        long Bytes(PlaneFormat format) =>
            Enumerable.Range(level, count).Sum(i => format.LevelBytes(chain.Info.LevelWidth(i), chain.Info.LevelHeight(i)));

        bool IsSmallEnough(PlaneFormat format) => format.LevelBytes(width, height) is var bytes
            && (level >= RunsLayout.MostLevels || bytes <= allowance || bytes <= allowance + (inRuns ??= bytesInRuns()));
    }

    // A driver without BC7 expands it past the promised size, and a software one draws it slowly.
    private bool IsAllowed((Compression Codec, PlaneFormat) format) => format.Codec != Compression.BC7 || settings.Quality == Quality.Best;

    // Smallest first. GL has no sRGB form of BC4, and BC3 runs on more drivers than BC7.
    private (Compression, PlaneFormat)[] BlockFormats() => chain.Info switch
    {
        { Channels: Channels.Grey, Srgb: false } => [(Compression.BC4, PlaneFormat.Bc4)],
        { HasAlpha: false } => [(Compression.BC1, PlaneFormat.Bc1), (Compression.BC7, PlaneFormat.Bc7)],
        _ => [(Compression.BC3, PlaneFormat.Bc3), (Compression.BC7, PlaneFormat.Bc7)],
    };

    private (TexturePlane Plane, Distortion Distortion) Encode(Compression codec, int level)
    {
        if (!encoded.TryGetValue((codec, level), out (TexturePlane, Distortion) result))
        {
            Raster raster = chain.Levels[level];
            MipChain alone = chain with
            {
                Info = chain.Info with { Width = raster.Width, Height = raster.Height, LevelCount = 1 },
                Levels = [raster],
            };
            StoredTexture texture = TextureEncoder.Encode(codec, alone, settings);
            result = encoded[(codec, level)] = (texture.Pixels!, Distortion.Of(texture, raster, settings));
        }

        return result;
    }
}
