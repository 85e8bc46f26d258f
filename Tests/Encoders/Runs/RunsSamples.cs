using System.Runtime.InteropServices;
using AssetPipeline.Codecs;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Container;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Runs;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Encoders.Runs;

/// <summary>Images whose blocks call for every form, and the way to a texture through a file.</summary>
internal static class RunsSamples
{
    public static StoredTexture Encode(MipChain chain, int? palette = null) =>
        TextureFile.Read(TextureFile.Write(RunsEncoder.Encode(chain, new EncodeSettings { Palette = palette })));

    public static MipChain Data(Raster raster, Channels channels = Channels.Rgba) =>
        new(new TextureInfo(raster.Width, raster.Height, 1) { Usage = Usage.Data, Channels = channels }, [raster]);

    public static Surface FirstSurface(StoredTexture stored) => RunsLayout.Read(stored).Surfaces[0];

    public static RunsDecoder.Block[] BlocksOf(StoredTexture stored)
    {
        (Surface surface, int columns) = (FirstSurface(stored), RunsLayout.Blocks(stored.Info.Width));
        return [.. Enumerable.Range(0, columns * RunsLayout.Blocks(stored.Info.Height))
            .Select(i => new RunsDecoder(stored.Data.Levels[0].Span, surface).OpenBlock(i % columns, i / columns))];
    }

    /// <summary>Each block has its own count of runs, count of colours and source of colours, or repeats an earlier block.</summary>
    /// <param name="bits">Each channel is one that so many bits can hold.</param>
    public static Raster Patchwork(int width, int height, int seed, Channels channels = Channels.Rgba, int depth = 8, int bits = 16)
    {
        var random = new Random(seed);
        var raster = new Raster(width, height, depth);
        bits = Math.Min(bits, depth);
        int[][] common = [.. Enumerable.Range(0, 40).Select(_ => Any(random))];
        for (int top = 0; top < height; top += 8)
        {
            for (int left = 0; left < width; left += 8)
            {
                var block = new Random(random.Next(4) == 0 ? random.Next(5) : random.Next());
                (int source, int spread, int[] near) = (block.Next(6), 1 << block.Next(bits), Any(block));
                int[][] colors = [.. Enumerable.Range(0, 1 << block.Next(9)).Select(_ => (source, block.Next(1 << bits)) switch
                {
                    (0, _) => Any(block),
                    (1, _) => [.. near.Select(value => value ^ block.Next(spread))],
                    (2, var light) => [near[0] + light, near[1] + light, near[2] + light, near[3]],
                    _ => common[block.Next(common.Length)],
                })];
                (int changes, int[] color) = (block.GetItems([0, 1, 3, 6, 12, 24, 64], 1)[0], colors[0]);
                foreach (byte texel in HilbertOrder.Texels)
                {
                    color = block.Next(64) < changes ? colors[block.Next(colors.Length)] : color;
                    Put(left + (texel % 8), top + (texel / 8), color);
                }
            }
        }

        return raster;

        int[] Any(Random from) => [.. Enumerable.Range(0, 4).Select(_ => from.Next(1 << bits))];

        void Put(int x, int y, int[] color)
        {
            for (int c = 0; c < 4 && x < width && y < height; c++)
            {
                int value = c == 3 && channels is Channels.Grey or Channels.Rgb ? -1 : color[c < 3 && channels < Channels.Rgb ? 0 : c];
                uint sample = ColorFormat.Expand((uint)value & ((1u << bits) - 1), bits, depth);
                MemoryMarshal.AsBytes([sample])[..(depth / 8)].CopyTo(raster.Bytes.AsSpan(((((y * width) + x) * 4) + c) * (depth / 8)));
            }
        }
    }

    /// <summary>Levels that have nothing in common, so that a sample shows which it came from.</summary>
    public static MipChain Unrelated(int width, int height, Sampling sampling, bool srgb = false)
    {
        var info = new TextureInfo(width, height, TextureInfo.FullLevelCount(width, height))
        {
            Alpha = AlphaMode.Data,
            Sampling = sampling,
            Srgb = srgb,
        };
        return new(
            info,
            [.. Enumerable.Range(0, info.LevelCount).Select(level => Patchwork(info.LevelWidth(level), info.LevelHeight(level), level))]);
    }

    /// <summary>The decoded levels as a texture that the driver filters by itself.</summary>
    public static StoredTexture Expanded(StoredTexture stored) =>
        TextureEncoder.Encode(
            Compression.None,
            new MipChain(stored.Info, [.. Enumerable.Range(0, stored.Info.LevelCount).Select(stored.Decode)]),
            new EncodeSettings());
}
