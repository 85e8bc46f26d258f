using AssetPipeline.Codecs;
using AssetPipeline.Codecs.Quilt;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Encoders.Quilt.Storage;
using AssetPipeline.Encoders.Quilt.Synthesis;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Quilt;

/// <summary>Quilt: a sample, and the recipe that makes a large surface of it.</summary>
internal static class QuiltEncoder
{
    private const int RowsPerBand = 32;

    public static StoredTexture Encode(MipChain sample, Raster guide, QuiltOptions options, EncodeSettings settings) =>
        Encode(sample, Synthesizer.Run(guide, options, settings), settings);

    public static StoredTexture Encode(MipChain sample, Recipe recipe, EncodeSettings settings)
    {
        Target? target = settings.Target;
        settings = settings with { Target = null };
        var plan = new QuiltPlan(sample, recipe);
        var packer = new QuiltPacker(plan, recipe);
        var levels = new QuiltLevels(plan, packer.Patches, sample.AlphaCutoff, settings);
        QuiltLayout lossless = plan.Layout;
        if (target is null)
        {
            return Store(lossless);
        }

        QuiltLayout[] largestFirst =
        [
            lossless,
            .. Formats(sample.Info).Select(format => lossless with { Format = format }).Where(layout =>
                layout.WordCount < lossless.WordCount),
        ];
        if (target.Kind == TargetKind.BitsPerTexel)
        {
            return Store(
                Array.Find(largestFirst, layout => target.IsMetBy(QuiltPlan.BitsPerTexel(layout)))
                    ?? throw new TargetMissedException(target, largestFirst.Min(QuiltPlan.BitsPerTexel)));
        }

        foreach (QuiltLayout layout in largestFirst.Skip(1).Reverse())
        {
            (StoredTexture texture, Distortion distortion) = Measure(layout);
            if (target.IsMetBy(target.Kind == TargetKind.MinPsnr ? distortion.Psnr : distortion.MaxError))
            {
                return texture with { Pixels = levels.Tail(layout) };
            }
        }

        return Store(lossless);

        StoredTexture Store(QuiltLayout layout) => Measure(layout).Texture with { Pixels = levels.Tail(layout) };

        (StoredTexture Texture, Distortion Distortion) Measure(QuiltLayout layout)
        {
            byte[] data = packer.Pack(layout, levels.Sample, settings);
            Distortion distortion = layout == lossless ? default : Compare(
                layout.Info,
                new(lossless, data, plan.Sample, 0),
                plan.Sample.BitDepth,
                new(layout, data, SampleDecoder.Decode(layout, data, 0), 0),
                settings);
            var plane = new TexturePlane(PlaneFormat.R32UInt, 1 << layout.RowShift, layout.DataHeight, [data]);
            return (
                new(layout.Info, Compression.Quilt, null, plane) { Parameters = layout.ToParameters(), Psnr = distortion.Psnr },
                distortion);
        }
    }

    private static SampleFormat[] Formats(TextureInfo info) => info.Channels >= Channels.Rgb
        ? [SampleFormat.Bytes, SampleFormat.ChannelBlocks, SampleFormat.ColorBlocks]
        : [SampleFormat.Bytes, SampleFormat.ChannelBlocks];

    // Over the surface, not the sample, since some of the sample's texels are used far more often than others.
    private static Distortion Compare(TextureInfo info, QuiltDecoder exact, int exactDepth, QuiltDecoder lossy, EncodeSettings settings)
    {
        var comparison = new TexelComparison(info, exactDepth, 8);
        var parts = new Vectors.Differences[(info.Height + RowsPerBand - 1) / RowsPerBand];
        settings.For(parts.Length, band =>
        {
            Raster first = new(info.Width, 1, exactDepth), second = new(info.Width, 1);
            for (int y = band * RowsPerBand; y < Math.Min(info.Height, (band + 1) * RowsPerBand); y++)
            {
                exact.Decode(y, first);
                lossy.Decode(y, second);
                comparison.Add(first.Bytes, second.Bytes, ref parts[band]);
            }
        });
        return comparison.Total(parts, (long)info.Width * info.Height);
    }
}
