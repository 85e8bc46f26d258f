using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Quilt.Synthesis;

/// <summary>Finds how well a patch could be cut from its neighbours. Only the overlap's inside is tried, so it must be over 2 texels.</summary>
internal sealed class TrialCuts(SampleLevel sample, int patch, int overlap)
{
    private readonly MinimumCut strip = new(patch, overlap - 2);
    private readonly uint[] transposed = Transpose(sample);

    /// <summary>The cost of the best cuts through the borders of a patch at an origin, for each texel of their length.</summary>
    [MethodImpl(Compile.Hot)]
    public float Cost(List<Border> borders, int x, int y)
    {
        (float cost, int length) = (1, 0);
        foreach (Border border in borders)
        {
            bool upright = border.Height > border.Width;
            (uint[] texels, int pitch, int lines) = upright ? (sample.Texels, sample.Pitch, border.Height) : (transposed, sample.Height, border.Width);
            int placed = upright ? (border.FromY * pitch) + border.FromX : (border.FromX * pitch) + border.FromY;
            int own = upright ? ((y + border.Y) * pitch) + x + border.X : ((x + border.X) * pitch) + y + border.Y;
            (int first, int second) = border.X + border.Y == 0 ? (placed, own + 1) : (own, placed + 1);
            for (int line = 0; line < lines; line++)
            {
                texels.AsSpan(first + (line * pitch), overlap - 1).CopyTo(strip.Before(line));
                texels.AsSpan(second + (line * pitch), overlap - 1).CopyTo(strip.After(line));
            }

            (cost, length) = (cost + strip.Cost(lines), length + lines);
        }

        return cost / length;
    }

    private static uint[] Transpose(SampleLevel sample)
    {
        uint[] texels = new uint[sample.Width * sample.Height];
        for (int i = 0; i < texels.Length; i++)
        {
            texels[i] = sample.Texels[sample.Index(i / sample.Height, i % sample.Height)];
        }

        return texels;
    }
}
