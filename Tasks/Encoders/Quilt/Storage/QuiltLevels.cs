using System.Runtime.CompilerServices;
using AssetPipeline.Codecs;
using AssetPipeline.Codecs.Quilt;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Encoders.Uncompressed;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Quilt.Storage;

/// <summary>Makes a quilt's mip levels: those of the sample, which the recipe reads, and the surface's own tail.</summary>
internal sealed class QuiltLevels
{
    // The rows of the surface that its alpha coverage is measured on: a prime, so that they do not fall in step with the patches.
    private const int CoverageRows = 127;

    private readonly TextureInfo info, filtering;
    private readonly EncodeSettings settings;
    private readonly Raster source;
    private readonly QuiltDecoder surface;
    private readonly AlphaCoverage? coverage;
    private readonly double? cutoff;

    public QuiltLevels(QuiltPlan plan, byte[] patches, double? cutoff, EncodeSettings settings)
    {
        (info, this.cutoff, this.settings) = (plan.Layout.Info, cutoff, settings);

        // Colour that was premultiplied in linear light averages as it is. Otherwise that has to be undone first.
        bool premultiplied = info is { HasAlpha: true, Alpha: AlphaMode.Premultiply };
        filtering = premultiplied && info.Srgb ? info with { Alpha = AlphaMode.Data } : info;
        source = premultiplied && !info.Srgb ? Premultiplication.Undo(plan.Sample) : plan.Sample;
        surface = new(plan.Layout, patches, source, 0);
        coverage = cutoff is double value ? new(SomeRows(), value) : null;
        Sample =
            [.. Enumerable.Range(0, plan.Layout.LevelCount).Select(level => Chain([level == 0 ? plan.Sample : Boxes(plan.Layout, level)]))];
    }

    /// <summary>Each level of the sample, alone.</summary>
    public IReadOnlyList<MipChain> Sample { get; }

    /// <summary>The true mip levels of the lossless surface that the recipe does not make, or null if there are none.</summary>
    public TexturePlane? Tail(QuiltLayout layout)
    {
        if (layout.LevelCount == info.LevelCount)
        {
            return null;
        }

        Raster[] levels = Pyramid.Build(surface.Decode, source.BitDepth, layout.LevelCount, filtering, settings);
        Array.ForEach(levels, FinishAlpha);
        return QuiltPlan.TailFormat(layout) switch
        {
            PlaneFormat.Bc1 => TextureEncoder.Encode(Compression.BC1, Chain(levels), settings).Pixels,
            PlaneFormat.Bc3 => TextureEncoder.Encode(Compression.BC3, Chain(levels), settings).Pixels,
            PlaneFormat.Bc4 => TextureEncoder.Encode(Compression.BC4, Chain(levels), settings).Pixels,
            PlaneFormat plain => UncompressedEncoder.Encode(plain, levels),
        };
    }

    private MipChain Chain(Raster[] levels) =>
        new(info with { Width = levels[0].Width, Height = levels[0].Height, LevelCount = levels.Length }, levels) { AlphaCutoff = cutoff };

    private Raster SomeRows()
    {
        Raster rows = new(info.Width, Math.Min(CoverageRows, info.Height), source.BitDepth), row = new(info.Width, 1, source.BitDepth);
        for (int y = 0; y < rows.Height; y++)
        {
            surface.Decode(y * info.Height / rows.Height, row);
            row.Bytes.CopyTo(rows.Rows(y, 1));
        }

        return rows;
    }

    // Boxes that overlap are the interleaved mip levels of the sample, moved by each of their starts.
    [MethodImpl(Compile.Hot)]
    private Raster Boxes(QuiltLayout layout, int level)
    {
        (int width, int height) = layout.Grid(level);
        (int shift, int words) = (layout.Shifts[level], source.BitDepth / 8);
        int phases = 1 << (level - shift);
        var boxes = new Raster(width, height, source.BitDepth);
        TextureInfo moved = filtering with
        {
            Width = (width + phases - 1) / phases << level,
            Height = (height + phases - 1) / phases << level,
            LevelCount = level + 1,
        };
        for (int phase = 0; phase < phases * phases; phase++)
        {
            (int top, int left) = Math.DivRem(phase, phases);
            Raster part =
                Pyramid.Build(QuiltPlan.Crop(source, left << shift, top << shift, moved.Width, moved.Height), moved, settings)[level];
            Span<uint> from = part.Texels, to = boxes.Texels;
            for (int y = top; y < height; y += phases)
            {
                for (int x = left; x < width; x += phases)
                {
                    from.Slice(((y / phases * part.Width) + (x / phases)) * words, words).CopyTo(to[(((y * width) + x) * words)..]);
                }
            }
        }

        FinishAlpha(boxes);
        return boxes;
    }

    private void FinishAlpha(Raster level) => MipChains.FinishAlpha(level, filtering, coverage, settings);
}
