using AssetPipeline.Codecs;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Runs;

/// <summary>Runs: the top mip levels exactly as they are given, over a hardware tail.</summary>
internal static class RunsEncoder
{
    // A plane this tall is padded by under a hundredth, and is still no thin strip that a GPU would pad by far more.
    private const int TallestNarrowPlane = 256;

    public static StoredTexture Encode(MipChain chain, EncodeSettings settings)
    {
        var tails = new HardwareTail(chain, settings);
        List<SurfaceEncoder[]> levels = [];
        TexturePlane? tail = null;
        int kept = 1;
        try
        {
            for (Prepare(0); kept < chain.Levels.Count; kept++)
            {
                tail = tails.From(kept, levels.Sum(Bytes), () => Bytes(Prepare(kept)));
                if (tail is not null)
                {
                    break;
                }
            }

            return Assemble(chain, [.. levels.Take(kept).SelectMany(level => level)], tail);
        }
        finally
        {
            levels.ForEach(level => Array.ForEach(level, surface => surface.Dispose()));
        }

        SurfaceEncoder[] Prepare(int level)
        {
            levels.Add([.. WordImage.Of(chain, level).Select(image => new SurfaceEncoder(image, settings))]);
            return levels[level];
        }
    }

    private static long Bytes(SurfaceEncoder[] surfaces) => surfaces.Sum(surface => (long)surface.Cells) * Surface.CellBytes;

    private static StoredTexture Assemble(MipChain chain, SurfaceEncoder[] encoders, TexturePlane? tail)
    {
        int cells = Math.Max(1, encoders.Sum(encoder => encoder.Cells)), width = 1;
        while (cells > width * Math.Max(width, TallestNarrowPlane))
        {
            width *= 2;
        }

        int height = (cells + width - 1) / width;
        byte[] bytes = new byte[TooLargeException.Check((long)width * height * Surface.CellBytes)];
        var surfaces = new Surface[encoders.Length];
        for (int i = 0, start = 0; i < encoders.Length; start += encoders[i++].Cells)
        {
            surfaces[i] = encoders[i].Write(bytes, start);
        }

        var data = new TexturePlane(PlaneFormat.Rgba32UInt, width, height, [bytes]);
        return new(chain.Info, Compression.Runs, tail, data) { Parameters = new RunsLayout(WordImage.LayoutOf(chain), surfaces).Parameters(data) };
    }
}
